/** Converts between judge input and profile and instruction files. */
import { type TextDocument, Uri, window } from 'vscode';
import { listed } from '../../../server/src/text/wording';
import { exists, hasOwnFolder, warningsOnWriting, writableRoot, writeText } from '../shared/edits';
import { plain, refuse } from '../shared/messages';
import type { Server } from '../connection/server';
import type { Target } from '../shared/targets';

export async function convert(server: Server, { document }: Target): Promise<void> {
  const answer = await server.request('bundling/convert', document, {});
  if ('refusal' in answer) return refuse(answer.refusal);
  const folder = await folderFor(document);
  if (!folder) return;

  const files = answer.files.map((file) => ({ ...file, uri: Uri.joinPath(folder, file.name) }));
  const taken: string[] = [];
  for (const { uri, name } of files) if (await exists(uri)) taken.push(name);
  if (taken.length && !(await window.showWarningMessage(`Overwrite ${listed(taken)}?`, { modal: true }, 'Overwrite')))
    return;

  const names = files.map(({ name }) => name);
  const warnings = await warningsOnWriting(server, folder, names);
  for (const { uri, text } of files) await writeText(uri, text);
  await window.showTextDocument(files[Math.min(1, files.length - 1)].uri, { preview: false });
  void window.showInformationMessage(plain([`Wrote ${listed(names)}.`, ...answer.notes].join(' ')));
  warnings.forEach(refuse);
}

async function folderFor({ uri }: TextDocument): Promise<Uri | undefined> {
  if (hasOwnFolder(uri)) return Uri.joinPath(uri, '..');
  const chosen = await window.showOpenDialog({
    title: 'Where should the converted files go?',
    defaultUri: writableRoot(),
    canSelectFolders: true,
    canSelectFiles: false,
    openLabel: 'Write the Converted Files Here',
  });
  return chosen?.at(0);
}
