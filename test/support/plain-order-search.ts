/**
 * The yardstick for reordering, for one block of up to 30 instructions. It goes bundle by bundle, tries every filling of
 * every template, and keeps the 2,000 best states of a level. It uses no lower bound.
 */

import { slotsOf, stopOf, typesForSlot } from '../../server/src/core/model/model';
import { sizeOf } from '../../server/src/reorder/window';

const WIDTH = 2000;

/** `lines` are those of `kernelLines`, whose last is a branch. */
export function plainOrderSearch(profile, lines) {
  const setOf = (numbers) => numbers.reduce((set, number) => set | (1 << (number - 1)), 0);
  const all = 2 ** lines.length - 1;
  const types = lines.map((line) => line.charCodeAt(0) - 65);
  const needs = lines.map((line) => setOf(line.match(/(?<= )\d+/g) ?? []));
  const before = lines.map((line, at) => (line[0] === 'B' ? 2 ** at - 1 : setOf(line.match(/\d+/g) ?? [])));
  const templates = profile.templates.map((template) => ({
    stop: stopOf(template),
    takers: slotsOf(template).map((slot) =>
      [...types.keys()].filter((at) => typesForSlot(profile, slot).includes(types[at])),
    ),
  }));
  let [states, isProven] = [[{ placed: 0, pending: 0, stops: 0 }], true];
  for (let bundles = 1; ; bundles++) {
    const level = new Map();
    const fill = (template, slot, start, placed, pending, stops) => {
      if (slot > 0 && template.stop === slot) [pending, stops] = [0, stops + 1];
      if (slot < 3) {
        fill(template, slot + 1, start, placed, pending, stops);
        for (const at of template.takers[slot])
          if (!((placed >> at) & 1) && !(before[at] & ~placed) && !(needs[at] & pending))
            fill(template, slot + 1, start, placed | (1 << at), pending | (1 << at), stops);
        return;
      }
      const known = level.get(placed);
      if (placed === start || known?.stops < stops) return;
      const awaited = pending & needs.reduce((set, own, at) => ((placed >> at) & 1 ? set : set | own), 0);
      if (known?.stops === stops) known.pendings.add(awaited);
      else level.set(placed, { stops, pendings: new Set([awaited]) });
    };
    for (const { placed, pending, stops } of states) {
      for (const template of templates) {
        fill(template, 0, placed, placed, pending, stops);
        if (pending) fill(template, 0, placed, placed, 0, stops + 1);
      }
    }
    if (level.has(all)) return { bundles, stops: level.get(all).stops, optimal: isProven };
    states = [...level].flatMap(([placed, { stops, pendings }]) =>
      [...pendings].map((pending) => ({ placed, pending, stops })),
    );
    isProven &&= states.length <= WIDTH;
    states = states.sort((a, b) => sizeOf(b.placed) - sizeOf(a.placed) || a.stops - b.stops).slice(0, WIDTH);
  }
}
