/** The panel beside the editor. It follows the cursor and the edits, and fetches only the rows that the page has room for. */
import { type Disposable, Range, type TextEditor, Uri, ViewColumn, type WebviewPanel, window, workspace } from 'vscode';
import type { Place } from '../../../server/src/picture/model';
import { refuse, type Target } from '../editing';
import { isProgram, type Server } from '../server';
import type { FromPage, ToPage } from './messages';
import { pageFor } from './page';

/** After an edit, the old picture is hidden if the new one takes longer than this. */
const PATIENCE_MS = 200;

export class BundleView implements Disposable {
  private panel: WebviewPanel | undefined;
  private target: Target | undefined;
  private window: { first: number; count: number } | undefined;
  /** What the next request should do beside fetching the window. */
  private pending: { reveal: boolean; select?: Place } | undefined;
  private isFetching = false;
  private overdue: NodeJS.Timeout | undefined;
  private readonly listeners: Disposable[];

  constructor(
    private readonly server: Server,
    private readonly extensionUri: Uri,
  ) {
    this.listeners = [
      window.onDidChangeActiveTextEditor((editor) => this.follow(editor)),
      window.onDidChangeTextEditorSelection(({ textEditor }) => this.follow(textEditor)),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (document !== this.target?.document || contentChanges.length === 0) return;
        this.overdue ??= setTimeout(() => this.post({ stale: true }), PATIENCE_MS);
        this.update({ reveal: true });
      }),
      workspace.onDidCloseTextDocument((document) => {
        if (document !== this.target?.document) return;
        this.target = undefined;
        this.update({ reveal: false });
      }),
      server.on('bundling/viewChanged', ({ uri }) => {
        if (this.target && uri === server.uriOf(this.target.document)) this.update({ reveal: false });
      }),
      server.client.onDidChangeState(() => this.update({ reveal: false })),
    ];
  }

  show(target: Target): void {
    if (!isProgram(target.document))
      return refuse('The bundle view shows an instruction file or judge input. Open one first.');
    this.target = target;
    if (this.panel) this.panel.reveal();
    else this.panel = this.createPanel();
    this.update({ reveal: true });
  }

  dispose(): void {
    this.panel?.dispose();
    for (const listener of this.listeners) listener.dispose();
  }

  private createPanel(): WebviewPanel {
    const dist = Uri.joinPath(this.extensionUri, 'dist');
    const place = { viewColumn: ViewColumn.Beside, preserveFocus: true };
    const panel = window.createWebviewPanel('bundling.view', 'Bundles', place, {
      enableScripts: true,
      localResourceRoots: [dist],
    });
    panel.iconPath = Uri.joinPath(this.extensionUri, 'client', 'media', 'icon.png');
    panel.webview.html = pageFor(panel.webview.asWebviewUri(Uri.joinPath(dist, 'webview.js')).toString());
    panel.webview.onDidReceiveMessage((message: FromPage) => this.receive(message));
    // A hidden page is thrown away, and asks anew when it is shown again.
    panel.onDidChangeViewState(() => (this.window = panel.visible ? this.window : undefined));
    panel.onDidDispose(() => (this.panel = this.window = this.target = undefined));
    return panel;
  }

  private receive(message: FromPage): void {
    if ('window' in message) {
      const isFirst = !this.window;
      this.window = message.window;
      this.update({ reveal: isFirst });
    } else if ('select' in message) {
      this.update({ reveal: true, select: message.select });
    } else if (this.target) {
      const { document } = this.target;
      const line = document.lineAt(Math.min(message.open, document.lineCount - 1));
      const at = line.range.start.translate(0, line.firstNonWhitespaceCharacterIndex);
      const viewColumn = window.visibleTextEditors.find((editor) => editor.document === document)?.viewColumn;
      const elsewhere = this.panel?.viewColumn === ViewColumn.One ? ViewColumn.Beside : ViewColumn.One;
      void window.showTextDocument(document, {
        viewColumn: viewColumn ?? elsewhere,
        selection: new Range(at, at),
        preserveFocus: !message.focus,
      });
      this.target = { document, line: line.lineNumber };
      this.update({ reveal: false });
    }
  }

  private follow(editor: TextEditor | undefined): void {
    if (!this.panel || !editor || !isProgram(editor.document)) return;
    const { line } = editor.selection.active;
    if (editor.document === this.target?.document && line === this.target.line) return;
    this.target = { document: editor.document, line };
    this.update({ reveal: true });
  }

  /** One request at a time. Whatever is asked for meanwhile becomes one more. */
  private update({ reveal, select }: { reveal: boolean; select?: Place }): void {
    this.pending = { reveal: reveal || (this.pending?.reveal ?? false), select: select ?? this.pending?.select };
    if (this.isFetching || !this.window) return;
    const wanted = this.pending;
    this.pending = undefined;
    this.isFetching = true;
    void this.fetch(wanted).finally(() => {
      this.isFetching = false;
      if (this.pending) this.update(this.pending);
    });
  }

  private async fetch({ reveal, select }: { reveal: boolean; select?: Place }): Promise<void> {
    const { target, window: rows } = this;
    if (!target || !rows) return this.post({ refusal: 'Open an instruction file or judge input to see its bundles.' });
    const { document } = target;
    const stopped = { version: document.version, refusal: 'The language server is not running.' };
    const answer = this.server.client.isRunning()
      ? await this.server
          .request('bundling/view', document, { line: target.line, ...rows, select })
          .catch(() => stopped)
      : stopped;
    if (this.target?.document !== document || (answer.version ?? document.version) !== document.version) {
      // The event that outdated this answer has asked for the next one.
      this.pending = { select: this.pending?.select, reveal: reveal || (this.pending?.reveal ?? false) };
      return;
    }
    if ('picture' in answer && select && answer.picture.selection)
      this.target = { document, line: answer.picture.selection.line };
    this.post('picture' in answer ? { picture: answer.picture, reveal } : answer);
  }

  private post(message: ToPage): void {
    clearTimeout(this.overdue);
    this.overdue = undefined;
    void this.panel?.webview.postMessage(message);
  }
}
