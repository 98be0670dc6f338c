/** The bundle view. It follows the cursor and the edits, and fetches only the rows that the page has room for. */
import script from 'embed:../webview/bundle-page.ts';
import { type TextEditor, type Uri, window } from 'vscode';
import type { Place } from '../../../server/src/picture/model';
import type { Refusal } from '../../../server/src/protocol';
import { isProgram, type Server } from '../connection/server';
import { type Target, targetIn } from '../shared/targets';
import type { FromBundlePage, ToBundlePage } from './messages';
import type { PanelKind } from './page';
import { Panel } from './panel';

const KIND: PanelKind = {
  viewType: 'bundling.view',
  title: 'Bundles',
  follows: isProgram,
  script,
  body: `<div id="head"><svg id="summary" role="img"></svg></div>
<div id="grid" role="grid" tabindex="0" aria-label="Bundles. Arrow keys select an instruction, Enter goes to its line."><div id="spacer" role="presentation"><svg id="rows" role="rowgroup"></svg></div></div>
<div id="footer" role="status"></div>`,
  layout: `
#content { height: 100vh; display: flex; flex-direction: column; overflow: hidden; }
#head { flex: none; padding: 10px 12px 0; max-height: 45vh; overflow: hidden auto; }
#grid, #footer { border-top: 1px solid var(--border); }
#grid { flex: 1; overflow: hidden scroll; padding-left: 12px; }
#rows { position: sticky; top: 0; user-select: none; }
#footer { flex: none; padding: 5px 12px; font-size: 12px; min-height: 4.2em; white-space: pre-line; }
[data-line]:hover .slot { fill-opacity: 0.45; }`,
};

export class BundleView extends Panel<FromBundlePage, ToBundlePage> {
  private window: { first: number; count: number } | undefined;
  /** What the next request should do beside fetching the window. */
  private reveals = false;
  private select: Place | undefined;

  constructor(server: Server, extensionUri: Uri) {
    super(server, extensionUri, KIND);
    this.listeners.push(
      window.onDidChangeActiveTextEditor((editor) => this.follow(editor)),
      window.onDidChangeTextEditorSelection(({ textEditor }) => this.follow(textEditor)),
    );
  }

  override show(target: Target): Promise<boolean> {
    this.reveals = true;
    return super.show(target);
  }

  protected override edited(): void {
    this.reveals = true;
    super.edited();
  }

  protected receive(message: FromBundlePage): void {
    if ('window' in message) {
      this.reveals ||= message.isFirst;
      this.window = message.window;
    } else if ('select' in message) {
      [this.reveals, this.select] = [true, message.select];
    } else if (this.target) {
      void this.goTo(this.target.document, message.open, message.focus);
      this.target = { document: this.target.document, line: message.open };
    }
    this.update();
  }

  protected draw({ document, line }: Target): Promise<{ svg: string; note?: string } | Refusal> {
    return this.server.request('bundling/svg', document, { line, first: this.window?.first });
  }

  protected async fetch(): Promise<ToBundlePage | Refusal | undefined> {
    const { target, window: rows, reveals, select } = this;
    if (!rows) return undefined;
    if (!target) return { refusal: 'Open an instruction file or judge input to see its bundles.' };
    const { document } = target;
    [this.reveals, this.select] = [false, undefined];
    const answer = await this.server.request('bundling/view', document, { line: target.line, ...rows, select });
    if (this.target?.document !== document || (answer.version ?? document.version) !== document.version) {
      // The event that outdated this answer has asked for the next one.
      this.reveals ||= reveals;
      return undefined;
    }
    if ('picture' in answer && select && answer.picture.selection)
      this.target = { document, line: answer.picture.selection.line };
    return 'picture' in answer ? { picture: answer.picture, reveal: reveals } : answer;
  }

  private follow(editor: TextEditor | undefined): void {
    if (!this.panel || !editor || !isProgram(editor.document)) return;
    if (editor.document === this.target?.document && editor.selection.active.line === this.target.line) return;
    [this.target, this.reveals] = [targetIn(editor), true];
    this.update();
  }
}
