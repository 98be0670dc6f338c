import { eastAsianWidth } from 'get-east-asian-width';

const TAB = 4;

/** How many columns a text takes from the start of a line, in a monospaced font. */
export function displayWidth(text: string): number {
  if (!/[^ -~]/.test(text)) return text.length;
  let width = 0;
  for (const character of text) {
    if (character === '\t') width += TAB - (width % TAB);
    else if (!/[\p{Mn}\p{Me}\p{Cf}]/u.test(character)) width += eastAsianWidth(character.codePointAt(0) ?? 0);
  }
  return width;
}

export function padToWidth(text: string, width: number): string {
  return text + ' '.repeat(Math.max(width - displayWidth(text), 0));
}

/**
 * Cuts a text so that it is at most `room` wide. Long names often differ only at their ends, so those are cut in the `middle`.
 * `widthOf` measures a text.
 */
export function cutToFit(
  text: string,
  room: number,
  where: 'middle' | 'end',
  widthOf: (text: string) => number,
): string {
  if (widthOf(text) <= room) return text;
  const characters = Array.from(text);
  let [head, tail, used] = [0, 0, widthOf('…')];
  for (;;) {
    const isAtTail = where === 'middle' && tail < head;
    used += widthOf(characters[isAtTail ? characters.length - 1 - tail : head] ?? '…');
    if (used > room)
      return `${characters.slice(0, head).join('')}…${characters.slice(characters.length - tail).join('')}`;
    if (isAtTail) tail++;
    else head++;
  }
}
