/** Every edit that the product makes changes only what its title says, and keeps every other comment, dependency and clause. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { finish } from '../../server/src/base/sliced';
import { makeTemplate } from '../../server/src/core/model/model';
import {
  applyEdits,
  codeActions,
  convert,
  editProgram,
  format,
  orderSearchOf,
  rename,
} from '../../server/src/features';
import { replaceTemplates } from '../../server/src/features/tuning/replace-templates';
import { importListing } from '../../server/src/itanium';
import { dependenciesOf } from '../../server/src/syntax/parser/dependencies';
import { lineOf } from '../../server/src/syntax/parser/parsed-program';
import { errorCount } from '../../server/src/workspace/analysis/analysis';
import { soundJudge, soundProgram } from '../support/arbitrary-text';
import { example } from '../support/cli';
import { editsForRenames, fixture, uriOf } from '../support/fixture';
import { check } from '../support/model';

const SUPPORT = { resolvesEdits: false, showsDisabled: false, createsFiles: false };
const PROFILE =
  '# licence\ntype C "both" fits A B max 2 # c\nAAB 0 # t1\n      # t1 goes on\nABB 1\n# about t3\nBAA 2\nBBB 0 # t4\n      # t4 goes on\n';

/** Lines that each call for a quick fix. They hold no instruction, or come last, so that no number shifts. */
const FAULTS = {
  'a.binstr': [
    '',
    'expect 99 9 # e',
    'order free # again',
    'profile q.bprofile # q',
    'i2: A #dup',
    'A i22 #near',
    'Q #q',
    'A ;; #stop',
    'A // s',
    'A0 #tight',
    'AAB 0 #lost',
  ],
  'p.bprofile': [
    '',
    'AAB 0 # again',
    'type C "other" fixed # c2',
    'CCC 1 # unused',
    'AB;;A # habit',
    'ABA #bare',
    'A 0 #lost',
  ],
  'a.bundling': ['', 'A 0 #extra', 'J 0 #untaken', 'Output # prose'],
};

/** What a person wrote, as a set of facts. Each instruction is known by its comment. */
function factsOf(files) {
  const facts = [];
  for (const name of Object.keys(files)) {
    const { document, analysis } = fixture({ [name]: '', ...files });
    const { source, parsed } = document;
    for (let line = 0; line < source.lineCount; line++) {
      const [comment, above] = [line, line - 1].map((at) =>
        at < 0
          ? ''
          : source
              .lineText(at)
              .match(/#[^#]*$/)?.[0]
              .trim(),
      );
      if (comment) facts.push(`comment ${comment}`);
      if (comment?.endsWith('goes on')) facts.push(`comment ${comment} below ${above}`);
    }
    for (const [type, { description }] of parsed.profile?.typeLines ?? []) {
      const { fits, max, fixed } = parsed.profile.model;
      facts.push(`type ${type} ${description} ${[fits, max, fixed].map((rule) => rule[type])}`);
    }
    for (const profile of parsed.kind === 'judge'
      ? parsed.cases.kept.map((one) => one.profile)
      : [parsed.profile ?? []].flat())
      facts.push(...profile.model.templates.map((template) => `template ${template}`));
    for (const { program } of analysis().cases) {
      const lineAt = (number) => source.line(lineOf(program, number));
      for (let number = 1; number <= program.model.length; number++) {
        const { comment, instruction } = lineAt(number);
        if (!comment.startsWith('#id')) continue;
        facts.push(`instruction ${comment} ${instruction.type.text.toUpperCase()}`);
        if (instruction.label) facts.push(`label ${comment} ${instruction.label.text}`);
        for (const kind of ['with a stop', 'order only'])
          for (const other of dependenciesOf(source, program, number, kind))
            facts.push(`dependency ${comment} ${kind} ${lineAt(other).comment}`);
      }
    }
  }
  return new Set(facts);
}

const errorsIn = (files) =>
  Object.keys(files).reduce((sum, name) => sum + errorCount(fixture({ [name]: '', ...files }).analysis()), 0);

/** The facts that an edit with this title may remove. `own` is the comment of the line that it is asked for. */
function mayRemove(title, own) {
  if (/^Delete instruction/.test(title)) return (fact) => fact.split(' ').includes(own);
  if (/^Remove (this one|the duplicate) template|^Design/.test(title)) return (fact) => fact.startsWith('template');
  return (fact) =>
    /labels into numbers|^Rename the label|^Remove the duplicate label/.test(title) && fact.startsWith('label');
}

/** Each edit that is offered at a line, as its title and the files that it leads to. */
function* editsAt(files, name, line) {
  const file = fixture({ [name]: '', ...files });
  file.advise();
  const { workspace, document } = file;
  const after = (changes) => {
    const edited = (other, text) => applyEdits(text, changes[uriOf(other)] ?? []);
    return Object.fromEntries(Object.entries(files).map(([other, text]) => [other, edited(other, text)]));
  };
  const own = (edits) => after({ [document.uri]: edits });
  const position = { line, character: 0 };
  const end = { line: document.source.lineCount, character: 0 };
  for (const { title, edit } of ['quickfix', 'refactor'].flatMap((kind) =>
    codeActions(
      workspace,
      document,
      { start: position, end: kind === 'quickfix' ? end : position },
      { only: [kind] },
      SUPPORT,
    ),
  ))
    yield [title, after(edit.changes)];
  yield ['Format', own(format(document))];
  const renamed = rename(workspace, document, position, 'fresh');
  if (!renamed.refusal) yield ['Rename the label', own(renamed)];
  const search = orderSearchOf(file.analysis());
  if (search) yield ['Reorder', own(editProgram(document, finish(search.task.run()).order).edits)];
  const totals = workspace.totalsAt(document, line);
  if (totals && !totals.provisional)
    yield ['Design', own(replaceTemplates(totals, [makeTemplate(0, 0, 1, 0), makeTemplate(1, 1, 0, 1)]))];
  const converted = name === 'a.bundling' && convert(file.analysis()).files;
  if (converted) yield ['Convert', Object.fromEntries(converted.map((one) => [one.name, one.text]))];
  if (name !== 'a.binstr') return;
  const { 'p.bprofile': profile, ...others } = after(
    editsForRenames(file, [{ oldUri: uriOf('p.bprofile'), newUri: uriOf('sub/r.bprofile') }]).changes,
  );
  yield ['Rename the file', { ...others, 'sub/r.bprofile': profile }];
}

test('quick fixes, refactorings, renaming, formatting, reordering, converting and designing', () => {
  const titles = new Set();
  const names = fc.constantFrom('a.binstr', 'a.binstr', 'p.bprofile', 'a.bundling');
  check(
    fc.property(names, soundProgram, soundJudge(1), fc.nat(), fc.nat(), (name, instructions, input, fault, pick) => {
      const withBrackets = instructions
        .replace(/ (\d+) #id(\d*[05])\n/g, ' ($1) #id$2\n')
        .replace(/^([^#\n]*)#id1\n/m, (line, code) => `${line}${code.replace(/[^\t]/g, ' ')}#id1 goes on\n`);
      const files =
        name === 'a.bundling'
          ? { [name]: input }
          : { 'a.binstr': `# head\nprofile p.bprofile\norder free\n${withBrackets}`, 'p.bprofile': PROFILE };
      files[name] += FAULTS[name][fault % 2 ? 0 : (fault >> 1) % FAULTS[name].length];
      const lines = files[name].split('\n');
      const line = pick % lines.length;
      const before = [...factsOf(files)];
      for (const [title, edited] of editsAt(files, name, line)) {
        titles.add(title.replace(/ ?[\d'].*| [A-Z]{3}.*/, ''));
        const [facts, isAllowed] = [factsOf(edited), mayRemove(title, lines[line].match(/#\w+$/)?.[0])];
        if (fault % 2 && !/^(Design|Delete)/.test(title)) assert.equal(errorsIn(edited), 0, title);
        assert.deepEqual([title, before.filter((fact) => !facts.has(fact) && !isAllowed(fact))], [title, []]);
        assert.deepEqual(
          [title, [...facts].filter((fact) => /^(dependency|type|instruction)/.test(fact) && !before.includes(fact))],
          [title, []],
        );
      }
    }),
    400,
  );
  assert.ok(titles.size >= 21, [...titles].join('\n'));
});

test('importing keeps each instruction of the listing as a comment, in its order', () => {
  const lines = example('routines.lst').split('\n');
  check(
    fc.property(fc.integer({ min: 12, max: lines.length }), (count) => {
      const listing = lines.slice(0, lines.findLastIndex((line, at) => at < count && /^ +\w*c:/.test(line)) + 1);
      const { chunks } = finish(importListing([Buffer.from(listing.join('\n'))], 'a.lst'));
      const written = listing.flatMap((line) => /^ +\w+:\t[^\t]+\t(?:\[\w+\])?\s*(.+?)(;;)?$/.exec(line)?.[1] ?? []);
      const kept = [...chunks.join('').matchAll(/^[^#\n]+# (.*)/gm)].map(([, comment]) => comment);
      assert.deepEqual(
        kept,
        written.filter((text) => !/\bnop\./.test(text)),
      );
    }),
    20,
  );
});
