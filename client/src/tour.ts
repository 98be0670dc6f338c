/** The first steps: the walkthrough's buttons, and the layout that `npm start` opens with. */
import { commands, type ExtensionContext, type TextDocument, Uri, ViewColumn, window, workspace } from 'vscode';
import { exists, writeText } from './editing';
import { STARTERS } from './new-files';
import { type Target, targetIn } from './targets';

/** What the steps do. Each returns whether it was done, and only then is its step ticked. */
export interface TourActions {
  showView(target: Target): boolean;
  addTemplate(target: Target): Promise<boolean>;
  design(target: Target): Promise<boolean>;
}

/** In a folder with this page, which the manifest activates the extension for, the page is opened once. */
const START_PAGE = 'start-with-bundling.md';

export class Tour {
  private sample: TextDocument | undefined;

  constructor(
    private readonly context: ExtensionContext,
    private readonly actions: TourActions,
  ) {}

  /** Every step opens what it needs, so they work in any order. */
  async step(name: unknown): Promise<void> {
    const steps: Record<string, (() => Promise<boolean>) | undefined> = {
      sample: async () => Boolean(await this.openSample()),
      view: async () => this.actions.showView(await this.openSample()),
      advice: async () => this.actions.addTemplate(await this.openSample()),
      files: async () => Boolean(await this.openFiles()),
      design: async () => this.actions.design(await this.openFiles()),
    };
    // The walkthrough, a file and a view need the whole width.
    if (name !== 'sample') await commands.executeCommand('workbench.action.closeSidebar');
    if (await steps[String(name)]?.())
      await commands.executeCommand('setContext', `bundling.tour.${String(name)}`, true);
  }

  /** The contest's sample as an untitled document, to play with. From the walkthrough it opens beside that. */
  async openSample(isFresh = false): Promise<Target> {
    if (isFresh || !this.sample || this.sample.isClosed) {
      const bytes = await workspace.fs.readFile(Uri.joinPath(this.context.extensionUri, 'examples', 'sample.bundling'));
      this.sample = await workspace.openTextDocument({
        language: 'bundling',
        content: new TextDecoder().decode(bytes),
      });
    }
    const shown = window.visibleTextEditors.find(({ document }) => document === this.sample)?.viewColumn;
    return targetIn(
      await window.showTextDocument(
        this.sample,
        shown ?? (window.activeTextEditor ? ViewColumn.Active : ViewColumn.Two),
      ),
    );
  }

  /** Opens the examples' start page above a profile and a program, unless it has done so before: then the tabs are the person's. */
  async welcome(): Promise<void> {
    const root = workspace.workspaceFolders?.at(0)?.uri;
    const { workspaceState } = this.context;
    if (!root || workspaceState.get(START_PAGE) || !(await exists(Uri.joinPath(root, START_PAGE)))) return;
    await workspaceState.update(START_PAGE, true);
    const groups = [{ size: 0.27 }, { size: 0.73, groups: [{ size: 0.45 }, { size: 0.55 }] }];
    await commands.executeCommand('vscode.setEditorLayout', { orientation: 1, groups });
    await commands.executeCommand('vscode.openWith', Uri.joinPath(root, START_PAGE), 'vscode.markdown.preview.editor', {
      viewColumn: ViewColumn.One,
      preview: false,
    });
    await window.showTextDocument(Uri.joinPath(root, 'itanium.bprofile'), {
      viewColumn: ViewColumn.Two,
      preview: false,
    });
    await window.showTextDocument(Uri.joinPath(root, 'daxpy.binstr'), { viewColumn: ViewColumn.Three, preview: false });
  }

  /** A profile and a program with labels, in a scratch folder of the extension's. Returns the profile. */
  private async openFiles(): Promise<Target> {
    const folder = Uri.file(Uri.joinPath(this.context.globalStorageUri, 'tour').fsPath);
    const [profile, program] = [Uri.joinPath(folder, 'machine.bprofile'), Uri.joinPath(folder, 'sum.binstr')];
    if (!(await exists(profile))) await writeText(profile, STARTERS.profile);
    if (!(await exists(program))) await writeText(program, `profile machine.bprofile\n\n${STARTERS.instructions}`);
    await window.showTextDocument(program, { viewColumn: ViewColumn.Three, preview: false });
    return targetIn(await window.showTextDocument(profile, { viewColumn: ViewColumn.Two, preview: false }));
  }
}
