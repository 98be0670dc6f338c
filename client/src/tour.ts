/** The first steps: the walkthrough's buttons, and the layout that `npm start` opens with. */

import programText from 'embed:../media/walkthrough/kernel.binstr';
import profileText from 'embed:../media/walkthrough/small.bprofile';
import {
  commands,
  type Disposable,
  type ExtensionContext,
  type Tab,
  TabInputText,
  Uri,
  ViewColumn,
  window,
  workspace,
} from 'vscode';
import { exists } from './editing';
import { MemoryFiles } from './memory-files';
import { SAMPLE_SCHEME } from './server';
import { type Target, targetIn } from './targets';

/** What the steps do. Each returns whether it was done, and only then is its step ticked. */
export interface TourActions {
  showView(target: Target): Promise<boolean>;
  addTemplate(target: Target): Promise<boolean>;
  reorder(target: Target): Promise<boolean>;
  design(target: Target): Promise<boolean>;
}

/** In a folder with this page, which the manifest activates the extension for, the page is opened once. */
const START_PAGE = 'start-with-bundling.md';
/** A link on a Markdown page cannot run a command, so the start page links to this file beside it. */
const WALKTHROUGH_LINK = 'walkthrough.txt';
const [PROGRAM, PROFILE] = ['kernel.binstr', 'small.bprofile'].map((name) =>
  Uri.from({ scheme: SAMPLE_SCHEME, path: `/sample/${name}` }),
);

export class Tour implements Disposable {
  private readonly listeners = [
    workspace.registerFileSystemProvider(
      SAMPLE_SCHEME,
      new MemoryFiles({ [PROGRAM.path]: programText, [PROFILE.path]: profileText }),
      { isCaseSensitive: true },
    ),
    window.tabGroups.onDidChangeTabs(({ opened }) => void this.followLink(opened)),
  ];

  constructor(
    private readonly context: ExtensionContext,
    private readonly actions: TourActions,
  ) {}

  /** Every step opens what it needs, so they work in any order. */
  async step(name: unknown): Promise<void> {
    const { actions } = this;
    const steps: Record<string, (() => Promise<boolean>) | undefined> = {
      sample: async () => Boolean(await this.openSample(PROGRAM)),
      view: async () => actions.showView(await this.openSample(PROGRAM, true)),
      advice: async () => actions.addTemplate(await this.openSample(PROFILE)),
      order: async () => actions.reorder(await this.openSample(PROGRAM)),
      design: async () => actions.design(await this.openSample(PROFILE, true)),
      async files() {
        // So that the new file does not cover the walkthrough.
        await commands.executeCommand('workbench.action.focusSecondEditorGroup');
        await commands.executeCommand('bundling.newProfile');
        return true;
      },
    };
    if (await steps[String(name)]?.())
      await commands.executeCommand('setContext', `bundling.tour.${String(name)}`, true);
  }

  async openWalkthrough(): Promise<void> {
    await commands.executeCommand('workbench.action.focusFirstEditorGroup');
    await commands.executeCommand('workbench.action.openWalkthrough', `${this.context.extension.id}#start`);
  }

  /** Opens the examples' start page beside a profile and a program, unless it has done so before: then the tabs are the person's. */
  async welcome(): Promise<void> {
    const root = workspace.workspaceFolders?.at(0)?.uri;
    const { workspaceState } = this.context;
    if (!root || workspaceState.get(START_PAGE) || !(await exists(Uri.joinPath(root, START_PAGE)))) return;
    await workspaceState.update(START_PAGE, true);
    await arrange([{ size: 0.42 }, { size: 0.58, groups: [{ size: 0.5 }, { size: 0.5 }] }]);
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

  dispose(): void {
    for (const listener of this.listeners) listener.dispose();
  }

  private async followLink(opened: readonly Tab[]): Promise<void> {
    const root = workspace.workspaceFolders?.at(0)?.uri;
    const link =
      root && this.context.workspaceState.get(START_PAGE) ? Uri.joinPath(root, WALKTHROUGH_LINK).toString() : undefined;
    const tab = opened.find(({ input }) => input instanceof TabInputText && input.uri.toString() === link);
    if (!tab) return;
    await window.tabGroups.close(tab);
    await this.openWalkthrough();
  }

  /** Shows the sample's program and profile beside the walkthrough, and turns to one of them. */
  private async openSample(uri: Uri, withRoomForView = false): Promise<Target> {
    const columnOf = (one: Uri): ViewColumn | undefined =>
      window.visibleTextEditors.find(({ document }) => document.uri.toString() === one.toString())?.viewColumn;
    if (!columnOf(PROGRAM) || !columnOf(PROFILE) || (withRoomForView && window.tabGroups.all.length < 4)) {
      const groups = [{ size: 0.42 }, { size: 0.58 }];
      await arrange(
        withRoomForView
          ? [{ size: 0.26 }, { size: 0.44, groups }, { size: 0.3 }]
          : [{ size: 0.4 }, { size: 0.6, groups }],
      );
      await window.showTextDocument(PROFILE, { viewColumn: ViewColumn.Two, preview: false });
      await window.showTextDocument(PROGRAM, { viewColumn: ViewColumn.Three, preview: false });
    }
    return targetIn(await window.showTextDocument(uri, { viewColumn: columnOf(uri), preview: false }));
  }
}

/** The hints need the whole width of the window. */
async function arrange(groups: object[]): Promise<void> {
  await commands.executeCommand('workbench.action.closeSidebar');
  await commands.executeCommand('vscode.setEditorLayout', { orientation: 0, groups });
}
