/** The profile view: the total, the templates, the programs, the last design and a comparison. It follows unsaved edits. */
import { commands, Range, type TextDocument, Uri, ViewColumn, type WebviewPanel, window, workspace } from 'vscode';
import { COMMANDS, type ProfileParams, type Refusal } from '../../../server/src/protocol';
import type { DesignFlow } from '../tuning/design';
import { exists, reveal } from '../shared/edits';
import { overviewOf } from '../shared/profile-overview';
import type { Server } from '../connection/server';
import { type Target, targetIn } from '../shared/targets';
import type { FromProfilePage, ProgramWindow, SavedState, ToProfilePage } from './messages';
import { isAtOrBelow, renamed } from './moved-files';
import { Panel } from './panel';
import { PROFILE_PANEL } from './profile-panel';
import { EXPORTED_ROWS, sheetFor } from './profile-sheet';

interface Comparison {
  /** It holds while the view is about this profile. */
  readonly own: Uri;
  readonly others: readonly Uri[];
  readonly reorder?: boolean;
}

export class ProfileView extends Panel<FromProfilePage, ToProfilePage> {
  private window: ProgramWindow | undefined;
  private comparison: Comparison | undefined;
  private picked: ToProfilePage['picked'] = null;
  /** How many requests for the plot are under way. */
  private plots = 0;

  constructor(
    server: Server,
    extensionUri: Uri,
    private readonly flow: DesignFlow,
  ) {
    super(server, extensionUri, PROFILE_PANEL);
    this.listeners.push(
      window.onDidChangeActiveTextEditor((editor) => {
        if (!this.panel || !editor || !PROFILE_PANEL.follows(editor.document)) return;
        if (this.isCompared(editor.document.uri)) return;
        this.target = targetIn(editor);
        this.update();
      }),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length && this.isCompared(document.uri)) this.outdate();
      }),
      server.on('bundling/viewChanged', ({ uri }) => {
        if (this.compared.some((other) => server.uriOf({ uri: other }) === uri)) this.outdate();
      }),
      // The server reports changes only for open documents, and VS Code closes one some time after its last tab.
      workspace.onDidCloseTextDocument(({ uri, isUntitled }) => {
        if (this.isCompared(uri))
          this.moveCompared((other) => (isUntitled && isAtOrBelow(other, uri) ? undefined : other));
      }),
      workspace.onDidRenameFiles(({ files }) => this.moveCompared((uri) => renamed(uri, files) ?? uri)),
      workspace.onDidDeleteFiles(({ files }) =>
        this.moveCompared((uri) => (files.some((gone) => isAtOrBelow(uri, gone)) ? undefined : uri)),
      ),
    );
  }

  compare(target: Target, others: readonly TextDocument[]): Promise<boolean> {
    this.comparison = { own: target.document.uri, others: others.map(({ uri }) => uri) };
    return this.show(target);
  }

  /** The design is shown at once, and its plot when that is ready. */
  async design(target: Target): Promise<boolean> {
    if (!(await this.flow.design(target))) return false;
    this.picked = null;
    void this.plot(target);
    await this.show(target);
    return true;
  }

  private async plot(target: Target): Promise<void> {
    this.plots++;
    this.update();
    await this.flow.plot(target).catch(() => undefined);
    this.plots--;
    this.update();
  }

  private get compared(): readonly Uri[] {
    const { comparison } = this;
    return comparison && comparison.own.toString() === this.target?.document.uri.toString() ? comparison.others : [];
  }

  private get compareParams(): ProfileParams['compare'] {
    const [uri, ...more] = this.compared.map((other) => this.server.uriOf({ uri: other }));
    return this.compared.length ? { uri, more, reorder: this.comparison?.reorder } : undefined;
  }

  private isCompared(uri: Uri): boolean {
    return this.compared.some((other) => other.toString() === uri.toString());
  }

  /** Gives each profile of the comparison its new place, or with undefined drops it. The others are kept open. */
  private moveCompared(placeOf: (uri: Uri) => Uri | undefined): void {
    const { comparison } = this;
    if (!comparison) return;
    const [own, others] = [placeOf(comparison.own), comparison.others.flatMap((uri) => placeOf(uri) ?? [])];
    this.comparison = own && others.length ? { ...comparison, own, others } : undefined;
    for (const uri of others) workspace.openTextDocument(uri).then(undefined, () => undefined);
    this.outdate();
  }

  /** Nothing tells an extension that another program has deleted a file. */
  private async dropMissing(): Promise<void> {
    for (const other of this.compared) {
      const isThere = other.scheme === 'untitled' || (await exists(other).catch(() => true));
      if (!isThere) this.moveCompared((uri) => (uri === other ? undefined : uri));
    }
  }

  protected override savedState(): SavedState | undefined {
    const state = super.savedState();
    const [uri, ...more] = this.compared.map(String);
    return (
      state && {
        ...state,
        compare: this.compared.length ? { uri, more, reorder: this.comparison?.reorder } : undefined,
      }
    );
  }

  protected override async restore(panel: WebviewPanel, state: SavedState | undefined): Promise<void> {
    if (state?.compare) {
      const { uri, more = [], reorder } = state.compare;
      this.comparison = { own: Uri.parse(state.uri), others: [uri, ...more].map((one) => Uri.parse(one)), reorder };
      this.moveCompared((same) => same);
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
    } else if (target && 'design' in message) {
      this.useDesign(target, message);
    } else if (target && 'action' in message) {
      void this.act(target, message.action);
    } else if (this.comparison && 'compare' in message) {
      this.comparison = message.compare ? { ...this.comparison, reorder: message.compare.reorder } : undefined;
      this.outdate();
    }
  }

  private async act(target: Target, action: Extract<FromProfilePage, { action: unknown }>['action']): Promise<void> {
    if (action === 'plot') return this.plot(target);
    // A pick list gives the keyboard back to where it was. That must be the profile, so that Undo takes a new template back.
    if (action === 'add') await reveal(target.document.uri, { preview: false }, this.panel?.viewColumn);
    const command = { design: 'bundling.designProfile', add: COMMANDS.addTemplate, compare: COMMANDS.compare }[action];
    await commands.executeCommand(command, target.document.uri, target.line);
  }

  private useDesign(target: Target, { design, maxStops }: Extract<FromProfilePage, { design: unknown }>): void {
    const shown = window.visibleTextEditors.find(({ document }) => document === target.document)?.viewColumn;
    const column = shown ?? (this.panel?.viewColumn === ViewColumn.One ? ViewColumn.Beside : ViewColumn.One);
    if (design === 'preview') void this.flow.preview(target, { maxStops }, column);
    if (design === 'save') void this.flow.saveAsNew(target, { maxStops });
    this.picked = maxStops;
    this.update();
  }

  protected async draw(target: Target): Promise<{ svg: string } | Refusal> {
    const { picked } = this;
    const params = { ...this.window, first: 0, compare: this.compareParams, design: { maxStops: picked } };
    const programs = await overviewOf(this.server, target, { ...params, count: EXPORTED_ROWS, opened: [] });
    if ('refusal' in programs) return programs;
    const sections = [];
    for (const uri of this.window?.opened ?? []) {
      const at = programs.programs.rows.findIndex((row) => row.uri === uri);
      const page =
        at < 0
          ? undefined
          : await overviewOf(this.server, target, { ...params, first: at, count: EXPORTED_ROWS, opened: [uri] });
      if (page && 'programs' in page)
        sections.push(...page.programs.rows.filter((row) => row.sectionLine !== undefined));
    }
    return sheetFor(programs, picked, sections);
  }

  protected async fetch(): Promise<ToProfilePage | Refusal | undefined> {
    const { target, window: rows, compareParams: compare, picked } = this;
    if (!rows) return undefined;
    if (!target) return { refusal: 'Open a profile to see its programs and what its templates are worth.' };
    const { document, line } = target;
    const { version } = document;
    const isPlotting = this.plots > 0;
    const answer = await this.server.request('bundling/profile', document, {
      line,
      ...rows,
      compare,
      design: { maxStops: picked },
    });
    void this.dropMissing();
    if (this.target?.document !== document || document.version !== version) return undefined;
    return 'counting' in answer ? { refusal: 'Counting the programs…' } : { ...answer, compare, picked, isPlotting };
  }
}
