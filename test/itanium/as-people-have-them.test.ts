/** Listings from mails, bug reports, debuggers and other languages. */
import assert from 'node:assert/strict';
import { execFileSync, execSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import fc from 'fast-check';
import { assemble, BINUTILS, hasBinutils, tool } from '../support/binutils';
import { example, folderWith, ROOT } from '../support/cli';
import { realisticAssembly } from '../support/generate';
import { imported } from '../support/listings';
import { check } from '../support/model';
import { requires } from '../support/requires';

const listing = (name) => readFileSync(join(ROOT, 'test', 'itanium', 'listings', name), 'utf8');
const bestOf = ({ report }) => /: (\d+) bundles?, (\d+) stop/.exec(report[2]).slice(1).join(' ');
const COUNT = listing('count.lst');

for (const name of 'count remark-after-stop marked-bundles starred-line quoted tabs-to-spaces prefix-addresses gdb-disassemble gdb-x'.split(
  ' ',
)) {
  test(`${name}.lst has 6 instructions, listed as 4 bundles and 5 stops, at best 4 and 4`, () => {
    const outcome = imported(listing(`${name}.lst`));
    assert.deepEqual([outcome.report[0], bestOf(outcome), outcome.notes], ['Imported 6 instructions.', '4 4', []]);
    assert.match(outcome.report[1], /4 bundles, 5 stops/);
    assert.match(outcome.text, /^--- count$/m);
    if (!/gdb|prefix/.test(name)) assert.equal(outcome.text, imported(COUNT).text);
  });
}

test('colours, another language and the relocation of another function change no result', () => {
  for (const [name, bundles] of Object.entries({ colour: 2, french: 4, 'one-symbol-r': 3 })) {
    const outcome = imported(listing(`${name}.lst`));
    assert.deepEqual([parseInt(bestOf(outcome)), outcome.notes], [bundles, []], name);
  }
  assert.match(imported(listing('colour.lst')).text, /# \(p06\) br.cond.dptk.few 10 <f\+0x10>\n/);
});

test('a symbol whose address has 0x before it is a title', () => {
  assert.equal(imported(COUNT.replaceAll('\n0000', '\n0x0000')).text, imported(COUNT).text);
});

test('a note names the cause, and only the cause', () => {
  const lines = COUNT.split('\n');
  for (const [text, note] of [
    [
      listing('mid-bundle.lst'),
      /^The listing starts inside a bundle, at line 1, address 16\. That bundle is left out\.$/,
    ],
    [lines.slice(0, -2).join('\n'), /^The listing ends inside the bundle at line 19, address 30\./],
    [
      lines.toSpliced(13, 1).join('\n'),
      /^Left out: 1 bundle with a line missing or cut short\. The first is at line 13, address 10\.$/,
    ],
    [COUNT.replace('r8=1,r8;;', 'r8=1,r8'), /^Check the listing: the ';;' marks of 1 bundle differ.*line 13/],
    [`${COUNT}  zz [MII] mov r8=0\n`, /^Check the listing: 1 line could not be fitted.*line 22\.$/],
  ])
    assert.match(imported(text).notes.join('|'), note);
});

test('a refusal says what is missing', () => {
  assert.match(imported(COUNT.replace(/^ +\w+:|^\w+ /gm, '')).refusal, /without addresses.*'--no-addresses'/);
  const other =
    '.text:4000000000000010   { .mii\n.text:4000000000000010   alloc r34 = ar.pfs, 0, 3, 0, 0\n.text:4000000000000011   nop.i 0 ;;\n';
  assert.match(imported(other).refusal, /another disassembler.*lacks the template/);
});

test("HP-UX's files are told '-m ia64', and with it nothing is said to be left out", () => {
  assert.match(imported('\nbash:     file format elf32-big\n\n').refusal, /objdump -d -z -r -m ia64 FILE/);
  const head = Buffer.from('7f454c46010201010100000000000000000200320000000100000000000000000000', 'hex');
  assert.match(imported(head).refusal, /binary file, not a listing.*-m ia64/);
  assert.deepEqual(imported(COUNT.replace('elf64-ia64-little', 'elf32-big')).notes, []);
});

const CLEAN = example('routines.lst');
const HARMLESS = [
  (line) => `> ${line}`,
  (line) => `>> | ${line}`,
  (line) => `+${line.slice(line.startsWith(' ') ? 1 : 0)}`,
  (line) => `=> ${line}`,
  (line) => `// ${line}`,
  (line, at) => `${at + 1}-   ${line}`,
  (line) => line.replaceAll('\t', '   '),
  (line) => line.replace(/\s+/g, ' '),
  (line) => line.replaceAll(' ', '\xa0'),
  (line) => line && `${line}   <--- faults here`,
  (line) => line && `${line}\t# see r8 -> r9;; or so`,
  (line) => (line.includes('\x1b') ? line : line.replace(/\w+/g, '\x1b[35m$&\x1b[0m')),
  (line) => line.replace(/\t(?:[\da-f]{2} )+ */, ''),
  (line) => `${line}\nThis is where it goes wrong:\n`,
];
const HARMFUL = [
  () => '',
  (line) => line.replace(/ (\S+)$/, '\n$1'),
  (line) => line.replace(';;', '\n;;'),
  (line) => `${line}\n${line}`,
  (line) => line.replace(':', ' ?'),
];
const decorations = (list) =>
  fc.array(fc.tuple(fc.constantFrom(...list), fc.nat(220), fc.constantFrom(1, 1, 5, 1000)), {
    minLength: 1,
    maxLength: 3,
  });
const decorated = (steps, lines = CLEAN.split('\n')) =>
  steps
    .reduce(
      (all, [change, from, count]) =>
        all.map((line, at) => (at >= from && at < from + count ? change(line, at) : line)),
      lines,
    )
    .join('\n');

test('a decorated listing gives the same program', () =>
  check(
    fc.property(decorations(HARMLESS), (steps) => {
      const { text, notes } = imported(decorated(steps));
      assert.deepEqual([text, notes], [imported(CLEAN).text, []]);
    }),
    600,
  ));

test('a damaged line of a bundle gives the same program, or a message', () =>
  check(
    fc.property(fc.constantFrom(...HARMFUL), fc.nat(220), decorations(HARMLESS.slice(0, 9)), (damage, from, steps) => {
      const lines = CLEAN.split('\n').flatMap((line, at) =>
        (at === from && line.includes('\t') ? damage(line) : line).split('\n'),
      );
      const { text, notes, refusal } = imported(decorated(steps, lines));
      // A symbol's name after an address only goes into the comment.
      const withoutNames = (program) => program.replace(/ <.*>$/gm, '');
      if (!refusal && notes.length === 0) assert.equal(withoutNames(text), withoutNames(imported(CLEAN).text));
    }),
    600,
  ));

describe('with binutils', requires(hasBinutils(), BINUTILS), () => {
  test('the command that is advised for assembly source works on it', () => {
    const cwd = folderWith({ FILE: listing('extern-branch.s') });
    execSync(/'(.*)'/.exec(imported(listing('extern-branch.s')).refusal)[1], { cwd });
    assert.match(bestOf(imported(readFileSync(join(cwd, 'listing.txt')))), /^1 /);
  });

  test('an archive gives the same program in colour and in other languages', () => {
    const cwd = assemble(example('routines.s'));
    writeFileSync(join(cwd, 'other.o'), readFileSync(join(assemble(realisticAssembly(300, 1)), 'code.o')));
    tool('ar', ['rc', 'lib.a', 'code.o', 'other.o'], cwd);
    const listIn = (language, ...flags) =>
      execFileSync('ia64-linux-gnu-objdump', ['-dzr', ...flags, 'lib.a'], {
        cwd,
        env: { ...process.env, LC_ALL: 'C.UTF-8', LANGUAGE: language },
      });
    const expected = imported(listIn('en')).text;
    for (const language of ['es', 'ja', 'ru', 'tr', 'zh_CN'])
      assert.equal(imported(listIn(language)).text, expected, language);
    assert.equal(imported(listIn('en', '--disassembler-color=on')).text, expected);
  });
});
