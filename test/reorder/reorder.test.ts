/** The search for a better order, against trying every order, and the file that it writes. */

import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { finish } from '../../server/src/base/sliced';
import { compareResults, letterOf, nameOf } from '../../server/src/core/model/model';
import { resultUnder } from '../../server/src/core/packing/packing';
import { codeLenses } from '../../server/src/features/annotations/code-lenses';
import { planChange } from '../../server/src/features';
import { orderSearchOf } from '../../server/src/features/ordering/order-search';
import { unmovedOf } from '../../server/src/reorder/fewer-moves';
import { example } from '../support/cli';
import { edit } from '../support/client';
import { fixture, ITANIUM, program, SETTINGS } from '../support/fixture';
import { profileOf } from '../support/generate';
import { kernelFile } from '../support/kernels';
import { arbitraryCase, check, toProfile, toProgram } from '../support/model';
import { plainOrderSearch } from '../support/plain-order-search';
import { share } from '../support/repeats';

const search = (file) => finish(orderSearchOf(file.analysis()).task.run());
function reordered(file) {
  const change = { orders: new Map([[file.document, search(file).order]]) };
  const { programs } = planChange(file.workspace.resolver, { programs: [], unread: [] }, change, String);
  return file.edited(programs.at(0)?.edits ?? []);
}
const figuresOf = ({ bundles, stops }) => ({ bundles, stops });

/** An instruction is `{ type, starts, links: [[index, needsStop]] }`. */
function resultOfOrder(profile, instructions, order) {
  const dependencyOf = ({ links }) =>
    Math.max(0, ...links.map(([other, needsStop]) => (needsStop ? order.indexOf(other) + 1 : 0)));
  const moved = order.map((index, at) => ({
    type: instructions[index].type,
    starts: instructions[at].starts,
    dependency: dependencyOf(instructions[index]),
  }));
  return resultUnder(profile, toProgram({ instructions: moved }));
}

/** Those of the same segment, with no fixed one between, may change places. */
function legalOrders(instructions, isFixed) {
  const isHeld = (a, b) =>
    instructions[b].links.some(([other]) => other === a) ||
    instructions.slice(a, b + 1).some(({ type, starts }, at) => isFixed(type) || (starts && at > 0));
  const before = instructions.map((_, b) => [...Array(b).keys()].filter((a) => isHeld(a, b)));
  function* extend(order) {
    if (order.length === instructions.length) yield order;
    for (const index of instructions.keys())
      if (!order.includes(index) && before[index].every((other) => order.includes(other)))
        yield* extend([...order, index]);
  }
  return extend([]);
}

function assertBest(file, instructions) {
  const { profile } = file.analysis().cases.at(0).packing;
  const found = search(file);
  let [best, isLegal] = [undefined, false];
  for (const order of legalOrders(instructions, (type) => profile.fixed[type])) {
    const result = resultOfOrder(profile, instructions, order);
    if (!best || compareResults(result, best) < 0) best = result;
    isLegal ||= String(order) === String(found.order);
  }
  assert.deepEqual([figuresOf(found), found.bound, found.optimal, isLegal], [best, best.bundles, true, true]);
  file.edit({ text: reordered(file) });
  assert.deepEqual(file.results(), [`${best.bundles} ${best.stops}`]);
  assert.equal(reordered(file), file.document.source.text);
}

test('with any profile, the order is the best of all that are allowed, and proven', () =>
  check(
    fc.property(
      arbitraryCase({ length: 7, isReal: true }),
      fc.array(fc.nat(99), { minLength: 7, maxLength: 7 }),
      fc.nat(8),
      (model, picks, fixed) => {
        const instructions = model.instructions.map(({ type, starts, dependency }, at) => ({
          type,
          starts,
          links: [
            ...(dependency ? [[dependency - 1, true]] : []),
            ...(picks[at] % 9 < at ? [[picks[at] % 9, picks[at] > 70]] : []),
          ],
        }));
        const clausesOf = (type) => {
          const fits = model.fits.filter(([own]) => own === type).map(([, slot]) => letterOf(slot));
          return `${fits.length ? ` fits ${fits.join(' ')}` : ''}${type === model.pair[0] ? ` with ${letterOf(model.pair[1])}` : ''}${type === fixed ? ' fixed' : ''}`;
        };
        const profile = [
          ...[0, 1, 2, 3, 4].map((type) => `type ${letterOf(type)}${clausesOf(type)}`),
          ...toProfile(model).templates.map(nameOf),
        ];
        const lines = instructions.map(
          ({ type, starts, links }) =>
            `${starts ? '---\n' : ''}${letterOf(type)} ${links.map(([other, needsStop]) => (needsStop ? other + 1 : `(${other + 1})`)).join(' ')}`,
        );
        assertBest(
          fixture({ 'a.binstr': `order free\n${lines.join('\n')}`, 'p.bprofile': profile.join('\n') }),
          instructions,
        );
      },
    ),
    600,
  ));

test('so it is for kernels of 9 to 12 instructions', () => {
  for (let seed = 1, tried = 0; tried < share(12); seed++) {
    const text = kernelFile([9 + (tried % 4)], 7919 * seed);
    const instructions = text
      .trimEnd()
      .split('\n')
      .slice(1)
      .map((line) => ({
        type: line.charCodeAt(0) - 65,
        links: line
          .split(' ')
          .slice(1)
          .map((word) => [word.match(/\d+/)[0] - 1, word[0] !== '(']),
      }));
    // A kernel with millions of orders would take minutes.
    const orders = legalOrders(instructions, (type) => type === 1);
    if (!Array.from({ length: 8000 }, () => orders.next()).at(-1).done) continue;
    assertBest(program(text), instructions);
    tried++;
  }
});

test('at 20 to 30 instructions it is never behind the plain search', () => {
  for (let seed = 1; seed <= 6; seed++) {
    const text = kernelFile([18 + 2 * seed], 104_729 * seed);
    const [found, plain] = [
      search(program(text)),
      plainOrderSearch(profileOf(ITANIUM), text.trimEnd().split('\n').slice(1)),
    ];
    assert.ok(found.optimal);
    assert.ok(plain.optimal ? compareResults(found, plain) === 0 : compareResults(found, plain) <= 0);
  }
});

test('a long block gets a better order that keeps every constraint, and claims no more than its bound', () => {
  const lines = kernelFile([700, 8, 45], 5).trimEnd().split('\n');
  const file = program(lines.map((line, at) => `${line} # ${at}`).join('\n'));
  /** Each instruction by its comment, with those of its dependencies. */
  const linksOf = (text) => {
    const own = text.split('\n').filter((line) => /^[A-Z]/.test(line));
    return own.map((line) => line.replace(/\d+(?=.*#)/g, (number) => own[number - 1].split('# ')[1])).sort();
  };
  const [found, text] = [search(file), reordered(file)];
  assert.ok(found.bound <= found.bundles && found.bundles < found.before.bundles && !found.optimal);
  assert.deepEqual(linksOf(text), linksOf(file.document.source.text));
  assert.deepEqual(program(text).results(), [`${found.bundles} ${found.stops}`]);
});

test('daxpy goes from 7 bundles to 5 by moving few lines', () => {
  const found = search(program(example('daxpy.binstr')));
  assert.deepEqual(
    [found.before, figuresOf(found), found.optimal],
    [{ bundles: 7, stops: 3 }, { bundles: 5, stops: 3 }, true],
  );
  assert.ok(found.order.length - unmovedOf(found.order).size <= 4);
});

test("a line keeps its label and its comments, and numbers and an 'expect' that held are rewritten", () => {
  const text = (expect) => `order free\r\nexpect ${expect}\r\n\r\n# about f\r\nf: F # own\r\nM\r\n\r\nI (2)`;
  assert.equal(
    reordered(program(text('2 0'))),
    'order free\r\nexpect 1 0\r\n\r\nM\r\n# about f\r\nf: F # own\r\n\r\nI (1)',
  );
  assert.match(reordered(program(text('9 9'))), /expect 9 9/);
});

test('a comment that goes on below its line stays whole, and comments that start the file stay there', () => {
  assert.equal(
    reordered(program('order free\nF # product, which\n  # may overflow\n# about m\nM\nI\n')),
    'order free\n# about m\nM\nF # product, which\n  # may overflow\nI\n',
  );
  assert.equal(reordered(program('# Licence\nF\nM\nI\norder free')), '# Licence\nM\nF\nI\norder free');
});

test("a spreadsheet's quoted 'fixed' is the clause", () => {
  const text = 'order free\nB\nM\nI\n';
  const withRow = (row) => reordered(program(text, { 'itanium.bprofile': `${row}\nMIB 0\n` }));
  assert.deepEqual(['"type","B","fixed"', '"type","B","fixed","fixed"'].map(withRow), [text, text]);
  assert.equal(withRow('type B "fixed"'), 'order free\nM\nI\nB\n');
});

test('a second run changes nothing, at any length', () => {
  const lengths = [...Array.from({ length: 25 }, (_, at) => [31 + 2 * at]), [450], [90, 12, 40]];
  for (const [seed, parts] of lengths.entries()) {
    const once = reordered(program(kernelFile(parts, 7919 * (seed + 1))));
    assert.equal(reordered(program(once)), once);
  }
});

test('the lens comes with the search, and goes with an edit', () => {
  const file = program('order free\nF\nM\nI\n');
  const lens = () => codeLenses(file.workspace, file.document, SETTINGS)[1]?.command.title;
  assert.equal(lens(), undefined);
  file.advise();
  assert.equal(lens(), 'In another order: 1 bundle, 0 stops (proven best)');
  file.edit(edit(1, 0, 1, 'M'));
  assert.equal(lens(), undefined);
  file.advise();
  assert.equal(lens(), 'This order is the best (proven)');
});
