import { MAX_LINE_LENGTH } from './limits';

const encoder = new TextEncoder();
const decoder = new TextDecoder();
const scratch = new Uint8Array(4 * MAX_LINE_LENGTH);
/** What a table has until its first label. It is never written to. */
const NONE = { characters: new Uint8Array(0), numbers: new Int32Array(1) };

/**
 * Gives each label of a document a small number, from 1, so that resolving labels needs no strings.
 * A hash table in typed arrays: a Map would need a string for every look-up, and keep one per label.
 */
export class Symbols {
  size = 0;
  /** The names in UTF-8, one after another. Name `id` ends at `ends[id]`. */
  private characters = NONE.characters;
  private ends = NONE.numbers;
  private hashes = NONE.numbers;
  /** Open addressing, at most half full. 0 marks a free slot. */
  private slots = NONE.numbers;

  /** Of the name from `start` to `end` in a text of UTF-8. */
  intern(text: Uint8Array, start: number, end: number): number {
    if (this.size + 1 === this.ends.length) this.grow();
    const hash = hashOf(text, start, end);
    const slot = this.slotOf(hash, text, start, end);
    if (this.slots[slot]) return this.slots[slot];

    const id = (this.slots[slot] = ++this.size);
    const from = this.ends[id - 1];
    if (from + end - start > this.characters.length)
      this.characters = copyInto(new Uint8Array(2 * (from + end - start)), this.characters);
    for (let at = start; at < end; at++) this.characters[from + at - start] = text[at];
    this.ends[id] = from + end - start;
    this.hashes[id] = hash;
    return id;
  }

  internName(name: string): number {
    return this.intern(scratch, 0, encoder.encodeInto(name, scratch).written);
  }

  /** 0 for a name that was never seen. */
  idOf(name: string): number {
    const { written } = encoder.encodeInto(name, scratch);
    return this.slots[this.slotOf(hashOf(scratch, 0, written), scratch, 0, written)];
  }

  nameOf(id: number): string {
    return decoder.decode(this.characters.subarray(this.ends[id - 1], this.ends[id]));
  }

  /** The slot that holds the name, or the free one where it belongs. */
  private slotOf(hash: number, text: Uint8Array, start: number, end: number): number {
    const { slots, hashes, ends, characters } = this;
    for (let slot = hash & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      const id = slots[slot];
      if (id === 0) return slot;
      if (hashes[id] !== hash || ends[id] - ends[id - 1] !== end - start) continue;
      let at = start;
      while (at < end && characters[ends[id] - end + at] === text[at]) at++;
      if (at === end) return slot;
    }
  }

  private grow(): void {
    this.ends = copyInto(new Int32Array(Math.max(2 * this.ends.length, 16)), this.ends);
    this.hashes = copyInto(new Int32Array(this.ends.length), this.hashes);
    const slots = (this.slots = new Int32Array(2 * this.ends.length));
    for (let id = 1; id <= this.size; id++) {
      let slot = this.hashes[id] & (slots.length - 1);
      while (slots[slot]) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = id;
    }
  }
}

/** FNV-1a, with the high bits folded in. */
function hashOf(text: Uint8Array, start: number, end: number): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ text[at], 0x01000193);
  return hash ^ (hash >>> 15);
}

function copyInto<T extends Int32Array | Uint8Array>(larger: T, old: T): T {
  larger.set(old);
  return larger;
}
