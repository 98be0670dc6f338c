/** Marks where the unsaved edits to a profile have changed a program's packing, and steps through those places. */

import {
  commands,
  type DecorationOptions,
  type Disposable,
  OverviewRulerLane,
  Range,
  type TextDocument,
  type TextEditorDecorationType,
  ThemeColor,
  window,
  workspace,
} from 'vscode';
import type { PackingChange } from '../../../server/src/protocol';
import { describeDifference } from '../../../server/src/text/results';
import { grouped } from '../../../server/src/text/wording';
import { reveal } from '../shared/edits';
import { isOurs, isProgram, type Server } from '../connection/server';
import type { Target } from '../shared/targets';

/** The marks move with the text by themselves, so they can wait for a pause in the typing. */
const QUIET_MS = 200;

/** Gains and losses differ not only in colour, but also in their sign and in their side of the scroll bar. */
function markFor(colour: string, overviewRulerLane: OverviewRulerLane): TextEditorDecorationType {
  const color = new ThemeColor(colour);
  return window.createTextEditorDecorationType({
    after: { color, margin: '0 0 0 2ch' },
    overviewRulerColor: color,
    overviewRulerLane,
  });
}

export class Changes implements Disposable {
  private readonly gain = markFor('charts.green', OverviewRulerLane.Left);
  private readonly loss = markFor('editorWarning.foreground', OverviewRulerLane.Right);
  private readonly listeners: Disposable[];
  private timer: ReturnType<typeof setTimeout> | undefined;
  private hasMarks = false;

  constructor(private readonly server: Server) {
    const update = (): void => {
      clearTimeout(this.timer);
      if (this.hasMarks || hasUnsavedProfile())
        this.timer = setTimeout(() => void this.mark().catch(() => undefined), QUIET_MS);
    };
    this.listeners = [
      this.gain,
      this.loss,
      workspace.onDidChangeTextDocument(({ document }) => isOurs(document) && update()),
      workspace.onDidSaveTextDocument(update),
      window.onDidChangeVisibleTextEditors(update),
      server.on('bundling/viewChanged', update),
    ];
  }

  /** Goes to the next change after the target's line, or to the last one before it. At either end of the file it wraps around. */
  async step({ document, line }: Target, direction: 'next' | 'previous'): Promise<void> {
    const changes = await this.changesIn(document);
    const change =
      direction === 'next'
        ? (changes.find((one) => one.line > line) ?? changes.at(0))
        : (changes.findLast(({ endLine }) => endLine < line) ?? changes.at(-1));
    if (!change) {
      void window.showInformationMessage(
        'No unsaved edit to the profile changes the bundles or stops of this program.',
      );
      return;
    }
    await reveal(document.uri, { selection: new Range(change.line, 0, change.line, 0) });
    const figures = describeDifference(change);
    window.setStatusBarMessage(
      `Change ${grouped(changes.indexOf(change) + 1)} of ${grouped(changes.length)}: ${figures}`,
      4000,
    );
  }

  dispose(): void {
    clearTimeout(this.timer);
    for (const listener of this.listeners) listener.dispose();
  }

  private async changesIn(document: TextDocument): Promise<PackingChange[]> {
    const mayHave = isOurs(document) && document.languageId === 'bundling-instructions' && hasUnsavedProfile();
    return mayHave ? (await this.server.request('bundling/changes', document, {})).changes : [];
  }

  private async mark(): Promise<void> {
    const isGain = ({ bundles, stops }: PackingChange): boolean => (bundles || stops) < 0;
    this.hasMarks = hasUnsavedProfile();
    await commands.executeCommand('setContext', 'bundling.hasUnsavedProfile', this.hasMarks);
    for (const editor of window.visibleTextEditors) {
      const { version } = editor.document;
      const changes = await this.changesIn(editor.document);
      // A later edit has asked for new marks already.
      if (editor.document.version !== version) continue;
      const markOf = (change: PackingChange): DecorationOptions => {
        const { end } = editor.document.lineAt(change.line).range;
        return { range: new Range(end, end), renderOptions: { after: { contentText: describeDifference(change) } } };
      };
      editor.setDecorations(this.gain, changes.filter(isGain).map(markOf));
      editor.setDecorations(this.loss, changes.filter((change) => !isGain(change)).map(markOf));
    }
  }
}

function hasUnsavedProfile(): boolean {
  return workspace.textDocuments.some((document) => document.isDirty && isOurs(document) && !isProgram(document));
}
