/** Once the sample is saved, its tabs give way to those of the real files. Otherwise each file would be open under two names. */
import {
  commands,
  type Disposable,
  Range,
  type Tab,
  TabInputText,
  type Uri,
  window,
  workspace,
  WorkspaceEdit,
} from 'vscode';
import { SAMPLE_SCHEME } from '../connection/server';
import type { SampleFiles } from './sample-files';

export class SampleTabs implements Disposable {
  private readonly listeners: Disposable[];
  private moving = Promise.resolve();
  /** Save All writes several files, and a tab must stay until its own is written. */
  private readonly saving = new Set<string>();

  constructor(private readonly files: SampleFiles) {
    this.listeners = [
      workspace.onWillSaveTextDocument(
        ({ document: { uri } }) => uri.scheme === SAMPLE_SCHEME && this.saving.add(uri.toString()),
      ),
      workspace.onDidSaveTextDocument(({ uri }) => {
        this.saving.delete(uri.toString());
        // The file of a Save As gets its tab only later.
        if (sampleTabs().some((tab) => uriIn(tab)?.toString() === uri.toString())) void this.move();
      }),
      window.tabGroups.onDidChangeTabs(({ opened }) => opened.some(uriIn) && this.move()),
    ];
    void this.move();
  }

  /** Returns when no tab shows a file of the sample that has been saved. */
  move(): Promise<void> {
    return (this.moving = this.moving.then(() => this.moveAll()).catch(() => undefined));
  }

  dispose(): void {
    for (const listener of this.listeners) listener.dispose();
  }

  private async moveAll(): Promise<void> {
    let front = window.activeTextEditor && {
      uri: window.activeTextEditor.document.uri,
      viewColumn: window.activeTextEditor.viewColumn,
    };
    let hasMoved = false;
    // A tab that is in sight comes last, so that it is in sight afterwards too.
    const places = sampleTabs()
      .sort((a, b) => Number(a.isActive) - Number(b.isActive))
      .map((tab) => ({ uri: uriIn(tab) as Uri, viewColumn: tab.group.viewColumn }));
    for (const { uri, viewColumn } of places) {
      const saved = this.saving.has(uri.toString()) ? undefined : await this.files.savedAs(uri);
      const tabs = (): Tab[] =>
        sampleTabs().filter((tab) => uriIn(tab)?.toString() === uri.toString() && tab.group.viewColumn === viewColumn);
      if (!saved || tabs().length === 0) continue;
      // With Auto Save, the person may be typing, and no key must land in another file.
      const options = { viewColumn, preview: false, preserveFocus: front?.viewColumn !== viewColumn };
      const { document: old, selection } = await window.showTextDocument(uri, options);
      const { document } = await window.showTextDocument(saved, { ...options, selection });
      if (old.isDirty) {
        // Two texts with unsaved edits cannot be made one, so both tabs stay.
        if (document.isDirty) continue;
        const edit = new WorkspaceEdit();
        edit.replace(saved, new Range(0, 0, document.lineCount, 0), old.getText());
        if (!(await workspace.applyEdit(edit))) continue;
        await window.showTextDocument(old, { ...options, preserveFocus: false });
        await commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
      }
      await window.tabGroups.close(tabs(), options.preserveFocus);
      if (front?.uri.toString() === uri.toString()) front = { ...front, uri: saved };
      hasMoved = true;
    }
    if (hasMoved && front) await window.showTextDocument(front.uri, { viewColumn: front.viewColumn, preview: false });
  }
}

function uriIn({ input }: Tab): Uri | undefined {
  return input instanceof TabInputText && input.uri.scheme === SAMPLE_SCHEME ? input.uri : undefined;
}

function sampleTabs(): Tab[] {
  return window.tabGroups.all.flatMap(({ tabs }) => tabs).filter(uriIn);
}
