/** "Compare with Another Profile…": asks which. */
import { type TextDocument, Uri, window, workspace } from 'vscode';
import { refuse } from '../shared/messages';
import type { Server } from '../connection/server';
import type { Target } from '../shared/targets';

export async function chooseOtherProfile(server: Server, { document }: Target): Promise<TextDocument | undefined> {
  if (document.languageId !== 'bundling-profile') {
    refuse('Only profile files can be compared. Open one first.');
    return undefined;
  }
  const { uris } = await server.request('bundling/profiles', document, {});
  if (uris.length === 0) {
    refuse(
      'The workspace has no other profile. Save a copy of this one under another name, and change or design that.',
    );
    return undefined;
  }
  const items = uris
    .map((uri) => Uri.parse(uri))
    // In a list, `$(name)` would turn into an icon.
    .map((uri) => ({ uri, label: workspace.asRelativePath(uri).replaceAll('$(', '\\$(') }));
  const chosen = await window.showQuickPick(items, { title: 'Compare with which profile?' });
  return chosen && workspace.openTextDocument(chosen.uri);
}
