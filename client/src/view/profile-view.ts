/** The profile view: the total, the templates, the programs, the last design and a comparison. It follows unsaved edits. */
import script from 'embed:../webview/profile-page.ts';
import { commands, Range, type TextDocument, Uri, ViewColumn, type WebviewPanel, window, workspace } from 'vscode';
import { COMMANDS, type ProfileParams, type Refusal } from '../../../server/src/protocol';
import type { DesignFlow } from '../tuning/design';
import { reveal } from '../shared/edits';
import { overviewOf } from '../shared/profile-overview';
import { isOurs, isProgram, type Server } from '../connection/server';
import { type Target, targetIn } from '../shared/targets';
import type { FromProfilePage, ProgramWindow, SavedState, ToProfilePage } from './messages';
import type { PanelKind } from './page';
import { Panel } from './panel';
import { sheetFor } from './profile-sheet';

/** A longer table would not be read on a slide. */
const EXPORTED_ROWS = 50;

const KIND: PanelKind = {
  viewType: 'bundling.profileView',
  title: 'Profile',
  follows: (document) => isOurs(document) && !isProgram(document),
  script,
  body: `<svg id="summary" role="img"></svg>
<div id="notes" role="status"></div>
<p id="buttons" class="buttons"><button id="design-button">Design a Profile…</button> <button id="add-button" class="secondary">Add a Template…</button> <button id="compare-button" class="secondary">Compare…</button></p>
<section id="design" hidden><h2>Design</h2><div id="answers"></div></section>
<section id="comparison" hidden><h2>Comparison</h2><p id="comparing" class="buttons" hidden><label id="reorder-label"><input id="reorder" type="checkbox"> In the best order for each</label><button id="end-button" class="secondary">End the Comparison</button></p><div id="compared"></div></section>
<section id="sizes" hidden><h2>Other sizes</h2><svg id="plot" role="img"></svg><p id="limits" class="detail"></p></section>
<div id="own"><h2>Programs</h2>
<div id="table" role="treegrid" aria-label="Programs. Up and Down select one, Right lists its sections, Enter opens it." tabindex="0"><div id="columns" class="row" role="row"></div><div id="programs" role="rowgroup"></div></div>
<h2>Templates</h2><svg id="templates" role="group" aria-label="Templates"></svg></div>`,
  layout: `
#content { padding: 10px 14px 16px; }
h2 { font-size: 13px; margin: 18px 0 6px; padding-top: 10px; border-top: 1px solid var(--border); }
h3 { font-size: 13px; margin: 0; }
p { margin: 4px 0; }
.buttons { display: flex; flex-wrap: wrap; gap: 6px; margin: 8px 0 0; }
button { font: inherit; padding: 4px 10px; border-radius: 2px; cursor: pointer; border: 1px solid var(--vscode-button-border, var(--vscode-contrastBorder, transparent)); color: var(--vscode-button-foreground); background: var(--vscode-button-background); }
button.secondary { color: var(--vscode-button-secondaryForeground); background: var(--vscode-button-secondaryBackground); }
button:focus-visible { outline: 1px solid var(--vscode-focusBorder); outline-offset: 2px; }
#answers { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(230px, 100%), 1fr)); gap: 8px; margin-bottom: 10px; }
.answer { display: flex; flex-direction: column; align-items: start; border: 1px solid var(--border); padding: 8px 10px; }
.answer > :last-child { margin-top: auto; }
.outcome { font-size: 15px; font-weight: bold; }
.detail { font-size: 12px; color: var(--vscode-descriptionForeground); }
#comparing { align-items: center; justify-content: space-between; margin: 0 0 6px; }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 2px 4px; text-align: right; vertical-align: top; overflow-wrap: break-word; }
th[scope=row] { text-align: left; font-weight: normal; overflow-wrap: anywhere; min-width: 7em; }
thead th { font-size: 12px; vertical-align: bottom; }
thead th:first-child { text-align: left; font-weight: normal; color: var(--vscode-descriptionForeground); }
thead { position: sticky; background: var(--vscode-editor-background); }
thead { top: 0; box-shadow: 0 1px var(--border); }
tfoot { box-shadow: 0 -1px var(--border); }
tfoot > :first-child > * { font-weight: bold; }
#table { max-height: 30vh; overflow: auto; font-variant-numeric: tabular-nums; }
#programs { position: relative; }
#programs .row { position: absolute; left: 0; right: 0; cursor: pointer; }
.row { display: grid; grid-template-columns: var(--columns); gap: 8px; height: 22px; line-height: 22px; padding: 0 4px; }
.row > * { overflow: hidden; white-space: nowrap; text-overflow: ellipsis; text-align: right; }
.row > :first-child { display: flex; text-align: left; }
.row > :first-child > span { flex: none; white-space: pre; overflow: hidden; text-overflow: ellipsis; }
.row > :first-child > .twisty + span { flex: 0 1 auto; min-width: 1em; }
.row > :first-child > .twisty + span + span { max-width: calc(100% - 16px - 3em); }
.twisty { width: 16px; text-align: center; }
.row[aria-level="2"] > :first-child { padding-left: 14px; }
#columns { position: sticky; top: 0; z-index: 1; background: var(--vscode-editor-background); border-bottom: 1px solid var(--border); }
#columns button { all: unset; cursor: pointer; font-weight: bold; font-size: 12px; }
#columns button:focus-visible { outline: 1px solid var(--vscode-focusBorder); outline-offset: -1px; }
#programs .row:hover { background: var(--vscode-list-hoverBackground); }
#table:focus .row[aria-selected=true] { outline: 1px solid var(--vscode-focusBorder); outline-offset: -1px; color: var(--vscode-list-activeSelectionForeground); background: var(--vscode-list-activeSelectionBackground); }`,
};

export class ProfileView extends Panel<FromProfilePage, ToProfilePage> {
  private window: ProgramWindow | undefined;
  /** The URI of the profile that is being compared, and with what. It holds while the view is about that profile. */
  private comparison: { own: string; other: NonNullable<ProfileParams['compare']> } | undefined;

  constructor(
    server: Server,
    extensionUri: Uri,
    private readonly flow: DesignFlow,
  ) {
    super(server, extensionUri, KIND);
    this.listeners.push(
      window.onDidChangeActiveTextEditor((editor) => {
        if (!this.panel || !editor || !KIND.follows(editor.document)) return;
        if (this.isCompared(editor.document.uri)) return;
        this.target = targetIn(editor);
        this.update();
      }),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length && this.isCompared(document.uri)) this.outdate();
      }),
      server.on('bundling/viewChanged', ({ uri }) => this.isCompared(Uri.parse(uri)) && this.outdate()),
      // The server reports changes only for open documents, and VS Code closes one some time after its last tab.
      workspace.onDidCloseTextDocument(({ uri, isUntitled }) => {
        if (!this.isCompared(uri)) return;
        if (isUntitled) this.comparison = undefined;
        else workspace.openTextDocument(uri).then(undefined, () => undefined);
        this.outdate();
      }),
    );
  }

  compare(target: Target, other: TextDocument): Promise<boolean> {
    this.comparison = { own: target.document.uri.toString(), other: { uri: this.server.uriOf(other) } };
    return this.show(target);
  }

  /** The design is shown at once, and its plot when that is ready. */
  async design(target: Target): Promise<boolean> {
    if (!(await this.flow.design(target))) return false;
    await this.show(target);
    void this.flow.plot(target).then(
      () => this.update(),
      () => undefined,
    );
    return true;
  }

  private get other(): ProfileParams['compare'] {
    const { comparison } = this;
    return comparison && comparison.own === this.target?.document.uri.toString() ? comparison.other : undefined;
  }

  private isCompared(uri: Uri): boolean {
    return this.other !== undefined && this.other.uri === this.server.uriOf({ uri });
  }

  protected override savedState(): SavedState | undefined {
    const state = super.savedState();
    return state && { ...state, compare: this.other };
  }

  protected override async restore(panel: WebviewPanel, state: SavedState | undefined): Promise<void> {
    if (state?.compare) {
      this.comparison = { own: state.uri, other: state.compare };
      workspace.openTextDocument(Uri.parse(state.compare.uri)).then(undefined, () => undefined);
    }
    await super.restore(panel, state);
  }

  protected receive(message: FromProfilePage): void {
    const { target } = this;
    const own = this.panel?.viewColumn;
    if ('window' in message) {
      this.window = message.window;
      this.update();
    } else if ('program' in message) {
      const { sectionLine: line } = message;
      const selection = line === undefined ? undefined : new Range(line, 0, line, 0);
      void reveal(Uri.parse(message.program), { selection, preserveFocus: !message.focus }, own);
    } else if (target && 'line' in message) {
      void this.goTo(target.document, message.line, false);
    } else if (target && 'preview' in message) {
      const shown = window.visibleTextEditors.find(({ document }) => document === target.document)?.viewColumn;
      void this.flow.preview(
        target,
        message.preview,
        shown ?? (own === ViewColumn.One ? ViewColumn.Beside : ViewColumn.One),
      );
    } else if (target && 'action' in message) {
      const command = { design: 'bundling.designProfile', add: COMMANDS.addTemplate, compare: COMMANDS.compare };
      void commands.executeCommand(command[message.action], target.document.uri, target.line);
    } else if (target && 'compare' in message) {
      this.comparison = message.compare ? { own: target.document.uri.toString(), other: message.compare } : undefined;
      this.outdate();
    }
  }

  protected async draw(target: Target): Promise<{ svg: string } | Refusal> {
    const rows = { ...this.window, first: 0, count: EXPORTED_ROWS };
    const page = await overviewOf(this.server, target, { ...rows, compare: this.other });
    return 'refusal' in page ? page : sheetFor(page);
  }

  protected async fetch(): Promise<ToProfilePage | Refusal | undefined> {
    const { target, window: rows, other: compare } = this;
    if (!rows) return undefined;
    if (!target) return { refusal: 'Open a profile to see its programs and what its templates are worth.' };
    const { document, line } = target;
    const { version } = document;
    const answer = await this.server.request('bundling/profile', document, { line, ...rows, compare });
    if (this.target?.document !== document || document.version !== version) return undefined;
    return 'counting' in answer ? { refusal: 'Counting the programs…' } : { ...answer, compare };
  }
}
