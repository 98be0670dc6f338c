/** The search for a better order, against the plain search and as the input grows. */

import { setTimeout as pause } from 'node:timers/promises';
import { finish } from '../../server/src/base/sliced';
import { candidatesFor } from '../../server/src/core/model/candidates';
import { compareResults, nameOf, sumResults } from '../../server/src/core/model/model';
import { editProgram } from '../../server/src/features/ordering/order-edits';
import { orderSearchOf } from '../../server/src/features/ordering/order-search';
import { describeResult } from '../../server/src/text/results';
import { grouped } from '../../server/src/text/wording';
import { designOf } from '../support/designs';
import { ITANIUM, program } from '../support/fixture';
import { profileOf, programOf } from '../support/generate';
import { kernelFile } from '../support/kernels';
import { plainOrderSearch } from '../support/plain-order-search';
import { resultOf } from '../support/plain-search';
import { inTurns, IS_FULL, ms, regressions, table } from './measure';
import { openSession } from './session';

function searched(text) {
  const { task } = orderSearchOf(program(text).analysis());
  const start = performance.now();
  const found = finish(task.run());
  return { ...found, time: performance.now() - start };
}

const sum = (list, figure) => list.reduce((total, one) => total + Number(figure(one)), 0);
const totalOf = (list) => describeResult(sumResults(list));

/** What a design still gains once the lines may move. Each block is a program of its own. */
function compareWithDesign() {
  const profile = profileOf(ITANIUM);
  const written = Array.from({ length: 200 }, (_, seed) => kernelFile([6 + (seed % 15)], 1000 * seed + 7));
  const reordered = written.map((text) =>
    program(text).edited(editProgram(program(text).document, searched(text).order).edits),
  );
  const [before, after] = [written, reordered].map((texts) => texts.map(programOf));
  const designed = (programs) => designOf({ profile, subjects: programs.map((model) => ({ program: model })) }, 12);
  const everyTemplate = ITANIUM.replace(/^[A-Z]{3} \d\n/gm, '') + candidatesFor(profile).map(nameOf).join('\n');
  const limit = sum(
    written,
    (text) => finish(orderSearchOf(program(text, { 'itanium.bprofile': everyTemplate }).analysis()).task.run()).bound,
  );
  const { row } = table(
    'Reordering and designing, 200 blocks of 6 to 20',
    'as written',
    'reordered',
    'designed',
    'reordered, then designed',
    'lower limit',
  );
  const results = [
    ...[before, after].map((programs) => resultOf(profile, profile.templates, programs)),
    ...[before, after].map(designed),
  ];
  row(...results.map(describeResult), grouped(limit));
}

export async function benchReorder() {
  compareWithDesign();
  const profile = profileOf(ITANIUM);
  const blocks = table(
    'Reordering blocks',
    'blocks',
    'as written',
    'plain search',
    'proven',
    'ours',
    'proven',
    'a block',
    '÷ plain',
  );
  for (const [least, most, count] of [
    [4, 12, 300],
    [20, 30, IS_FULL ? 120 : 60],
  ]) {
    const texts = Array.from({ length: count }, (_, seed) =>
      kernelFile([least + (seed % (most + 1 - least))], 1000 * seed + 7),
    );
    const [plain, ours] = [[], []];
    texts.slice(0, 20).forEach(searched);
    for (const text of texts) {
      const start = performance.now();
      plain.push({
        ...plainOrderSearch(profile, text.trimEnd().split('\n').slice(1)),
        time: performance.now() - start,
      });
      ours.push(searched(text));
    }
    const [proven, plainProven] = [ours, plain].map((list) => sum(list, ({ optimal }) => optimal));
    const [time, plainTime] = [ours, plain].map((list) => sum(list, (one) => one.time));
    if (compareResults(sumResults(ours), sumResults(plain)) > 0 || proven < plainProven)
      regressions.push(`Reordering ${least} to ${most} instructions is behind the plain search.`);
    const speed = blocks.bounded(
      time / plainTime,
      most > 12 ? { goal: 1 / 50, limit: 1 / 5 } : {},
      (value) => `1/${(1 / value).toFixed(0)}`,
    );
    blocks.row(
      `${count} of ${least} to ${most}`,
      totalOf(ours.map(({ before }) => before)),
      totalOf(plain),
      plainProven,
      totalOf(ours),
      proven,
      ms(time / count),
      speed,
    );
  }

  const large = table('Reordering large inputs', 'input', 'as written', 'reordered', 'bound', 'proven', 'time');
  const small = (count) => Array.from({ length: count / 10 }, (_, at) => 4 + (at % 13));
  const times = [
    ['a block of 1,000', [1000]],
    ['10,000 in small blocks', small(10_000)],
    ['100,000 in small blocks', small(100_000)],
  ].map(([name, lengths]) => {
    const found = searched(kernelFile(lengths, 1));
    large.row(
      name,
      describeResult(found.before),
      describeResult(found),
      grouped(found.bound),
      found.optimal ? 'yes' : 'no',
      ms(found.time),
    );
    return found.time;
  });
  large.row('ten times the blocks', '', '', '', '', large.bounded(times[2] / times[1], 14));

  const typing = table(
    'An edit while an order is searched, 100,000 instructions',
    "without 'order free'",
    'searching',
    'ratio',
  );
  const lines = kernelFile(small(100_000), 1).trimEnd().split('\n');
  const sessions = [];
  for (const text of [lines.slice(1), lines]) {
    const session = await openSession({
      form: 'numbers',
      given: { profile: ITANIUM.split('\n'), program: text, letters: 'AMI' },
    });
    sessions.push(session);
  }
  const afterPause =
    ({ changeLine }) =>
    async () => (await changeLine(), await pause(400), changeLine());
  const [without, during] = await inTurns(15, ...sessions.map(afterPause));
  typing.row(ms(without), ms(during), typing.bounded(during / without, { goal: 1.5, limit: 2.5 }));
  await Promise.all(sessions.map(({ client }) => client.stop()));
}
