/** Results in the words that the editor, the pictures and the command line share. */
import { changeOf, type Result } from '../core/model/model';
import { counted } from './wording';

/** `4 bundles, 3 stops` */
export function describeResult({ bundles, stops }: Result): string {
  return `${counted(bundles, 'bundle')}, ${counted(stops, 'stop')}`;
}

/** A result as lenses and the status bar show it. */
export function describeOutcome(result: Result | undefined, provisional: boolean): string {
  return result ? describeResult(result) + provisionalMark(provisional) : 'no packing';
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
