/** Results in the words that the editor, the pictures and the command line share. */
import { changeOf, type Result } from '../core/model/model';
import type { Total } from '../core/model/workload';
import { counted } from './wording';

/** `4 bundles, 3 stops` */
export function describeResult({ bundles, stops }: Result): string {
  return `${counted(bundles, 'bundle')}, ${counted(stops, 'stop')}`;
}

/** `400 bundles, 300 stops (weighted)` */
export function describeTotal(total: Total): string {
  return describeResult(total) + weightedMark(total);
}

export function weightedMark({ unweighted }: Total): string {
  return unweighted ? ' (weighted)' : '';
}

/** The sentence that goes with a weighted total. None for any other. */
export function describeCodeSize({ unweighted }: Total): string[] {
  return unweighted ? [`Without the weights, the code takes ${describeResult(unweighted)}.`] : [];
}

/** A result or a total as lenses and the status bar show it. */
export function describeOutcome(total: Total | undefined, provisional: boolean): string {
  return total ? describeTotal(total) + provisionalMark(provisional) : 'no packing';
}

export function provisionalMark(provisional: boolean): string {
  return provisional ? ' (provisional)' : '';
}

export function describeChange(from: Result, to: Result): string {
  return describeDifference(changeOf(from, to));
}

/** `−12 bundles, +1 stop`; empty for none. */
export function describeDifference({ bundles, stops }: Result): string {
  const part = (change: number, noun: string): string[] =>
    change === 0 ? [] : [`${change > 0 ? '+' : '−'}${counted(Math.abs(change), noun)}`];
  return [...part(bundles, 'bundle'), ...part(stops, 'stop')].join(', ');
}
