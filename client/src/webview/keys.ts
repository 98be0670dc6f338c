import type { Picture, Place } from '../../../server/src/picture/model';

/** The place that a key moves the selection to, if it is one of ours. The server moves off an empty slot. */
export function placeAfter(key: string, { selection, rows, summary }: Picture, page: number): Place | undefined {
  const { bundle, slot } = selection ?? { bundle: rows.at(0)?.bundle ?? 0, slot: 0 };
  const slots = rows.find((row) => row.bundle === bundle)?.slots ?? [];
  const filled = slots.flatMap(({ instruction }, index) => (instruction ? index : []));
  const [left, right] = [filled.findLast((index) => index < slot), filled.find((index) => index > slot)];
  const last = { bundle: summary.bundles - 1, slot: 2 };
  const first = { bundle: 0, slot: 0 };
  const places: Record<string, Place | undefined> = {
    ArrowLeft: left !== undefined ? { bundle, slot: left } : bundle > 0 ? { bundle: bundle - 1, slot: 2 } : first,
    ArrowRight:
      right !== undefined ? { bundle, slot: right } : bundle < last.bundle ? { bundle: bundle + 1, slot: 0 } : last,
    ArrowUp: { bundle: bundle - 1, slot },
    ArrowDown: { bundle: bundle + 1, slot },
    PageUp: { bundle: bundle - page, slot },
    PageDown: { bundle: bundle + page, slot },
    Home: first,
    End: last,
  };
  return places[key];
}
