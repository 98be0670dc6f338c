/** Collects the instructions of a listing, with their groups and the places where a bundle must start. */
import { firstIndex } from '../base/binary-search';
import { STARTS_BUNDLE } from '../core/model/model';
import { typeOfLetter } from '../syntax/scanner/scanner';
import { shortened } from '../text/wording';
import { classify, type Instruction } from './instruction-set';
import type { ListedBundle, ListingVisitor } from './listing';
import { parseAddress } from './listing-line';

export const enum Flag {
  /** Beside the type and STARTS_BUNDLE: a stop stands before the instruction. */
  AfterStop = 64,
}

interface Section {
  readonly name: string;
  /** The addresses that it spans. */
  start: number;
  end: number;
  /** For each bundle that holds an instruction: its address, and the position of its first. */
  readonly addresses: number[];
  readonly positions: number[];
  readonly targets: number[];
}

/** No line of the program may be too long, and a demangled name can be. */
const LONGEST_TEXT = 2000;
const TEXTS_PER_CHUNK = 2048;

export class Code implements ListingVisitor {
  /** For each instruction, its type and flags. */
  readonly codes: number[] = [];
  readonly titles = new Map<number, string>();
  readonly listed = { bundles: 0, stops: 0, nops: 0 };

  /** How many characters the instructions' texts take. */
  textLength = 0;
  /** Joined, because a slice of the listing would keep all the text around it alive. */
  private readonly chunks: string[] = [];
  private texts: string[] = [];
  private sections: Section[] = [];
  /** Targets in other sections of an object file, by name and offset. */
  private relocated: [string, number][] = [];
  /** The flags that the next instruction gets. */
  private pending = 0;

  file(): void {
    const { sections } = this;
    for (const own of sections) {
      for (const target of own.targets) {
        const holds = ({ start, end }: Section): boolean => start <= target && target < end;
        this.markStart(holds(own) ? own : sections.find(holds), target);
      }
    }
    const byName = new Map(sections.map((section) => [section.name, section]));
    for (const [name, offset] of this.relocated) this.markStart(byName.get(name), offset);
    [this.sections, this.relocated] = [[], []];
  }

  section(name: string): void {
    this.sections.push({ name: copyOf(name), start: Infinity, end: 0, addresses: [], positions: [], targets: [] });
    this.pending |= STARTS_BUNDLE;
  }

  symbol(name: string): void {
    // A `#` would start a comment.
    this.titles.set(this.codes.length, shortened(name, LONGEST_TEXT).replaceAll('#', '♯'));
    this.pending |= STARTS_BUNDLE;
  }

  gap(): void {
    this.pending |= STARTS_BUNDLE;
  }

  bundle({ address, template, slots, relocations }: ListedBundle): void {
    if (this.sections.length === 0) this.section('');
    const section = this.sections[this.sections.length - 1];
    const position = this.codes.length;
    // Code does not run on across a hole.
    if (address !== section.end) this.pending |= STARTS_BUNDLE;
    section.start = Math.min(section.start, address);
    section.end = address + 16;
    let leaves = false;
    for (let slot = 0; slot < slots.length; slot++) {
      const { text, stopAfter } = slots[slot];
      const isPredicated = text.startsWith('(');
      const instruction = classify(
        isPredicated ? text.slice(text.indexOf(' ') + 1) : text,
        template[slot],
        isPredicated,
      );
      if (instruction) {
        this.add(instruction.type, text);
        leaves ||= instruction.leaves === true;
        if (instruction.target !== undefined) this.addTarget(section, address, instruction, relocations?.[slot]);
      } else {
        this.listed.nops += template[slot] === 'L' ? 2 : 1;
      }
      if (stopAfter) this.listed.stops++;
      if (stopAfter && this.codes.length) this.pending |= Flag.AfterStop;
    }
    if (leaves) this.pending |= STARTS_BUNDLE;
    this.listed.bundles++;
    if (this.codes.length === position) return;
    section.addresses.push(address);
    section.positions.push(position);
  }

  *eachText(): Generator<string> {
    for (const chunk of this.chunks) yield* chunk.split('\n');
    yield* this.texts;
  }

  private add(type: string, text: string): void {
    this.codes.push(typeOfLetter(type.charCodeAt(0)) | this.pending);
    this.pending = 0;
    const kept = text.length > LONGEST_TEXT ? shortened(text, LONGEST_TEXT) : text;
    this.textLength += kept.length;
    if (this.texts.push(kept) < TEXTS_PER_CHUNK) return;
    this.chunks.push(this.texts.join('\n'));
    this.texts = [];
  }

  /** Before linking, a branch to another symbol shows the address of its own bundle. No call really goes there. */
  private addTarget(
    section: Section,
    address: number,
    { target = '', isCall }: Instruction,
    relocation: string | undefined,
  ): void {
    if (relocation !== undefined) {
      const [name, offset = '0'] = relocation.split('+0x');
      if (name.startsWith('.')) this.relocated.push([copyOf(name), parseAddress(offset)]);
    } else if (!isCall || parseAddress(target) !== address) {
      section.targets.push(parseAddress(target));
    }
  }

  /** A target that holds only nops passes its start on to the next instruction. */
  private markStart(section: Section | undefined, target: number): void {
    const position = section?.positions.at(
      firstIndex(section.addresses.length, (at) => section.addresses[at] >= target),
    );
    if (position !== undefined) this.codes[position] |= STARTS_BUNDLE;
  }
}

function copyOf(slice: string): string {
  return Array.from(slice).join('');
}
