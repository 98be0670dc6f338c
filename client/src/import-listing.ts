/** From a listing to an open program with hints, in one step. */
import { commands, type TextDocument, Uri, window, workspace } from 'vscode';
import { exists, plain, refuse, writeText } from './editing';
import type { Server } from './server';

const LISTING_HEAD = /^.*: +file format \S+$/m;

export async function importListing(server: Server, chosen: unknown): Promise<void> {
  const source = chosen instanceof Uri ? chosen : await chooseListing();
  if (!source) return;
  const buffer = workspace.textDocuments.find(
    ({ uri, isDirty, isUntitled }) => (isDirty || isUntitled) && uri.toString() === source.toString(),
  );
  const answer = await server.requestWithProgress(
    'Importing the listing',
    'bundling/import',
    { uri: source },
    { text: buffer?.getText() },
  );
  if (!answer) return;
  if ('refusal' in answer) return refuse(answer.refusal);
  const target = await chooseTarget(source);
  if (!target) return;

  const profile = Uri.joinPath(target, '..', answer.profile.name);
  if (!(await exists(profile))) await writeText(profile, answer.profile.text);
  await writeText(target, answer.program);
  await window.showTextDocument(target, { preview: false });
  void window
    .showInformationMessage(plain(answer.report.join(' ')), 'Show the Profile View')
    .then((choice) => choice && commands.executeCommand('bundling.showProfileView', target));
  if (answer.notes.length) refuse(answer.notes.join(' '));
}

async function chooseListing(): Promise<Uri | undefined> {
  const open = window.activeTextEditor?.document;
  if (open && isListing(open)) return open.uri;
  return (await window.showOpenDialog({ title: "Choose what 'objdump -d' has printed", openLabel: 'Import' }))?.at(0);
}

function isListing(document: TextDocument): boolean {
  return Array.from({ length: Math.min(document.lineCount, 8) }, (_, line) => document.lineAt(line).text).some((text) =>
    LISTING_HEAD.test(text),
  );
}

/** Beside the listing, under its name. Nothing is overwritten unasked. */
async function chooseTarget(source: Uri): Promise<Uri | undefined> {
  const filters = { Instructions: ['binstr'] };
  if (source.scheme === 'untitled') return window.showSaveDialog({ filters, saveLabel: 'Write the program' });
  const beside = source.with({ path: `${source.path.replace(/\.[^./]*$/, '')}.binstr` });
  if (!(await exists(beside))) return beside;
  const choice = await window.showWarningMessage(
    `${beside.path.slice(beside.path.lastIndexOf('/') + 1)} is there already.`,
    { modal: true },
    'Choose Another Name…',
    'Overwrite',
  );
  return choice === 'Overwrite' ? beside : choice && window.showSaveDialog({ defaultUri: beside, filters });
}
