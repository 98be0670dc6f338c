/** The importer against the real tools. */
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { finish } from '../../server/src/base/sliced';
import { format } from '../../server/src/features';
import { importListing, PROFILE_TEXT } from '../../server/src/itanium';
import { assemble, BINUTILS, hasBinutils, list, tool } from '../support/binutils';
import { example, folderWith, ROOT } from '../support/cli';
import { program } from '../support/fixture';
import { realisticAssembly } from '../support/generate';
import { imported } from '../support/listings';
import { share } from '../support/repeats';
import { requires } from '../support/requires';

const EVERYTHING = readFileSync(join(ROOT, 'test', 'itanium', 'everything.s'), 'utf8');

/** Each instruction's type, after a + if it starts a bundle and a ; if it follows a stop. */
const skeletonOf = (text) =>
  Array.from(
    text.matchAll(/^(---.*\n)?(?:s\d+:)? *([A-Z])( s\d+)? +#/gm),
    ([, start, type, stop]) => `${stop ? ';' : ''}${start ? '+' : ''}${type}`,
  );
const shapeOf = (listing) => skeletonOf(imported(listing).text).join(' ');
const figuresOf = (line) => line.match(/[\d,]+(?= bundle| stop)/g).map((figure) => Number(figure.replaceAll(',', '')));

test('the profile that an import writes is the example, and the imported example is current', () => {
  assert.equal(PROFILE_TEXT, example('itanium.bprofile'));
  assert.equal(imported(example('routines.lst')).text.replace('a.lst', 'routines.lst'), example('routines.binstr'));
});

test('what is no Itanium listing is told the command that makes one', () => {
  const x86 =
    '\na.o:     file format elf64-x86-64\n\nDisassembly of section .text:\n\n0000000000000000 <f>:\n   0:\t55                   \tpush   %rbp\n';
  for (const [input, cause] of [
    [x86, /format 'elf64-x86-64'/],
    ['\x7fELF\x02\x01\x01\0\0\0', /binary file/],
    ['!<arch>\n', /binary file/],
    [EVERYTHING, /assembly source.*ia64-linux-gnu-as/],
    ['', /no Itanium instruction/],
  ]) {
    assert.match(imported(input).refusal, cause);
    assert.match(imported(input).refusal, /ia64-linux-gnu-objdump -d -z/);
  }
});

test('a listing may be of any size, but the program must be within the limits', () => {
  const listing = Buffer.from(example('routines.lst'));
  const source = Buffer.from(`${'// source text '.repeat(60)}\n`.repeat(1000));
  assert.match(finish(importListing([listing, ...new Array(80).fill(source)], 'a')).report[0], /130 instructions/);
  const long = Buffer.from(
    `   0:\t[MII]       ld8 ${'r'.repeat(1900)}\n   6:\t            nop.i 0\n   c:\t            nop.i 0\n`.repeat(1000),
  );
  assert.match(finish(importListing(new Array(36).fill(long), 'a')).refusal, /limit of 64 MiB/);
});

describe('with binutils', requires(hasBinutils(), BINUTILS), () => {
  test('every unit, template, branch and mov gets its type and its starts, in a formatted file without a problem', () => {
    const listing = list(assemble(EVERYTHING), ['-z', '-r']);
    const templates = new Set(listing.match(/\[[A-Z]{3}\]/g));
    const { text, notes } = imported(listing);
    assert.deepEqual([templates.size, notes], [10, []]);
    assert.deepEqual(
      skeletonOf(text).map((one) => one.replace(';', '')),
      EVERYTHING.match(/(?<=\t\/\/ )\+?[A-Z]$/gm),
    );
    const stops = EVERYTHING.match(/^.*\t\/\/ \+?[A-Z]$/gm).map((line) => line.includes(';;'));
    assert.deepEqual(
      skeletonOf(text)
        .slice(1)
        .map((one) => one.startsWith(';')),
      stops.slice(0, -1),
    );
    const file = program(text);
    assert.deepEqual([file.problems(), format(file.document)], [[], []]);
  });

  test('type A is what GNU as takes in an M slot and in an I slot', () => {
    const three = (names) => names.split(' ').map((name) => `${name} r8=r9,r10`);
    const samples = [
      ...three(
        'add sub addp4 and andcm or xor padd1 padd2.sss padd4 psub1.uuu psub2 psub4 pavg1 pavg2.raz pavgsub1 pavgsub2 pcmp1.eq pcmp2.gt pcmp4.eq',
      ),
      ...three('pmin1.u pmax2 pmpy2.r psad1 mix1.l pack2.sss unpack1.h pshl2 pshr2 shl shr shr.u'),
      ...['shladd', 'shladdp4', 'pshladd2', 'pshradd2'].map((name) => `${name} r8=r9,2,r10`),
      ...[
        'adds r8=1,r9',
        'addl r8=100000,r1',
        'and r8=1,r9',
        'cmp.eq p6,p7=r8,r9',
        'cmp4.ltu.unc p6,p7=1,r9',
        'cmp.ne.or.andcm p6,p7=r0,r9',
      ],
      ...[
        'mov r8=r9',
        'mov r8=0',
        'mov r8=-200000',
        'mov r8=b0',
        'mov r8=pr',
        'mov r8=ip',
        'mov r8=psr',
        'mov r8=rr[r9]',
        'mov r8=ar.lc',
        'mov r8=ar.ccv',
      ],
      ...[
        'tbit.z p6,p7=r8,1',
        'sxt4 r8=r9',
        'popcnt r8=r9',
        'dep r8=r9,r10,1,2',
        'ld8 r8=[r9]',
        'cmpxchg4.acq r8=[r9],r10,ar.ccv',
        'xchg4 r8=[r9],r10',
      ],
    ];
    const typesOf = (sample) =>
      [`${sample}\nnop.i 0`, `nop.m 0\n${sample}`].map((slots) => {
        try {
          return shapeOf(list(assemble(`.explicit\n{ .mib\n${slots}\nnop.b 0 }\n`))).slice(1);
        } catch {
          return '-';
        }
      });
    for (const sample of samples) assert.match(typesOf(sample).join(''), /^(AA|M-|-I)$/, sample);
  });

  test('every way to list the code gives the same program', () => {
    const cwd = assemble(`${example('routines.s')}\n.global _start\n_start: br.ret.sptk b0;;\n`, '-g');
    const expected = shapeOf(list(cwd));
    tool('ld', ['-o', 'linked', 'code.o'], cwd);
    tool('strip', ['-o', 'stripped', 'linked'], cwd);
    tool('objcopy', ['-O', 'pei-ia64', 'stripped', 'app.efi'], cwd);
    for (const flags of [
      [],
      ['--no-show-raw-insn'],
      ['-r'],
      ['-rw'],
      ['-l'],
      ['-S'],
      ['-C', '-F'],
      ['-S', '-l', '-r', '--no-show-raw-insn'],
    ])
      assert.equal(shapeOf(list(cwd, flags)), expected, flags.join(' '));
    for (const file of ['linked', 'stripped', 'app.efi'])
      assert.equal(shapeOf(list(cwd, ['-z'], file)), expected, file);
    const windows = list(cwd).replaceAll('\n', '\r\n');
    const wide = Buffer.from(`\ufeff${windows}`, 'utf16le');
    for (const bytes of [windows, windows.replaceAll('\r', '  '), wide, Buffer.from(wide).swap16(), wide.subarray(2)])
      assert.equal(imported(bytes, 7).text, imported(list(cwd)).text);
  });

  test('each section and each member of an archive has its own addresses', () => {
    const bundle = '{ .mii; ld8 r8=[r9]; nop.i 0; nop.i 0 }\n';
    const cwd = assemble(
      `.explicit\n.section .a,"ax"\n${bundle}.Lback: ${bundle}(p6) br.cond.sptk .Lback\n.section .b,"ax"\n${bundle}${bundle}.Lfar: ${bundle}.section .c,"ax"\n(p6) br.cond.sptk .Lfar\n`,
    );
    assert.equal(shapeOf(list(cwd, ['-r'])), '+M +M B ;+M M +M ;+B');
    writeFileSync(
      join(cwd, 'other.o'),
      readFileSync(join(assemble(`.explicit\n.section .b,"ax"\n${bundle.repeat(3)}`), 'code.o')),
    );
    tool('ar', ['rc', 'lib.a', 'other.o', 'code.o'], cwd);
    assert.equal(shapeOf(list(cwd, ['-r'], 'lib.a')), '+M M M ;+M +M B ;+M M +M ;+B');
  });

  test('a demangled name is a title, whatever it holds', () => {
    const { text } = imported(
      list(assemble('.explicit\n_ZZ1fIiEvT_ENKUlvE_clEv: br.sptk _ZZ1fIiEvT_ENKUlvE_clEv;;\n'), ['-C']),
    );
    assert.match(text, /^--- f<int>\(int\)::\{lambda\(\)♯1\}::operator\(\)\(\) const\nB +# br.few 0 <f<int>/m);
  });

  test('data, and bundles that skipped zeros have cut, are left out and reported', () => {
    const code = '{ .mii; ld8 r8=[r9]; sxt4 r9=r9; add r8=r8,r9 }\n';
    const data = imported(
      list(assemble(`.explicit\nf: ${code}table: data8 6, 0, -1, -1, 0x1fffffffffe0, 0\ng: ${code}`)),
    );
    assert.deepEqual([skeletonOf(data.text).join(' '), data.text.includes('table')], ['+M I A ;+M I A', false]);
    assert.match(data.notes.join(), /^Left out: 3 bundles of data, not code\. The first is at line \d+, address 10\.$/);
    const cut = imported(list(assemble(`.explicit\nf: ${code}data8 0, 0, 0, 0x0004000000000200\n${code}${code}`), []));
    assert.equal(skeletonOf(cut.text).join(' '), '+M I A ;+M I A M I A');
    assert.match(cut.notes.join(), /1 bundle that the listing shows only in part.*'-z'/);
  });

  test("on generated code the result is never above the assembler's, which is the listing's", () => {
    for (let seed = 1; seed <= share(25); seed++) {
      const listing = list(assemble(realisticAssembly(400, seed)));
      const { text, report } = imported(listing);
      const [[bundles, stops], [listedBundles, listedStops]] = [figuresOf(report[2]), figuresOf(report[1])];
      assert.deepEqual(
        [listedBundles, listedStops],
        [listing.match(/\[[A-Z]{3}\]/g).length, listing.match(/;;/g).length],
      );
      assert.deepEqual([report[0], program(text).results()], ['Imported 400 instructions.', [`${bundles} ${stops}`]]);
      assert.ok(bundles < listedBundles || (bundles === listedBundles && stops <= listedStops));
    }
  });

  test("the example's listing is that of its assembly", () => {
    const cwd = folderWith({ 'routines.s': example('routines.s') });
    tool('as', ['--fatal-warnings', '-o', 'routines.o', 'routines.s'], cwd);
    assert.equal(shapeOf(list(cwd, ['-z'], 'routines.o')), shapeOf(example('routines.lst')));
  });
});

test('a hole in the addresses starts a bundle', () => {
  const bundle = (address) =>
    `  ${address}0:\t[MII]  add r1=r2,r3\n  ${address}6:\t       nop.i 0x0\n  ${address}c:\t       nop.i 0x0\n`;
  assert.deepEqual(
    [2, 5].map((next) => shapeOf(bundle(1) + bundle(next)).split(' ')[1]),
    ['A', '+A'],
  );
});
