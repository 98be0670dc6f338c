/**
 * Counts the bundles of a workload under 32 tables at once, in less time than one solve takes.
 *
 * Stops do not matter here, since one more may always stand between two bundles. The fewest bundles then come from a
 * greedy rule: always take the longest run that the table offers. All that it must remember is where the next bundle
 * starts. That fits in bits, so one 32-bit number follows 32 tables, each in its own bit, called a *lane*.
 *
 * For the program `A A B A`, with `AAB 0` in lane 0 and `ABA 0` in lane 1, a bundle starts at the 1s:
 *
 *     position  A A B A
 *     lane 0    1 0 0 1    two bundles: AAB, A
 *     lane 1    1 0 1 0    two bundles: AA, BA
 *
 * No bundle reaches across a `---`. So a segment between two of those is counted once, however often it occurs.
 */
import type { Sliced } from '../../base/sliced';
import type { Program } from '../model/model';
import { type JoinedWorkload, weightOf } from '../model/workload';
import { allowedAt, cutsOfRun } from '../solver/rating';
import type { RunTable } from '../solver/table';

export const LANES = 32;

/** Positions between two yields. */
const SLICE = 255 * 128;
const NIBBLES = 0x11111111;
const BYTES = 0x0f0f0f0f;

export class BundleCounter {
  /** For each *lookahead* (the next three types and how they may be cut), the lanes that offer its pair and its triple. */
  private readonly lanesOfLookaheads: Int32Array;

  private constructor(
    /** For each lookahead: the run of two, its allowed cuts, the run of three, its allowed cuts. */
    private readonly lookaheads: Int32Array,
    /** The lookaheads of the distinct segments. A segment is in the group of how often it counts. */
    private readonly groups: readonly Group[],
  ) {
    this.lanesOfLookaheads = new Int32Array(lookaheads.length / 2);
  }

  /** The table must take every type of the program. Only its digits matter. */
  static *prepare(table: RunTable, workload: JoinedWorkload): Sliced<BundleCounter> {
    const { lookaheads, sequence } = yield* lookaheadsOf(table, workload.program);
    return new BundleCounter(lookaheads, yield* groupSegments(sequence, workload));
  }

  /** How many positions one count goes through. */
  get size(): number {
    return this.groups.reduce((sum, { sequence }) => sum + sequence.length, this.lookaheads.length);
  }

  /** `offered` has, for each entry, a bit for each lane whose table offers it. A lane must take every type. */
  *count(offered: Int32Array): Sliced<number[]> {
    const { lookaheads, lanesOfLookaheads } = this;
    for (let at = 0; at < lanesOfLookaheads.length; at++) {
      const [entry, cutSet] = [lookaheads[2 * at] * 4, lookaheads[2 * at + 1]];
      let lanes = 0;
      for (let cut = 0; cut < 4; cut++) if ((cutSet >> cut) & 1) lanes |= offered[entry + cut];
      lanesOfLookaheads[at] = lanes;
    }
    const totals = new Array<number>(LANES).fill(0);
    for (const { sequence: group, count } of this.groups) {
      const starts: Starts = { here: -1, next: 0 };
      for (let from = 0; from < group.length; from += SLICE) {
        if (from) yield;
        countStarts(group, from, Math.min(from + SLICE, group.length), lanesOfLookaheads, starts, totals, count);
      }
    }
    return totals;
  }
}

interface Group {
  readonly sequence: Int32Array;
  readonly count: number;
}

/** The lanes in which a bundle starts at the position in hand, and at the next. In the others it starts after that. */
interface Starts {
  here: number;
  next: number;
}

const byteSums = new Int32Array(8);

/**
 * The hot loop. Each lane is summed in four bits for 15 positions, then in eight for 255, and only then on its own. With a
 * plain sum for each lane, advice takes four times as long.
 */
function countStarts(
  group: Int32Array,
  from: number,
  to: number,
  lanes: Int32Array,
  starts: Starts,
  totals: number[],
  weight: number,
): void {
  let { here, next } = starts;
  for (let at = from; at < to;) {
    byteSums.fill(0);
    for (const end = Math.min(at + 255, to); at < end;) {
      let a = 0,
        b = 0,
        c = 0,
        d = 0;
      for (const stop = Math.min(at + 15, end); at < stop; at++) {
        a = (a + (here & NIBBLES)) | 0;
        b = (b + ((here >>> 1) & NIBBLES)) | 0;
        c = (c + ((here >>> 2) & NIBBLES)) | 0;
        d = (d + ((here >>> 3) & NIBBLES)) | 0;
        const lookahead = group[at];
        const pairs = lanes[lookahead];
        const later = ~(here | next) | (here & pairs & ~lanes[lookahead + 1]);
        here = next | (here & ~pairs);
        next = later;
      }
      byteSums[0] += a & BYTES;
      byteSums[1] += b & BYTES;
      byteSums[2] += c & BYTES;
      byteSums[3] += d & BYTES;
      byteSums[4] += (a >>> 4) & BYTES;
      byteSums[5] += (b >>> 4) & BYTES;
      byteSums[6] += (c >>> 4) & BYTES;
      byteSums[7] += (d >>> 4) & BYTES;
    }
    for (let lane = 0; lane < LANES; lane++) totals[lane] += weight * ((byteSums[lane & 7] >>> (lane & 24)) & 255);
  }
  starts.here = here;
  starts.next = next;
}

/** The sequence has twice the number of each position's lookahead. Lookahead 0 is the end of a segment. */
function* lookaheadsOf(
  { digits, radix }: RunTable,
  program: Program,
): Sliced<{ lookaheads: Int32Array; sequence: Int32Array }> {
  const { length, types } = program;
  const sequence = new Int32Array(length);
  const lookaheads = [0, 0, 0, 0];
  const known = new Map<number, number>();
  const fill = (from: number, to: number): void => {
    for (let at = from; at < to; at++) {
      const allowed = at + 1 < length ? allowedAt(program, at) : 0;
      if (cutsOfRun(allowed, 2) === 0) continue;
      const pair = digits[types[at]] * radix + digits[types[at + 1]];
      const triple = cutsOfRun(allowed, 3) ? pair * radix + digits[types[at + 2]] : pair * radix;
      const key = (triple << 8) | (allowed >> 4);
      let lookahead = known.get(key);
      if (lookahead === undefined) {
        known.set(key, (lookahead = lookaheads.length / 2));
        lookaheads.push(pair, cutsOfRun(allowed, 2), triple, cutsOfRun(allowed, 3));
      }
      sequence[at] = lookahead;
    }
  };
  for (let from = 0; from < length; from += SLICE / 8) {
    fill(from, Math.min(from + SLICE / 8, length));
    yield;
  }
  return { lookaheads: Int32Array.from(lookaheads), sequence };
}

function* groupSegments(sequence: Int32Array, { parts, starts }: JoinedWorkload): Sliced<Group[]> {
  const segments: { start: number; end: number; count: number }[] = [];
  const byHash = new Map<number, (typeof segments)[number]>();
  for (let start = 0, part = 0, pause = SLICE / 8; start < sequence.length;) {
    while (starts[part + 1] <= start) part++;
    const weight = weightOf(parts.programs[part]);
    let [end, hash] = [start, 0];
    do hash = (Math.imul(hash, 0x01000193) + sequence[end] + 1) | 0;
    while (sequence[end++] !== 0);
    const twin = byHash.get(hash >> 2);
    if (twin && isRepeat(sequence, twin.start, start, end)) twin.count += weight;
    else byHash.set(hash >> 2, segments[segments.push({ start, end, count: weight }) - 1]);
    start = end;
    if (start < pause) continue;
    pause = start + SLICE / 8;
    yield;
  }
  const byCount = new Map<number, typeof segments>();
  for (const segment of segments) if (!byCount.get(segment.count)?.push(segment)) byCount.set(segment.count, [segment]);
  const groups: Group[] = [];
  for (const [count, members] of byCount) {
    const group = new Int32Array(members.reduce((sum, { start, end }) => sum + end - start, 0));
    let size = 0;
    for (const { start, end } of members) for (let at = start; at < end; at++) group[size++] = sequence[at];
    groups.push({ sequence: group, count });
    yield;
  }
  return groups;
}

function isRepeat(sequence: Int32Array, first: number, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (sequence[at] !== sequence[first + at - start]) return false;
  return true;
}
