/** After any series of edits, every answer equals that for a fresh open of the same text. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { randomFrom } from '../../server/src/base/random';
import { codeLenses } from '../../server/src/features/annotations/code-lenses';
import { diagnostics } from '../../server/src/features/annotations/diagnostics';
import { hover } from '../../server/src/features/annotations/hover';
import { inlayHints } from '../../server/src/features/annotations/inlay-hints';
import { completion } from '../../server/src/features/completion/completion';
import { convert } from '../../server/src/features/conversion/convert';
import { codeActions } from '../../server/src/features/editing/code-actions';
import { format } from '../../server/src/features/editing/format';
import { rename } from '../../server/src/features/editing/rename';
import { definition, documentLinks } from '../../server/src/features/navigation/definition';
import { folding } from '../../server/src/features/navigation/folding';
import { outline } from '../../server/src/features/navigation/outline';
import { highlights, references } from '../../server/src/features/navigation/references';
import { view } from '../../server/src/features/views/bundle-view';
import { applyEdits } from '../../server/src/text/edits';
import { batches, PROFILE, soundJudge, soundProgram } from '../support/arbitrary-text';
import { edit } from '../support/client';
import { AT_ONCE, EVERYWHERE, fixture, SETTINGS, uriOf, keepNumbers } from '../support/fixture';
import { judgeInput } from '../support/generate';
import { check } from '../support/model';
import { share } from '../support/repeats';

const SUPPORT = { resolvesEdits: false, showsDisabled: true, createsFiles: true };

/** The warning about shifted numbers is the one answer that depends on the edits. It is dismissed, once its fixes are checked. */
function dismissShifts(workspace, document) {
  const problems = diagnostics(workspace, document);
  for (const { code, range, message } of problems) {
    if (code !== 'shifted-numbers') continue;
    const actions = codeActions(workspace, document, range, { only: ['quickfix'] }, SUPPORT);
    const { edit } = actions.find(({ title }) => /enumber \d|^Remove the dependenc/.test(title)) ?? {};
    const isUnreadable = problems.some((one) => /^(malformed-line|misplaced-line|invalid-stop)$/.test(one.code));
    if (edit) assert.notEqual(applyEdits(document.source.text, edit.changes[document.uri]), document.source.text);
    else assert.ok(isUnreadable || message.includes('two equal lines'), message);
    assert.equal(actions.at(-1).title, 'Keep the numbers as they stand');
  }
  keepNumbers(workspace, document);
}

async function answers({ workspace, document, analysis, results, advise }, positions) {
  dismissShifts(workspace, document);
  advise();
  const about = async (position) => [
    hover(workspace, document, position),
    definition(workspace, document, position),
    references(workspace, document, position, true),
    highlights(workspace, document, position),
    rename(workspace, document, position, 'y'),
    codeActions(workspace, document, { start: position, end: position }, {}, SUPPORT),
    { ...view(analysis(), { line: position.line, first: 0, count: 50 }), version: 0 },
    await completion(workspace, document, position, AT_ONCE),
  ];
  const hints = inlayHints(workspace, document, EVERYWHERE, SETTINGS.hints);
  for (const { label } of hints) assert.ok(label.replace(/^ +/, '  ').length <= 43, label);
  return [
    [results(), hints, diagnostics(workspace, document), codeLenses(workspace, document, SETTINGS)],
    [
      outline(analysis()),
      folding(analysis()),
      format(document),
      convert(analysis()),
      documentLinks(workspace, document),
    ],
    await Promise.all(positions.map(about)),
  ];
}

for (const [name, start, others] of [
  ['a.bundling', soundJudge(), {}],
  ['a.binstr', soundProgram, { 'p.bprofile': PROFILE }],
  ['p.bprofile', fc.constant(PROFILE.repeat(2).replace('type', '#')), { 'a.binstr': 'x: A\nB x\nA\nB 3\nB\n' }],
]) {
  test(`edits to ${name}`, () =>
    check(
      fc.asyncProperty(start, batches, async (text, edits) => {
        const edited = fixture({ [name]: text, ...others });
        for (const changes of edits) {
          edited.edit(...changes);
          // Some edits follow each other without a request between them.
          if (changes[0].range.end.character === 0) continue;
          const positions = changes.map(({ range }) => range.start);
          const fresh = fixture({ [name]: edited.document.source.text, ...others });
          assert.deepEqual(await answers(edited, positions), await answers(fresh, positions));
        }
      }),
      150,
    ));
}

test('edits to a profile, as its program sees them', () =>
  check(
    fc.asyncProperty(soundProgram, batches, async (text, edits) => {
      const edited = fixture({ 'a.binstr': text });
      const { uri } = edited.workspace.store.open(
        uriOf('p.bprofile'),
        'profile',
        1,
        PROFILE.repeat(2).replace('type', '#'),
      );
      for (const [version, changes] of edits.entries()) {
        edited.workspace.store.edit(uri, changes, version + 2);
        const fresh = fixture({ 'a.binstr': text });
        fresh.workspace.store.open(uri, 'profile', 1, edited.workspace.store.buffer(uri).source.text);
        const positions = [{ line: 1, character: 0 }];
        assert.deepEqual(await answers(edited, positions), await answers(fresh, positions));
      }
    }),
    60,
  ));

test('edits to cases of many blocks, whose states are reused from one analysis to the next', () => {
  const random = randomFrom(5);
  const edited = fixture({ 'a.bundling': judgeInput({ cases: 3, templates: 60, instructions: 4500 }) });
  const look = ({ workspace, document, results }, line) => {
    const range = { start: { line, character: 0 }, end: { line: line + 40, character: 0 } };
    keepNumbers(workspace, document);
    return [results(), inlayHints(workspace, document, range, SETTINGS.hints), diagnostics(workspace, document)];
  };
  for (let version = 2; version < share(200); version++) {
    const line = random(9000);
    const change = [
      edit(line, 0, 1, 'ABCZ'[random(4)]),
      edit(line, 0, 0, 'A 0\n'),
      edit(line, 0, 0, random(9) ? '\n' : '1 1\nAAA 0\n'),
    ];
    edited.edit(change[random(3)]);
    const seen = random(9000);
    assert.deepEqual(look(edited, seen), look(fixture({ 'a.bundling': edited.document.source.text }), seen));
  }
});
