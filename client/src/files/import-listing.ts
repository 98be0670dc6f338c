/** From a listing to an open program with hints, in one step. */
import { commands, Range, type TextDocument, Uri, window, workspace } from 'vscode';
import { describeImported } from '../../../server/src/text/changes';
import { decode } from '../../../server/src/text/encoding';
import { nameOfFile, stemOf } from '../../../server/src/text/paths';
import { exists, warningsOnWriting, writeText } from '../shared/edits';
import { plain, refuse } from '../shared/messages';
import { openDocumentAt } from '../connection/editor-files';
import type { Server } from '../connection/server';

/** The name of Itanium's format, or a bundle's template. */
const LISTING_SIGN = /\b(?:elf\d\d|pei|efi-app)-ia64|\[(?:[MIFB]{3}|MLX)\]/;

export async function importListing(server: Server, chosen: unknown): Promise<void> {
  const source = chosen instanceof Uri ? chosen : await chooseListing();
  if (!source) return;
  const open = openDocumentAt(source);
  const buffer = open?.isDirty || open?.isUntitled ? open : undefined;
  const text =
    buffer?.getText() ?? (server.reads(source) ? undefined : decode(await workspace.fs.readFile(source)).text);
  const answer = await server.requestWithProgress(
    'Importing the listing',
    'bundling/import',
    { uri: source },
    { text },
  );
  if (!answer) return;
  if ('refusal' in answer) return refuse(answer.refusal);
  const target = await chooseTarget(source);
  if (!target) return;

  const profile = Uri.joinPath(target, '..', answer.profile.name);
  if (target.toString() === source.toString())
    return refuse('That is the listing itself, so nothing was written. Choose another name.');
  const isNew = !(await exists(profile));
  const names = [nameOfFile(target.path), answer.profile.name];
  const notes = [...answer.notes, ...(await warningsOnWriting(server, Uri.joinPath(target, '..'), names))];
  if (isNew) await writeText(profile, answer.profile.text);
  await writeText(target, answer.program);
  const [programName, profileName] = [target, profile].map((uri) => workspace.asRelativePath(uri));
  const existing = isNew
    ? undefined
    : ((await workspace.openTextDocument(profile).then(undefined, () => undefined))?.getText() ?? '');
  const written = describeImported(programName, profileName, existing, answer.profile.text);
  await window.showTextDocument(target, { preview: false });
  void window
    .showInformationMessage(plain([written, ...answer.report].join(' ')), 'Show the Profile View')
    .then((choice) => choice && commands.executeCommand('bundling.showProfileView', target));
  if (notes.length) refuse(notes.join(' '));
}

async function chooseListing(): Promise<Uri | undefined> {
  const open = window.activeTextEditor?.document;
  if (open && isListing(open)) return open.uri;
  return (
    await window.showOpenDialog({ title: "Choose what 'objdump -d' has printed", openLabel: 'Import the Listing' })
  )?.at(0);
}

function isListing(document: TextDocument): boolean {
  return LISTING_SIGN.test(document.getText(new Range(0, 0, 40, 0)));
}

/** It proposes the listing's folder if that is in the workspace, and else the workspace. The dialog asks before overwriting. */
async function chooseTarget(source: Uri): Promise<Uri | undefined> {
  const isUntitled = source.scheme === 'untitled';
  const root = workspace.workspaceFolders?.at(0)?.uri;
  const folder = isUntitled || (root && !workspace.getWorkspaceFolder(source)) ? root : Uri.joinPath(source, '..');
  const defaultUri = folder && Uri.joinPath(folder, `${isUntitled ? 'imported' : stemOf(source.path)}.binstr`);
  return window.showSaveDialog({
    title: 'Where should the program go?',
    defaultUri,
    filters: { Instructions: ['binstr'] },
    saveLabel: 'Write the Program',
  });
}
