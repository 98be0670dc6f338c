/** What following the numbers, the hover and the marks of changes cost. */

import { randomFrom } from '../../server/src/base/random';
import { solve } from '../../server/src/core/solver/solver';
import { tableOf } from '../../server/src/core/solver/table';
import { diagnostics } from '../../server/src/features/annotations/diagnostics';
import { hover } from '../../server/src/features/annotations/hover';
import { inlayHints } from '../../server/src/features/annotations/inlay-hints';
import { lineOf } from '../../server/src/syntax/parser/parsed-program';
import { edit, lines } from '../support/client';
import { fixture, ITANIUM, program, SETTINGS } from '../support/fixture';
import { instructionLines, realisticProgram, templateLines } from '../support/generate';
import { median, ms, sample, table, timed } from './measure';
import { openSession } from './session';

const INSTRUCTIONS = 100_000;

export async function benchExplaining() {
  const { row, bounded } = table('Explaining, 100,000 instructions', 'work', 'measured', 'yardstick', 'ratio');
  const random = randomFrom(5);
  const compare = (name, [own, yardstick], bounds) =>
    row(name, ms(median(own)), ms(median(yardstick)), bounded(median(own) / median(yardstick), bounds));

  const files = {
    'a.binstr': instructionLines(INSTRUCTIONS, random).join('\n'),
    'p.bprofile': templateLines(200, random).join('\n'),
  };
  /** The store's own `edit` follows no numbers. */
  const editing = (isFollowed, isInsertion) => {
    const { workspace, store, document } = fixture(files);
    let version = 1;
    return () =>
      timed(() => {
        const line = 100 + random(INSTRUCTIONS - 200);
        (isFollowed ? workspace : store).edit(
          document.uri,
          [isInsertion ? edit(line, 0, 0, 'A 0\n') : edit(line, 0, 1, 'ABC'[random(3)])],
          ++version,
        );
        diagnostics(workspace, store.buffer(document.uri));
        inlayHints(workspace, store.buffer(document.uri), lines(line - 100, line + 99).range, SETTINGS.hints);
      });
  };
  for (const [name, isInsertion] of [
    ['a changed line', false],
    ['an inserted line', true],
  ])
    compare(
      `${name}, against not following the numbers`,
      await sample(150, editing(true, isInsertion), editing(false, isInsertion)),
      { goal: 1.5, limit: 1.9 },
    );

  const text = realisticProgram(INSTRUCTIONS, 1);
  const file = program(text);
  const { workspace } = file;
  const { packing } = file.analysis().cases.at(0);
  const instructionLine = () => lineOf(workspace.analyze(file.document).cases.at(0).program, 1 + random(INSTRUCTIONS));
  const hoverOnce = () => timed(() => hover(workspace, file.document, { line: instructionLine(), character: 0 }));
  const solveOnce = () => timed(() => solve(tableOf(packing.profile), packing.program));
  const afterEdit = () => {
    file.edit(edit(instructionLine(), 0, 1, 'AMI'[random(3)]));
    file.analysis();
    return hoverOnce();
  };
  compare('the first hover after an edit, against one solve', await sample(50, afterEdit, solveOnce), {
    goal: 5,
    limit: 7,
  });
  file.advise();
  compare('a hover with its offer, against one solve', await sample(50, hoverOnce, solveOnce), 5);

  const given = { profile: ITANIUM.split('\n'), program: text.split('\n'), letters: 'AMI' };
  const sessions = [await openSession({ form: 'numbers', given }), await openSession({ form: 'numbers', given })];
  for (const session of sessions) await session.openProfile();
  await sessions[0].client.change(sessions[0].uri.replace('.binstr', '.bprofile'), edit(0, 0, 0, 'MMB 1\n'));
  const withLenses =
    ({ changeLine, client, uri }) =>
    async () =>
      (await changeLine()) + (await timed(() => client.ask('textDocument/codeLens', uri)));
  compare(
    'an edit and its lenses with an unsaved profile, against a saved one',
    await sample(100, ...sessions.map(withLenses)),
    2,
  );
  await Promise.all(sessions.map(({ client }) => client.stop()));
}
