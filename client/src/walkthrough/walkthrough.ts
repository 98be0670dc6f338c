/** The first steps: the walkthrough's buttons, and its sample. */

import programText from 'embed:../../media/walkthrough/kernel.binstr';
import profileText from 'embed:../../media/walkthrough/small.bprofile';
import {
  commands,
  type Disposable,
  type ExtensionContext,
  ExtensionMode,
  TabInputText,
  Uri,
  ViewColumn,
  window,
  workspace,
} from 'vscode';
import { exists, replaceAndSave } from '../shared/edits';
import { SampleFiles, sampleUri } from './sample-files';
import { SampleTabs } from './sample-tabs';
import { SAMPLE_SCHEME } from '../connection/server';
import { type Target, targetIn } from '../shared/targets';

/** What the steps do. Each returns whether it was done, and only then is its step ticked. */
export interface StepActions {
  showView(target: Target): Promise<boolean>;
  addTemplate(target: Target): Promise<boolean>;
  reorder(target: Target): Promise<boolean>;
  design(target: Target): Promise<boolean>;
}

/** The manifest activates the extension in a folder with this file, such as the examples. */
const EXAMPLE = 'itanium.bprofile';
const HAS_WELCOMED = 'hasWelcomed';
const ORIGINALS = new Map([
  ['small.bprofile', profileText],
  ['kernel.binstr', programText],
]);
const [PROFILE, PROGRAM] = [...ORIGINALS.keys()].map(sampleUri);

export class Walkthrough implements Disposable {
  private readonly files: SampleFiles;
  private readonly tabs: SampleTabs;
  private readonly owned: Disposable[];

  constructor(
    private readonly context: ExtensionContext,
    private readonly actions: StepActions,
  ) {
    this.files = new SampleFiles(context, ORIGINALS);
    const provider = workspace.registerFileSystemProvider(SAMPLE_SCHEME, this.files, { isCaseSensitive: true });
    this.tabs = new SampleTabs(this.files);
    this.owned = [provider, this.tabs];
  }

  /** Every step opens what it needs, so they work in any order. */
  async step(name: unknown): Promise<void> {
    const { actions } = this;
    const steps: Record<string, (() => Promise<boolean>) | undefined> = {
      sample: async () => Boolean(await this.showSample(PROGRAM)),
      view: async () => actions.showView(await this.showSample(PROGRAM)),
      advice: async () => actions.addTemplate(await this.showSample(PROFILE)),
      order: async () => actions.reorder(await this.showSample(PROGRAM)),
      design: async () => actions.design(await this.showSample(PROFILE)),
      files: async () => {
        // So that the new file opens in that group, and does not cover the walkthrough.
        await this.showSample(PROFILE);
        await commands.executeCommand('bundling.newProfile');
        return true;
      },
    };
    if (await steps[String(name)]?.())
      await commands.executeCommand('setContext', `bundling.tour.${String(name)}`, true);
  }

  /** Undo brings back what the person wrote. The program names its profile, so no other file in the folder can break it. */
  async restoreSample(): Promise<void> {
    for (const [name, text] of ORIGINALS) {
      const { document } = await this.showSample(sampleUri(name));
      if (document.isDirty || document.getText() !== text) await replaceAndSave(document, text);
    }
    await this.tabs.move();
  }

  async open(): Promise<void> {
    await commands.executeCommand('workbench.action.focusFirstEditorGroup');
    await commands.executeCommand('workbench.action.openWalkthrough', `${this.context.extension.id}#start`);
  }

  /** Opens the walkthrough and its sample in the examples, as `npm start` does, unless a file is open there. Once installed, it does so only once. */
  async welcome(): Promise<void> {
    const root = workspace.workspaceFolders?.at(0)?.uri;
    const { globalState, extensionMode } = this.context;
    const isWanted =
      workspace.getConfiguration('workbench.welcomePage').get<boolean>('walkthroughs.openOnInstall') &&
      (extensionMode === ExtensionMode.Development || !globalState.get(HAS_WELCOMED));
    const hasFile = window.tabGroups.all.some(({ tabs }) => tabs.some(({ input }) => input !== undefined));
    if (!root || !isWanted || hasFile || !(await exists(Uri.joinPath(root, EXAMPLE)).catch(() => false))) return;
    await globalState.update(HAS_WELCOMED, true);
    await this.open();
    await this.showSample(PROGRAM);
  }

  dispose(): void {
    for (const one of this.owned) one.dispose();
  }

  /** Shows the sample's program and profile beside the walkthrough, and turns to one of them. */
  private async showSample(wanted: Uri): Promise<Target> {
    await this.tabs.move();
    const placeOf = async (one: Uri): Promise<Uri> => (await this.files.savedAs(one)) ?? one;
    const [program, profile, uri] = [await placeOf(PROGRAM), await placeOf(PROFILE), await placeOf(wanted)];
    const columnOf = (one: Uri): ViewColumn | undefined =>
      window.tabGroups.all.find(({ tabs }) =>
        tabs.some(({ input }) => input instanceof TabInputText && input.uri.toString() === one.toString()),
      )?.viewColumn;
    if (!columnOf(program) || !columnOf(profile)) {
      // The hints need the whole width of the window.
      await commands.executeCommand('workbench.action.closeSidebar');
      await commands.executeCommand('workbench.action.closeAuxiliaryBar');
      const groups = [{ size: 0.4 }, { size: 0.6, groups: [{ size: 0.58 }, { size: 0.42 }] }];
      await commands.executeCommand('vscode.setEditorLayout', { orientation: 0, groups });
      await window.showTextDocument(program, { viewColumn: ViewColumn.Two, preview: false });
      await window.showTextDocument(profile, { viewColumn: ViewColumn.Three, preview: false });
    }
    return targetIn(await window.showTextDocument(uri, { viewColumn: columnOf(uri), preview: false }));
  }
}
