/** What the importer says of input that it cannot use, or not all of. */
import { counted, quoted } from '../text/wording';
import { hasKnownMnemonic } from './instruction-set';
import type { Flaw, ListingReader } from './listing';
import { isForeignFormat, plainLine, TEMPLATE } from './listing-line';

/** `-z` lists zeros too, and `-r` shows which branches are not linked yet. */
const COMMAND = 'ia64-linux-gnu-objdump -d -z -r';
const ELF_MACHINE_IA64 = 50;

export const TOO_LARGE_PROGRAM = `The program would be larger than the limit of 64 MiB and 5,000,000 lines. List a part of the code at a time, with '${COMMAND} --start-address=… --stop-address=…'.`;

const advice = (flags = ''): string => `'${COMMAND}${flags} FILE > listing.txt'`;

/** `head` is the file's first bytes. */
export function refuseBinary(name: string, head: Uint8Array): string {
  const isElf = head.length >= 20 && String.fromCharCode(...head.subarray(1, 4)) === 'ELF';
  const [is32Bits, isBigEndian] = [head[4] === 1, head[5] === 2];
  if (isElf && head[isBigEndian ? 19 : 18] !== ELF_MACHINE_IA64)
    return `${name} is a binary file for another processor, not a listing of Itanium code.`;
  // objdump does not recognise HP-UX's files by itself.
  return `${name} is a binary file, not a listing. Make one with ${advice(isElf && (is32Bits || isBigEndian) ? ' -m ia64' : '')}.`;
}

/** Collects the signs of what a text is, for the case that it turns out to hold no bundle. */
export class Clues {
  private hasTemplates = false;
  private hasAddressedCode = false;
  private hasSource = false;

  addLine(line: string): void {
    const text = plainLine(line.slice(0, 200));
    const addressed = /^\W*(?:[.\w]+:)?(?:0x)?[\da-f]{4,16}:?\s+(?:[\da-f]{2}\s+)*(?:\{\s*\.\w+\s*)?(.*)/i.exec(
      text,
    )?.[1];
    this.hasTemplates ||= TEMPLATE.test(text);
    this.hasAddressedCode ||=
      addressed !== undefined && hasKnownMnemonic(addressed.replace(/\s*=\s*/, '=').replace(/\s+/g, ' '));
    this.hasSource ||= /^\s*(?:\.(?:text|proc|global|section|align)\b|\{\s*\.[mb][a-z]{2}\b|.*;;)/.test(text);
  }

  refuse(name: string, { formats, flaws }: ListingReader): string {
    const format = [...formats].find(isForeignFormat);
    const note = notesOn(new Map([...flaws].filter(([flaw]) => flaw !== 'unread' && flaw !== 'foreign'))).at(0);
    if (this.hasTemplates && note !== undefined) return `${name} holds no whole bundle of instructions. ${note}`;
    if (this.hasTemplates && flaws.has('unread'))
      return `${name} lists Itanium code without addresses, and those are needed to find the targets of branches. Make the listing without '--no-addresses': ${advice()}.`;
    if (this.hasTemplates) return `${name} holds only nops, and those are dropped.`;
    if (format !== undefined && /^elf\d\d-(?:big|little)$/.test(format))
      return `${name} holds no instructions, because objdump did not recognise the processor of its ${quoted(format)} file. For Itanium code, such as HP-UX's, name it: ${advice(' -m ia64')}.`;
    if (format !== undefined)
      return `${name} lists a file of the format ${quoted(format)}, not Itanium code. For an Itanium binary, make the listing with ${advice()}.`;
    if (this.hasAddressedCode)
      return `${name} looks like the text of another disassembler. It lacks the template of each bundle, which objdump and gdb print like '[MII]'. Make a listing of the binary with ${advice()}.`;
    if (this.hasSource && formats.size === 0)
      return `${name} is assembly source, not a listing. Make one with 'ia64-linux-gnu-as -o code.o FILE && ${COMMAND} code.o > listing.txt'.`;
    return `${name} holds no Itanium instruction. Make a listing with ${advice()}.`;
  }
}

/** A sentence or two for each kind of flaw. */
export function notesOn(flaws: ListingReader['flaws']): string[] {
  return Array.from(flaws, ([flaw, { count, first }]) => {
    const [bundles, at] = [counted(count, 'bundle'), `The first is at ${first}.`];
    const notes: Record<Flaw, string> = {
      data: `Left out: ${bundles} of data, not code. ${at}`,
      'skipped zeros': `Left out: ${bundles} that the listing shows only in part. ${at} Give objdump '-z', so that it skips no zeros.`,
      'starts inside': `The listing starts inside a bundle, at ${first}. That bundle is left out.`,
      'ends inside': `The listing ends inside the bundle at ${first}. That bundle is left out.`,
      incomplete: `Left out: ${bundles} with a line missing or cut short. ${at}`,
      unread: `Check the listing: ${counted(count, 'line')} could not be fitted into a bundle, and may be changed, repeated or broken in two. ${at}`,
      'other stops': `Check the listing: the ';;' marks of ${bundles} differ from what the bytes say, and the marks were followed. ${at}`,
      foreign: `Left out: ${counted(count, 'file')} for another processor. ${at}`,
    };
    return notes[flaw];
  });
}
