/** Users' text as Markdown that shows exactly that text. */
export function escape(text: string): string {
  return text.replace(/[!-/:-@[-`{-~]/g, '\\$&');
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
  return markdown.replace(/\\(.)|\]\([^)]*\)|\*\*|[`[]/g, (_, escaped: string | undefined) => escaped ?? '');
}
