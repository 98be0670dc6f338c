/**
 * Users' text as Markdown that shows exactly that text. It escapes only what could be markup or turn into a link,
 * since some editors show the backslashes.
 */
export function asMarkdown(text: string): string {
  return text.replace(/[\\`*[\]<>|~&$@]|(?<![\p{L}\d])_|_(?![\p{L}\d])|:(?=\S)|(?<=www)\./giu, '\\$&');
}

/** `caption` must be Markdown already. */
export function linkToLine(caption: string, uri: string, line: number): string {
  const target = uri.replace(/[\s()<>\\"]/g, (character) =>
    encodeURIComponent(character).replace('(', '%28').replace(')', '%29'),
  );
  return `[${caption}](${target}#L${line + 1})`;
}

/** For a client that shows no Markdown. Knows only what the hovers use. */
export function toPlainText(markdown: string): string {
  return markdown
    .replace(/^\| :-.*\n/gm, '')
    .replace(/\\(.)|`([^`]*)`|\]\([^)]*\)|\*\*|\[/g, (_, escaped?: string, code?: string) => escaped ?? code ?? '');
}
