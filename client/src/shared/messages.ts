import { window } from 'vscode';

export const READ_ONLY = 'The file cannot be edited. It may be read-only.';
export const OUTDATED = 'The text changed in the meantime, so nothing was done. Try again.';

export function refuse(reason: string): void {
  void window.showWarningMessage(plain(reason));
}

/** A notification would turn `[text](target)` in a file's name into a link. */
export function plain(message: string): string {
  return message.replaceAll('](', ']\u200b(');
}
