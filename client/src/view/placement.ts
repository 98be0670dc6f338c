/** Where a view opens. It covers none of our files, and leaves them wide enough for their hints. */

import { commands, type TabGroup, TabInputText, TabInputTextDiff, type TextDocument, ViewColumn, window } from 'vscode';
import { openDocumentAt } from '../connection/editor-files';
import { isOurs } from '../connection/server';

interface Layout {
  readonly orientation: number;
  readonly groups: readonly LayoutGroup[];
}

interface LayoutGroup {
  readonly size: number;
  readonly groups?: readonly LayoutGroup[];
}

function countOf(groups: readonly LayoutGroup[]): number {
  return groups.reduce((sum, group) => sum + (group.groups ? countOf(group.groups) : 1), 0);
}

/** The width of a view's column, against that of the others together. */
const VIEW_SHARE = 0.42;

/** Whether a group shows something that must stay in sight. VS Code says nothing about the tab of a walkthrough. */
function isTaken({ activeTab }: TabGroup): boolean {
  const input = activeTab?.input;
  const document = input instanceof TabInputText && openDocumentAt(input.uri);
  if (document) return isOurs(document);
  return activeTab !== undefined && (input === undefined || input instanceof TabInputTextDiff);
}

/** `present` is where the view is now, if it is open. This may add a group. */
export async function columnForView(document: TextDocument, present: ViewColumn | undefined): Promise<ViewColumn> {
  const groups = window.tabGroups.all;
  const editor = window.visibleTextEditors.find((one) => one.document === document);
  if (present !== undefined && present !== editor?.viewColumn) return present;
  // The layout is that of one window, but the groups are those of all. Nothing says which of them are in the file's window.
  const layout = await commands.executeCommand<Layout>('vscode.getEditorLayout');
  if (editor && countOf(layout.groups) !== groups.length) {
    await window.showTextDocument(document, editor.viewColumn);
    return ViewColumn.Beside;
  }
  const free = groups.findLast((group) => !isTaken(group));
  if (free) return free.viewColumn;
  if (groups.length === 1 || !editor) return groups.length + 1;

  if (layout.orientation === 0 && layout.groups.length === groups.length) {
    // The editors are side by side, so it goes below the file.
    await window.showTextDocument(document, editor.viewColumn);
    await commands.executeCommand('workbench.action.newGroupBelow');
    const { viewColumn } = window.tabGroups.activeTabGroup;
    await window.showTextDocument(document, editor.viewColumn);
    return viewColumn;
  }
  // Otherwise it gets a column of its own, of the window's whole height.
  const columns = layout.orientation === 0 ? layout.groups : [{ size: 1, groups: layout.groups }];
  const size = VIEW_SHARE * columns.reduce((sum, column) => sum + column.size, 0);
  await commands.executeCommand('vscode.setEditorLayout', { orientation: 0, groups: [...columns, { size }] });
  return groups.length + 1;
}
