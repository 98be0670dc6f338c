/** The commands and their options. Each is loaded only when it runs. */
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { version } from '../../../package.json';
import type { FileKind } from '../text/paths';
import type { CheckOptions } from './check';
import type { CompareOptions } from './compare';
import type { ConvertOptions } from './convert';
import type { DesignCommandOptions } from './design';
import type { ImportOptions } from './import';
import { fail, Failure, raiseStatus, Status } from './output';
import type { ReorderOptions } from './reorder';
import type { ShowOptions } from './show';

const PROFILE = [
  '--profile <file>',
  'use this profile, and read files without a known suffix as instructions',
] as const;
const PROGRAMS = "instruction files or folders (default: the profile's users in and below its folder)";
const CASE = ['--case <number>', 'of judge input, only this case (from 1)', parseNumber] as const;

const program = new Command('bundling')
  .description('Packs instructions into the fewest bundles, then the fewest stops.')
  .version(version)
  .showHelpAfterError("Run 'bundling --help' for the commands and their options.")
  .addHelpText(
    'after',
    "\nThe file '-' is standard input. Exit status: 0 fine, 1 faulty input, 2 wrong usage or unreadable file.",
  )
  .exitOverride();

program
  .command('solve')
  .description("print 'bundles stops' for each case")
  .argument('[files...]', 'judge input or instruction files (default: standard input)')
  .option(...PROFILE)
  .option('--json', 'print the packings too, as JSON')
  .action(async (paths: string[], options: { profile?: string; json?: boolean }) =>
    (await import('./solve')).solve(paths, options),
  );

program
  .command('show')
  .description('print the packing as a listing, or as a picture')
  .argument('<file>', 'judge input or an instruction file')
  .option(...PROFILE)
  .option(...CASE)
  .option('--bundles <from-to>', 'only these bundles, like 1-20', parseRange)
  .option('--why', 'say why each empty slot is empty, and in a picture also what needs each stop')
  .option('--svg', 'print the picture of the bundle view, as SVG')
  .action(async (path: string, options: ShowOptions) => (await import('./show')).show(path, options));

program
  .command('check')
  .description("print every problem; errors and a failed 'expect' give status 1")
  .argument('<paths...>', 'files and folders')
  .option(...PROFILE)
  .option('--strict', 'give status 1 for warnings too')
  .option('--update', "first give each 'expect' line that fails the present result")
  .action(async (paths: string[], options: CheckOptions) => (await import('./check')).check(paths, options));

program
  .command('format')
  .description('align and respell files in place, and print the names of those changed')
  .argument('<paths...>', 'files and folders')
  .option('--check', 'change nothing; give status 1 if a file would change')
  .addOption(
    new Option('--kind <kind>', 'what standard input and files without a known suffix hold (default: judge)').choices([
      'profile',
      'instructions',
      'judge',
    ]),
  )
  .action(async (paths: string[], options: { check?: boolean; kind?: FileKind }) =>
    (await import('./format')).format(paths, options),
  );

program
  .command('convert')
  .description('turn judge input into profile and instruction files, or those into judge input')
  .argument('<files...>', 'one judge input, or instruction files, which become a case each')
  .option(...PROFILE)
  .option(
    '-o, --output <path>',
    'the folder for the files (default: beside the input), or the file for judge input (default: standard output)',
  )
  .option('-f, --force', 'overwrite files that exist')
  .action(async (paths: string[], options: ConvertOptions) => (await import('./convert')).convert(paths, options));

program
  .command('advise')
  .description('print what each template is worth, and which to add')
  .argument('<profile>', 'a profile, or judge input')
  .argument('[programs...]', PROGRAMS)
  .option(...CASE)
  .option('--json', 'print JSON')
  .action(async (path: string, programs: string[], options: { json?: boolean; case?: number }) =>
    (await import('./advise')).advise(path, programs, options),
  );

program
  .command('design')
  .description('find the templates that pack the programs best, and print them as a profile')
  .argument('<profile>', 'a profile, or judge input')
  .argument('[programs...]', PROGRAMS)
  .option('--templates <count>', 'at most this many templates (default: as many as the profile has)', parseNumber)
  .addOption(
    new Option('--add <count>', 'keep all present templates, and add at most this many')
      .argParser(parseNumber)
      .conflicts('templates'),
  )
  .option(
    '--keep <template>',
    'keep this template, like MII0; may be repeated',
    (text: string, kept: string[] | undefined) => [...(kept ?? []), text],
  )
  .option('--max-stops <count>', "allow at most this many stops, or with 'current' no more than now", parseStops)
  .option('--reorder', "choose the orders of the programs with 'order free' too")
  .option(...CASE)
  .option('--pareto', 'print each design that no other beats in both bundles and stops, instead of the profile')
  .addOption(new Option('--json', 'print JSON instead').conflicts(['svg', 'csv']))
  .addOption(
    new Option('--svg', 'print a plot instead: bundles against templates, or with --pareto against stops').conflicts(
      'csv',
    ),
  )
  .option('--csv', 'with --pareto, print the table as CSV')
  .addOption(
    new Option(
      '--write',
      "apply the design to the profile, the orders and the 'expect' lines, and print the names of the files changed",
    ).conflicts(['output', 'json', 'svg', 'csv', 'pareto']),
  )
  .option('-o, --output <file>', 'write to this file, which may be the profile itself (default: standard output)')
  .option('-f, --force', 'overwrite the file if it exists')
  .action(async (path: string, programs: string[], options: DesignCommandOptions) =>
    (await import('./design')).design(path, programs, options),
  );

program
  .command('compare')
  .description('print what the programs take under each of several profiles')
  .argument(
    '<paths...>',
    "two or more profiles, and any instruction files or folders (default: the profiles' users in their folders)",
  )
  .option('--reorder', "give each program with 'order free' its best order for each profile")
  .addOption(new Option('--json', 'print JSON').conflicts('csv'))
  .option('--csv', 'print the table as CSV')
  .action(async (paths: string[], options: CompareOptions) => (await import('./compare')).compare(paths, options));

program
  .command('reorder')
  .description('print an instruction file in the order with the fewest bundles, then the fewest stops')
  .argument('<files...>', "an instruction file with the line 'order free'; with --write also several, or folders")
  .option(...PROFILE)
  .addOption(
    new Option('--write', 'reorder the files in place, and print the names of those changed').conflicts([
      'output',
      'json',
    ]),
  )
  .option('-o, --output <file>', 'write to this file, which may be the input itself (default: standard output)')
  .option('-f, --force', 'overwrite the file if it exists')
  .option('--json', 'print JSON instead of the file')
  .action(async (paths: string[], options: ReorderOptions) => (await import('./reorder')).reorder(paths, options));

program
  .command('import')
  .description("turn what 'objdump -d' or gdb prints for IA-64 code into an instruction file")
  .argument('<listing>', "the listing, or '-' for standard input")
  .option(
    '-o, --output <file>',
    'write this file, and the profile beside it unless that exists (default: standard output)',
  )
  .option('-f, --force', 'overwrite the file if it exists')
  .action(async (path: string, options: ImportOptions) => (await import('./import')).importFile(path, options));

program
  .command('lsp')
  .description('run the language server')
  .requiredOption('--stdio', 'speak on standard input and output')
  .option('--clientProcessId <id>', 'end when this process ends')
  .action(async () => {
    await import('../lsp/main');
  });

function parseNumber(text: string): number {
  if (!/^0*[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Write a number from 1.');
  return Number(text);
}

function parseStops(text: string): number | 'current' {
  if (text !== 'current' && !/^\d+$/.test(text)) throw new InvalidArgumentError("Write a number, or 'current'.");
  return text === 'current' ? text : Number(text);
}

function parseRange(text: string): { from: number; to: number } {
  const [from, to = from, ...rest] = text.split('-').map(parseNumber);
  if (to < from || rest.length) throw new InvalidArgumentError('Write the first and the last bundle, like 1-20.');
  return { from, to };
}

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) raiseStatus(error.exitCode === 0 ? Status.Fine : Status.Unusable);
  else if (error instanceof Failure) fail(error);
  else throw error;
});
