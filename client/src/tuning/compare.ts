/** "Compare with Other Profiles…": asks which. */
import { type QuickPickItem, type TextDocument, Uri, window, workspace } from 'vscode';
import { refuse } from '../shared/messages';
import type { Server } from '../connection/server';
import type { Target } from '../shared/targets';

export async function chooseOtherProfiles(server: Server, { document }: Target): Promise<TextDocument[]> {
  if (document.languageId !== 'bundling-profile') {
    refuse('Only profile files can be compared. Open one first.');
    return [];
  }
  const { uris } = await server.request('bundling/profiles', document, {});
  if (uris.length === 0) {
    refuse('The workspace has no other profile. Design one and save it as a new profile, or save a copy of this one.');
    return [];
  }
  const items = uris
    .map((uri) => Uri.parse(uri))
    // In a list, `$(name)` would turn into an icon.
    .map((uri) => ({ uri, label: workspace.asRelativePath(uri).replaceAll('$(', '\\$(') }));
  const chosen = await pickSome(items);
  return Promise.all(chosen.map(({ uri }) => workspace.openTextDocument(uri)));
}

/** With nothing ticked, Enter takes the one that is highlighted. So choosing one takes no more keys than in a plain list. */
function pickSome<Item extends QuickPickItem>(items: readonly Item[]): Promise<readonly Item[]> {
  const list = window.createQuickPick<Item>();
  Object.assign(list, {
    title: 'Compare with which profiles?',
    placeholder: 'Tick one or more',
    canSelectMany: true,
    // When a notification's button opens the list, a view in front may take the focus back a moment later.
    ignoreFocusOut: true,
    items,
  });
  list.activeItems = items.slice(0, 1);
  return new Promise((resolve) => {
    list.onDidAccept(() => {
      const matching = items.filter(({ label }) => label.toLowerCase().includes(list.value.toLowerCase()));
      resolve([list.selectedItems, list.activeItems, matching.slice(0, 1)].find(({ length }) => length) ?? []);
      list.hide();
    });
    list.onDidHide(() => {
      resolve([]);
      list.dispose();
    });
    list.show();
  });
}
