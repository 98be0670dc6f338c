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
