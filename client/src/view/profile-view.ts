/** The profile view: the total, the templates, the programs, and the last design. It follows unsaved edits. */
import script from 'embed:../webview/profile-page.ts';
import { commands, Range, Uri, ViewColumn, window } from 'vscode';
import { drawProfileSheet } from '../../../server/src/picture/sheet';
import { COMMANDS, type Refusal } from '../../../server/src/protocol';
import type { DesignFlow } from '../tuning/design';
import { reveal } from '../shared/edits';
import { overviewOf } from '../shared/profile-overview';
import { isOurs, isProgram, type Server } from '../connection/server';
import { type Target, targetIn } from '../shared/targets';
import type { FromProfilePage, ProgramWindow, ToProfilePage } from './messages';
import type { PanelKind } from './page';
import { Panel } from './panel';

const KIND: PanelKind = {
  viewType: 'bundling.profileView',
  title: 'Profile',
  follows: (document) => isOurs(document) && !isProgram(document),
  script,
  body: `<svg id="summary" role="img"></svg>
<div id="notes" role="status"></div>
<p class="buttons"><button id="design-button">Design a Profile…</button> <button id="add-button" class="secondary">Add a Template…</button></p>
<section id="design" hidden><h2>Design</h2><div id="answers"></div><svg id="plot" role="img"></svg><p id="limits" class="detail"></p></section>
<h2>Programs</h2>
<div id="table" role="treegrid" aria-label="Programs. Up and Down select one, Right lists its sections, Enter opens it." tabindex="0"><div id="columns" class="row" role="row"></div><div id="programs" role="rowgroup"></div></div>
<h2>Templates</h2><svg id="templates" role="group" aria-label="Templates"></svg>`,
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
#table { max-height: 30vh; overflow: auto; font-variant-numeric: tabular-nums; }
#programs { position: relative; }
#programs .row { position: absolute; left: 0; right: 0; cursor: pointer; }
.row { display: grid; grid-template-columns: var(--columns); gap: 8px; height: 22px; line-height: 22px; padding: 0 4px; }
.row > * { overflow: hidden; white-space: nowrap; text-overflow: ellipsis; text-align: right; }
.row > :first-child { display: flex; text-align: left; }
.row > :first-child > span { flex: none; white-space: pre; }
.row > :first-child > .twisty + span { flex: 0 1 auto; overflow: hidden; text-overflow: ellipsis; }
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

  constructor(
    server: Server,
    extensionUri: Uri,
    private readonly flow: DesignFlow,
  ) {
    super(server, extensionUri, KIND);
    this.listeners.push(
      window.onDidChangeActiveTextEditor((editor) => {
        if (!this.panel || !editor || !KIND.follows(editor.document)) return;
        this.target = targetIn(editor);
        this.update();
      }),
    );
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
      void commands.executeCommand(
        message.action === 'design' ? 'bundling.designProfile' : COMMANDS.addTemplate,
        target.document.uri,
        target.line,
      );
    }
  }

  protected async draw(target: Target): Promise<{ svg: string } | Refusal> {
    const page = await overviewOf(this.server, target);
    if ('refusal' in page) return page;
    const { summary, templates, design } = page;
    return { svg: drawProfileSheet(summary, templates, design && 'plot' in design ? design.plot : undefined) };
  }

  protected async fetch(): Promise<ToProfilePage | Refusal | undefined> {
    const { target, window: rows } = this;
    if (!rows) return undefined;
    if (!target) return { refusal: 'Open a profile to see its programs and what its templates are worth.' };
    const { document, line } = target;
    const { version } = document;
    const answer = await this.server.request('bundling/profile', document, { line, ...rows });
    if (this.target?.document !== document || document.version !== version) return undefined;
    return 'counting' in answer ? { refusal: 'Counting the programs…' } : answer;
  }
}
