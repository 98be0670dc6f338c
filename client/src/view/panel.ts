/** What the two views share: a panel beside the editor that is about one file, comes back after a reload, and is never stale. */
import { type Disposable, Range, type TextDocument, Uri, type WebviewPanel, window, workspace } from 'vscode';
import type { Refusal } from '../../../server/src/protocol';
import { stemOf } from '../../../server/src/text/paths';
import { folderBeside, reveal, writeText } from '../shared/edits';
import { plain, refuse } from '../shared/messages';
import { isOurs, type Server } from '../connection/server';
import { type Target, targetIn } from '../shared/targets';
import type { SavedState, Stale } from './messages';
import { isAtOrBelow, renamed } from './moved-files';
import { pageFor, type PanelKind } from './page';
import { columnForView } from './placement';

/** After a change, the old picture is hidden if the new one takes longer than this. */
const PATIENCE_MS = 200;

export abstract class Panel<FromPage extends object, ToPage extends object> implements Disposable {
  protected panel: WebviewPanel | undefined;
  protected target: Target | undefined;
  protected readonly listeners: Disposable[];
  private overdue: ReturnType<typeof setTimeout> | undefined;
  private isFetching = false;
  private isOwed = false;
  /** The last message to the page, unless the page has asked for something since. */
  private posted: string | undefined;

  constructor(
    protected readonly server: Server,
    private readonly extensionUri: Uri,
    private readonly kind: PanelKind,
  ) {
    const findTarget = (): unknown => this.panel && !this.target && this.aim(undefined);
    this.listeners = [
      window.registerWebviewPanelSerializer(kind.viewType, {
        deserializeWebviewPanel: (panel, state?: SavedState) => this.restore(panel, state),
      }),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (document === this.target?.document && contentChanges.length) this.edited();
      }),
      workspace.onDidCloseTextDocument((document) => {
        if (document !== this.target?.document) return;
        const { line } = this.target;
        this.target = undefined;
        // VS Code closes a document some time after its last tab. The view is still about that file.
        if (document.isUntitled || !document.isClosed) this.update();
        else void this.aim({ uri: document.uri.toString(), line });
      }),
      workspace.onDidRenameFiles(({ files }) => {
        const { target } = this;
        const uri = target && renamed(target.document.uri, files);
        if (!uri) return;
        this.target = undefined;
        void this.aim({ uri: uri.toString(), line: target.line }, true);
      }),
      workspace.onDidDeleteFiles(({ files }) => {
        if (!files.some((gone) => this.target && isAtOrBelow(this.target.document.uri, gone))) return;
        this.target = undefined;
        void this.aim(undefined);
      }),
      window.onDidChangeVisibleTextEditors(findTarget),
      workspace.onDidOpenTextDocument(findTarget),
      server.on('bundling/viewChanged', ({ uri }) => {
        if (this.target && uri === server.uriOf(this.target.document)) this.outdate();
      }),
      server.client.onDidChangeState(() => this.update()),
    ];
  }

  /** 3 with the focus, 2 in sight, 1 behind another tab, and 0 if it is closed. */
  get prominence(): number {
    return !this.panel ? 0 : this.panel.active ? 3 : this.panel.visible ? 2 : 1;
  }

  async show(target: Target): Promise<boolean> {
    const viewColumn = await columnForView(target.document, this.panel?.viewColumn);
    this.target = target;
    if (this.panel) this.panel.reveal(viewColumn, true);
    else
      this.adopt(
        window.createWebviewPanel(
          this.kind.viewType,
          this.kind.title,
          { viewColumn, preserveFocus: true },
          // So that its sort, scroll and selection outlast another tab that covers it.
          { enableScripts: true, retainContextWhenHidden: true },
        ),
      );
    this.update();
    return true;
  }

  /** Asks where to, and writes what the view shows as an SVG file. */
  async export(): Promise<void> {
    const { target } = this;
    if (!target) return refuse('Open the bundle view or the profile view first.');
    const drawn = await this.draw(target);
    if ('refusal' in drawn) return refuse(drawn.refusal);
    const { uri } = target.document;
    const folder = folderBeside(uri);
    const defaultUri = folder && Uri.joinPath(folder, `${stemOf(uri.path)}.svg`);
    const file = await window.showSaveDialog({
      defaultUri,
      filters: { SVG: ['svg'] },
      saveLabel: 'Export the Picture',
    });
    if (!file) return;
    await writeText(file, drawn.svg);
    void window.showInformationMessage(plain(`Wrote ${workspace.asRelativePath(file)}. ${drawn.note ?? ''}`));
  }

  dispose(): void {
    for (const listener of this.listeners) listener.dispose();
  }

  protected abstract receive(message: FromPage): void;
  protected abstract draw(target: Target): Promise<{ svg: string; note?: string } | Refusal>;
  /** Undefined if the page has not asked yet, or if the answer is out of date already. */
  protected abstract fetch(): Promise<ToPage | Refusal | undefined>;

  protected edited(): void {
    this.outdate();
  }

  protected outdate(): void {
    if (this.panel) this.overdue ??= setTimeout(() => this.post({ stale: true }), PATIENCE_MS);
    this.update();
  }

  /** One request at a time. Whatever is asked for meanwhile becomes one more. */
  protected update(): void {
    this.isOwed = this.isFetching;
    // A hidden page is blanked once it is out of date, and is updated when it is shown again.
    if (this.isFetching || !this.panel?.visible) return;
    this.isFetching = true;
    void this.fetch()
      .catch(() => ({ refusal: 'The language server is not running.' }))
      .then((message) => {
        this.isFetching = false;
        if (message) this.post(message);
        if (this.isOwed) this.update();
      });
  }

  protected async goTo(document: TextDocument, line: number, takesFocus: boolean): Promise<void> {
    const { range, firstNonWhitespaceCharacterIndex } = document.lineAt(Math.min(line, document.lineCount - 1));
    const at = range.start.translate(0, firstNonWhitespaceCharacterIndex);
    await reveal(document.uri, { selection: new Range(at, at), preserveFocus: !takesFocus }, this.panel?.viewColumn);
  }

  private post(message: ToPage | Refusal | Stale): void {
    clearTimeout(this.overdue);
    this.overdue = undefined;
    const whole = { ...message, saved: this.savedState() };
    // Many keys change nothing in the view, and drawing it again would hold up the hints.
    // A message that scrolls to the selection is always sent, since the person may have scrolled away.
    const text = JSON.stringify(whole);
    if (text !== this.posted || ('reveal' in message && message.reveal)) void this.panel?.webview.postMessage(whole);
    this.posted = text;
  }

  protected savedState(): SavedState | undefined {
    return this.target && { uri: this.target.document.uri.toString(), line: this.target.line };
  }

  protected async restore(panel: WebviewPanel, state: SavedState | undefined): Promise<void> {
    this.adopt(panel);
    await this.aim(state);
  }

  /** Unless it `insists`, it leaves alone a target that has been set meanwhile. */
  private async aim(state: SavedState | undefined, insists = false): Promise<void> {
    const document = state && (await workspace.openTextDocument(Uri.parse(state.uri)).then(undefined, () => undefined));
    if (document && isOurs(document) && (insists || !this.target)) this.target = { document, line: state.line };
    const visible = window.visibleTextEditors.find((editor) => this.kind.follows(editor.document));
    this.target ??= visible && targetIn(visible);
    this.update();
  }

  private adopt(panel: WebviewPanel): void {
    this.panel?.dispose();
    this.panel = panel;
    panel.iconPath = Uri.joinPath(this.extensionUri, 'client', 'media', 'icon.png');
    panel.webview.options = { enableScripts: true, localResourceRoots: [] };
    panel.webview.html = pageFor(this.kind);
    panel.webview.onDidReceiveMessage((message: FromPage) => {
      this.posted = undefined;
      this.receive(message);
    });
    panel.onDidChangeViewState(() => this.update());
    panel.onDidDispose(() => (this.panel = this.target = undefined));
  }
}
