import { type ExtensionContext, Uri, ViewColumn, window, workspace } from 'vscode';

/** Opens the contest's sample as an untitled document, to play with. */
export async function openSample({ extensionUri }: ExtensionContext): Promise<void> {
  const bytes = await workspace.fs.readFile(Uri.joinPath(extensionUri, 'examples', 'sample.bundling'));
  const document = await workspace.openTextDocument({ language: 'bundling', content: new TextDecoder().decode(bytes) });
  // From the walkthrough, which is no text editor, the sample opens beside it.
  await window.showTextDocument(document, window.activeTextEditor ? ViewColumn.Active : ViewColumn.Beside);
}
