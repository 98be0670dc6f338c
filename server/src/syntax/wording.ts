/** Numbers and users' text as they appear in messages. */
import type { Result } from '../core/model';

export function grouped(value: number): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** `1 bundle`, `1,200 bundles` */
export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}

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

/** `−12 bundles, +1 stop`; empty for no change. */
export function describeChange(from: Result, to: Result): string {
  const part = (change: number, noun: string): string[] =>
    change === 0 ? [] : [`${change > 0 ? '+' : '−'}${counted(Math.abs(change), noun)}`];
  return [...part(to.bundles - from.bundles, 'bundle'), ...part(to.stops - from.stops, 'stop')].join(', ');
}

/** `a, b and 3 more` */
export function listed(items: readonly string[], most = 5): string {
  const shown = items.length > most ? [...items.slice(0, most), `${grouped(items.length - most)} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1) ?? ''}` : shown.join('');
}

/** Text from a file with nothing in it that a terminal would obey or a protocol reject. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}\ufffe\uffff]/gu, (character) =>
    character === '\t' ? ' ' : '\ufffd',
  );
}

export function shortened(text: string, most: number): string {
  const characters = Array.from(printable(text.slice(0, 2 * most + 2)));
  return characters.length > most ? `${characters.slice(0, most - 1).join('')}…` : characters.join('');
}

export function quoted(text: string, most = 40): string {
  return `'${shortened(text, most)}'`;
}
