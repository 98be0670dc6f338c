/** Each kind of edit in each kind of file, at two sizes, with the requests that VS Code sends after an edit. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { nameOf } from '../../server/src/core/model/model';
import { applyEdits } from '../../server/src/text/edits';
import { folderWith } from '../support/cli';
import { edit, lines, startClient } from '../support/client';
import { ITANIUM } from '../support/fixture';
import { instructionLines, randomFrom, realisticProgram, templateLines } from '../support/generate';
import { inTurns, median, ms, sample, table, timed } from './measure';

const LINES = 12_000;
const AT_MOST = 12;
const ROUNDS = 3;
const TEMPLATES = templateLines(24, randomFrom(7));
const SMALL_CASE = ['2 9', 'AAB 0', 'ABB 1', 'A 0', 'B 1', 'A 1', 'B 2', 'A 4', 'B 0', 'A 6', 'B 3', 'A 8'];

const program = (count, labels = false) => instructionLines(count, randomFrom(7), { dense: true, labels });
const oneCase = (count) => ['1', `24 ${count}`, ...TEMPLATES, ...program(count)];
const manyCases = (count) => [String(count / 12), ...Array.from({ length: count / 12 }, () => SMALL_CASE).flat()];

/** Each has its file's name, its lines for a size, the line to insert, and the profile beside it. */
const KINDS = {
  'instructions with numbers': ['a.binstr', program, 'A', TEMPLATES.join('\n')],
  'instructions with labels': ['a.binstr', (count) => program(count, true), 'A', TEMPLATES.join('\n')],
  'an imported program': [
    'a.binstr',
    (count) =>
      realisticProgram(count, 1)
        .trimEnd()
        .split('\n')
        .map((line) => `${line} # add r1=r2,r3`),
    'A',
    ITANIUM,
  ],
  'one judge case': ['a.bundling', oneCase, 'A 0'],
  'judge cases of 12 lines': ['a.bundling', manyCases, 'A 0'],
  // There are only 52,728 templates.
  'a profile': ['a.bprofile', (count) => Array.from({ length: count / 4 }, (_, at) => nameOf(at)), 'ZZZ 0'],
};

async function openFile([name, make, inserted, profile], count) {
  const all = make(count);
  const text = `${all.join('\n')}\n`;
  const folder = folderWith({ [name]: text, ...(profile && { 'p.bprofile': profile }) });
  const uri = pathToFileURL(join(folder, name)).href;
  const client = await startClient({ initialize: { initializationOptions: { advice: { enabled: false } } } });
  const line = all.findIndex(
    (one, at) =>
      at >= all.length / 2 && /^(\w+: *)?[A-Z]( |$)|^[A-Z]{3} 0/.test(one) && (name !== 'a.bundling' || one[1] === ' '),
  );
  const column = all[line].search(/[A-Z]/);
  let version = 1;

  /** Until the answers and the problems have come. `later` are the requests that VS Code sends only at a pause. */
  async function answered(later = true) {
    const here = {
      ...lines(line, line),
      context: { diagnostics: [], triggerKind: 2 },
      position: { line, character: column },
    };
    await Promise.all([
      client.ask('textDocument/inlayHint', uri, lines(line - 100, line + 99)),
      ...(later
        ? ['codeAction', 'documentHighlight', 'codeLens', 'documentSymbol', 'foldingRange', 'documentLink']
        : []
      ).map((request) => client.ask(`textDocument/${request}`, uri, here)),
      client.next('textDocument/publishDiagnostics', (one) => one.version === version),
    ]);
    client.received.length = 0;
  }
  const change = (changes, later = true) =>
    timed(async () => {
      version++;
      await client.change(uri, ...changes);
      await answered(later);
    });
  const whole = (next) => [{ ...lines(0, 2 ** 30), text: next }];
  /** Times a change, and then takes it back. */
  const once = async (changes, back) => {
    const time = await change(changes);
    await change(back);
    return time;
  };
  const [key, unkey] = [
    [edit(line, column, column + 1, all[line][column] === 'A' ? 'B' : 'A')],
    [edit(line, column, column + 1, all[line][column])],
  ];
  const opening = await timed(() => client.open(uri, text).then(() => answered()));
  return {
    client,
    opening,
    firstAnswers: async () => (await change(key, false)) / 2 + (await change(unkey, false)) / 2,
    edits: {
      'a key': () => once(key, unkey),
      'an inserted line': () => once([edit(line, 0, 0, `${inserted}\n`)], [{ ...lines(line, line + 1), text: '' }]),
      'a paste': async () => {
        await change(whole(`# empty ${version}\n`));
        return change([edit(1, 0, 0, text)]).finally(() => change(whole(text)));
      },
      'a reload': async () => {
        const reloadAs = (next) => (writeFileSync(join(folder, name), next), change(whole(next)));
        const time = await reloadAs(`# ${version}\n${all.toSpliced(line, 1).join('\n')}\n`);
        await reloadAs(text);
        return time;
      },
      // VS Code sends a thousand changes or more as one.
      'a format': async () => {
        const messy = text.toLowerCase();
        await change(whole(messy));
        const start = performance.now();
        const edits = await client.ask('textDocument/formatting', uri, { options: { tabSize: 4, insertSpaces: true } });
        const time = performance.now() - start + (await change(whole(applyEdits(messy, edits))));
        await change(whole(text));
        return time;
      },
      'an undo': async () => {
        await change([{ ...lines(line, all.length), text: '' }]);
        return change([edit(line, 0, 0, `${all.slice(line).join('\n')}\n`)]);
      },
    },
  };
}

export async function benchGrowth() {
  const names = ['a key', 'an inserted line', 'a paste', 'a reload', 'a format', 'an undo'];
  const { row, bounded } = table(
    `From ${LINES.toLocaleString('en')} lines to ten times as many`,
    'file',
    'opening',
    ...names,
  );
  const cell = (small, large) => `${bounded(large / small, AT_MOST)} (${ms(large)})`;
  for (const [title, kind] of Object.entries(KINDS)) {
    const files = [await openFile(kind, LINES), await openFile(kind, 10 * LINES)];
    const cells = [cell(...files.map(({ opening }) => opening))];
    for (const name of names) cells.push(cell(...(await inTurns(ROUNDS, ...files.map(({ edits }) => edits[name])))));
    row(title, ...cells);
    await Promise.all(files.map(({ client }) => client.stop()));
  }

  const keys = table('A key, to its hints and problems', 'among 10,000 cases', 'in one case of as many lines', 'ratio');
  const files = [
    await openFile(KINDS['judge cases of 12 lines'], 120_000),
    await openFile(KINDS['one judge case'], 120_000),
  ];
  const [many, one] = (await sample(30, ...files.map(({ firstAnswers }) => firstAnswers))).map(median);
  keys.row(ms(many), ms(one), keys.bounded(many / one, { goal: 5, limit: 15 }));
  await Promise.all(files.map(({ client }) => client.stop()));

  const advice = table('Advice for all cases', '10,000 cases', '100,000 cases', 'ratio');
  // The garbage collector takes nearly half of the longer time, and it varies from run to run.
  const [few, all] = [await timeOfAdvice(120_000), await timeOfAdvice(1_200_000)];
  advice.row(ms(few), ms(all), advice.bounded(all / few, AT_MOST));
}

/** Until the last case's hints have it. */
async function timeOfAdvice(count) {
  const client = await startClient();
  const uri = pathToFileURL(join(folderWith(), 'a.bundling')).href;
  const time = await timed(async () => {
    await client.open(uri, `${manyCases(count).join('\n')}\n`);
    do await client.next('workspace/inlayHint/refresh', () => true);
    while (!(await client.ask('textDocument/inlayHint', uri, lines(count - 11, count)))[0].label.includes('·'));
  });
  await client.stop();
  return time;
}
