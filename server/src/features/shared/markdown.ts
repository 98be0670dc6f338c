import { type ClientExtras, COMMANDS } from '../../protocol';

export type HoverSupport = Partial<Pick<ClientExtras, 'commandLinks' | 'styledHovers'>>;

/**
 * Users' text as Markdown that shows exactly that text. It escapes only what could be markup or turn into a link,
 * since some editors show the backslashes.
 */
export function asMarkdown(text: string): string {
  return text.replace(/[\\`*[\]<>|~&$@]|(?<![\p{L}\d])_|_(?![\p{L}\d])|:(?=\S)|(?<=www)\./giu, '\\$&');
}

export function bullets(lines: readonly string[]): string {
  return lines.map((line) => `- ${line}`).join('\n');
}

/** `caption` must be Markdown already. VS Code shows a plain link only for a file on disk, so it gets a command. */
export function linkToLine(caption: string, uri: string, line: number, { styledHovers }: HoverSupport): string {
  if (styledHovers) return linkToCommand(caption, COMMANDS.openLine, [uri, line]);
  return `[${caption}](${asTarget(uri)}#L${line + 1})`;
}

export function linkToCommand(caption: string, command: string, args: readonly unknown[]): string {
  // VS Code decodes the arguments twice: with the link, and before it parses them.
  const query = encodeURIComponent(JSON.stringify(args).replaceAll('%', '\\u0025'));
  return `[${caption}](command:${command}?${asTarget(query)})`;
}

function asTarget(uri: string): string {
  return uri.replace(/[\s()<>\\"]/g, (character) =>
    encodeURIComponent(character).replace('(', '%28').replace(')', '%29'),
  );
}

/** For a client that shows no Markdown. Knows only what the hovers use. */
export function toPlainText(markdown: string): string {
  return markdown.replace(
    /\\(.)|`([^`]*)`|\]\([^)]*\)|\*\*|\[/g,
    (_, escaped?: string, code?: string) => escaped ?? code ?? '',
  );
}
