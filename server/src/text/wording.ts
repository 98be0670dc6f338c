/** Numbers and users' text as they appear in messages. */

export function grouped(value: number): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** `1 bundle`, `1,200 bundles` */
export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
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
