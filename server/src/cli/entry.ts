/** The `bundling` command. A plain `solve` of a judge's input is answered before the rest of the program is loaded. */
import type { Result } from '../core/model/model';
import { solveStrictInput } from '../syntax/parser/strict-judge';
import { argumentOf, STANDARD_INPUT } from './arguments';
import { onOutputError, print } from './output';
import { peekAt } from './streams';

process.stdout.on('error', onOutputError);
process.stderr.on('error', () => undefined);

const results = solveQuickly(process.argv.slice(2));
if (results) void print(results.map(({ bundles, stops }) => `${bundles} ${stops}\n`));
else void import('./main');

function solveQuickly([command, path = STANDARD_INPUT, ...rest]: readonly string[]): Result[] | undefined {
  if (command !== 'solve' || rest.length || /^-.|\.(binstr|bprofile)$/i.test(path)) return undefined;
  return peekAt(argumentOf(path), solveStrictInput);
}
