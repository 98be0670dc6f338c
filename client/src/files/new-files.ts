/** The entries of New File…, each with just enough in it to show its form. */

import sample from 'embed:../../../examples/sample.bundling';
import { FileType, Position, type TextDocument, Uri, window, workspace, WorkspaceEdit } from 'vscode';
import { LANGUAGES } from '../../../server/src/protocol';
import { spellPath } from '../../../server/src/text/spelling';
import { type FileKind, kindBySuffix, nameOfFile, relativePath, SUFFIXES } from '../../../server/src/text/paths';
import { SAMPLE_SCHEME } from '../connection/server';
import { exists, writableRoot, writeText } from '../shared/edits';
import { plain } from '../shared/messages';

const SEARCHED_FOLDERS = 20;

const STARTERS = {
  profile:
    '# A template is three slot types, then the\n# slot that a stop follows (0 for none).\ntype M "memory"\ntype A "integer ALU" fits M I\n\nMII 0\nMMI 1\n',
  instructions:
    '# Each line is an instruction: an optional label, its type, and what it depends on.\nx:   M\ny:   M\nsum: A x y\n     M sum\n',
  judge:
    '# The number of cases; then for each, its numbers of templates and of instructions.\n1\n2 3\nAAB 0\nABB 1\nA 0\nB 1\nB 0\n',
};

export const NEW_FILE_COMMANDS: Record<string, () => Promise<void>> = {
  'bundling.newProfile': () => openNew('profile', 'machine', STARTERS.profile),
  'bundling.newJudgeInput': () => openNew('judge', 'input', STARTERS.judge),
  'bundling.openSample': () => openNew('judge', 'sample', sample),
  'bundling.newProgram': newProgram,
};

/** A file that is not saved has no profile beside it, so it has to name one, by its path from the workspace's folder. */
async function newProgram(): Promise<void> {
  const front = profilesInSight().at(0);
  // Only a file beside the sample can name the sample's profile, so that is written at once.
  if (front?.uri.scheme === SAMPLE_SCHEME) {
    const head = `profile ${spellPath(nameOfFile(front.uri.path))}\n\n`;
    return openNew('instructions', 'program', head + STARTERS.instructions, Uri.joinPath(front.uri, '..'));
  }
  const root = workspace.workspaceFolders?.at(0)?.uri;
  const inSight = root && profilesInSight().find((profile) => canBeNamedFrom(root, profile));
  const path = root && (inSight ? relativePath(root.path, inSight.uri.path) : await nearestProfile(root));
  const head = path === undefined ? '' : `profile ${spellPath(path)}\n\n`;
  await openNew('instructions', 'program', head + STARTERS.instructions);
  if (path === undefined || inSight) return;
  void window.showInformationMessage(
    plain(`The new program uses the profile ${path}. To use another one, change its first line.`),
  );
}

function profilesInSight(): TextDocument[] {
  return [window.activeTextEditor, ...window.visibleTextEditors].flatMap((editor) =>
    editor?.document.languageId === 'bundling-profile' ? editor.document : [],
  );
}

/** A new profile counts before it is saved, since it has its path already. */
function canBeNamedFrom(root: Uri, { uri, isUntitled }: TextDocument): boolean {
  return isUntitled ? uri.path.startsWith('/') : uri.scheme === root.scheme;
}

/** It does not use `findFiles`, which never ends where the file system comes without a search. */
async function nearestProfile(root: Uri): Promise<string | undefined> {
  const folders = [''];
  for (let at = 0; at < Math.min(folders.length, SEARCHED_FOLDERS); at++) {
    const entries = await workspace.fs.readDirectory(Uri.joinPath(root, folders[at])).then(undefined, () => []);
    for (const [name, type] of entries.filter(([one]) => !/^\.|^node_modules$/.test(one)).sort()) {
      if (type === FileType.Directory) folders.push(`${folders[at]}${name}/`);
      else if (kindBySuffix(name) === 'profile') return folders[at] + name;
    }
  }
  return undefined;
}

/**
 * An untitled document with a path is saved there. Without one, Save would propose its first line as the name. But VS Code
 * takes that path for one on disk, so in any other workspace the file is written at once.
 */
async function openNew(kind: FileKind, stem: string, content: string, root = writableRoot()): Promise<void> {
  if (!root) {
    const [language] = Object.entries(LANGUAGES).find(([, other]) => other === kind) ?? [];
    await window.showTextDocument(await workspace.openTextDocument({ language, content }));
    return;
  }
  for (let count = 1; ; count++) {
    const file = Uri.joinPath(root, `${stem}${count > 1 ? `-${count}` : ''}${SUFFIXES[kind]}`);
    const untitled = file.with({ scheme: 'untitled' });
    const isOpen = workspace.textDocuments.some(({ uri, isUntitled }) => isUntitled && uri.path === file.path);
    if (isOpen || (await exists(file))) continue;
    if (!['file', 'vscode-remote'].includes(root.scheme)) {
      await writeText(file, content);
      await window.showTextDocument(file, { preview: false });
      return;
    }
    const document = await workspace.openTextDocument(untitled);
    const edit = new WorkspaceEdit();
    edit.insert(document.uri, new Position(0, 0), content);
    await workspace.applyEdit(edit);
    await window.showTextDocument(document);
    return;
  }
}
