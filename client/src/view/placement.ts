/** Where a view opens. It covers none of our files, and leaves them wide enough for their hints. */

import {
  commands,
  type TabGroup,
  TabInputText,
  TabInputTextDiff,
  type TextDocument,
  type ViewColumn,
  window,
  workspace,
} from 'vscode';
import { isOurs } from '../server';

/** Whether a group shows something that must stay in sight. VS Code says nothing about the tab of a walkthrough. */
function isTaken({ activeTab }: TabGroup): boolean {
  const input = activeTab?.input;
  if (input instanceof TabInputText)
    return workspace.textDocuments.some((one) => isOurs(one) && one.uri.toString() === input.uri.toString());
  return activeTab !== undefined && (input === undefined || input instanceof TabInputTextDiff);
}

/** `present` is where the view is now, if it is open. This may add a group. */
export async function columnForView(document: TextDocument, present: ViewColumn | undefined): Promise<ViewColumn> {
  const groups = window.tabGroups.all;
  const editor = window.visibleTextEditors.find((one) => one.document === document);
  if (present !== undefined && present !== editor?.viewColumn) return present;
  const free = groups.findLast((group) => !isTaken(group));
  if (free) return free.viewColumn;
  if (groups.length === 1 || !editor) return groups.length + 1;

  // Below the file if the editors are side by side, and beside it if they are stacked.
  const layout = await commands.executeCommand<{ orientation: number; groups: unknown[] }>('vscode.getEditorLayout');
  const isSideBySide = layout.orientation === 0 && layout.groups.length === groups.length;
  await window.showTextDocument(document, editor.viewColumn);
  await commands.executeCommand(`workbench.action.newGroup${isSideBySide ? 'Below' : 'Right'}`);
  const { viewColumn } = window.tabGroups.activeTabGroup;
  await window.showTextDocument(document, editor.viewColumn);
  return viewColumn;
}
