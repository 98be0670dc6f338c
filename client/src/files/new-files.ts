/** The entries of New File…, each with just enough in it to show its form. */

import sample from 'embed:../../../examples/sample.bundling';
import { FileType, Position, Uri, window, workspace, WorkspaceEdit } from 'vscode';
import { LANGUAGES } from '../../../server/src/protocol';
import type { FileKind } from '../../../server/src/syntax/parser/parse';
import { spellPath } from '../../../server/src/text/spelling';
import { listingOf } from '../../../server/src/workspace/store/disk-facts';
import { relativePath, SUFFIXES } from '../../../server/src/workspace/store/paths';
import { exists, writeText } from '../shared/edits';

const SEARCHED_FOLDERS = 20;

const STARTERS = {
  profile:
    '# A template is three slot types, then the\n# slot that a stop follows (0 for none).\ntype M "memory"\ntype A "integer ALU" fits M I\n\nMII 0\nMMI 1\n',
  instructions: 'x:   M          # load\ny:   M\nsum: A x y\n     M sum      # store\n',
  judge:
    '# The number of cases; then for each, its numbers of templates and of instructions.\n1\n2 3\nAAB 0\nABB 1\nA 0\nB 1\nB 0\n',
};

export const NEW_FILE_COMMANDS: Record<string, () => Promise<void>> = {
  'bundling.newProfile': () => openNew('profile', 'machine', STARTERS.profile),
  'bundling.newJudgeInput': () => openNew('judge', 'input', STARTERS.judge),
  'bundling.openSample': () => openNew('judge', 'sample', sample),
  'bundling.newProgram': async () =>
    openNew(
      'instructions',
      'program',
      `${await profileLine()}# An instruction a line: a label if you like, its type, and what it depends on.\n${STARTERS.instructions}`,
    ),
};

/** A file that is not saved has no profile beside it. So it names the one in front, or else the workspace's nearest. */
async function profileLine(): Promise<string> {
  const [root, front] = [workspace.workspaceFolders?.at(0)?.uri, window.activeTextEditor?.document];
  if (front?.languageId === 'bundling-profile' && front.uri.scheme === root?.scheme)
    return `profile ${spellPath(relativePath(root.path, front.uri.path))}\n\n`;
  // Not `findFiles`, which waits for good where the file system comes without a search.
  const folders = root ? [''] : [];
  for (let at = 0; root && at < Math.min(folders.length, SEARCHED_FOLDERS); at++) {
    const found = await workspace.fs.readDirectory(Uri.joinPath(root, folders[at])).then(undefined, () => []);
    const { entries, profiles } = listingOf(
      found.map(([name, type]) => ({ name, isFolder: type === FileType.Directory })),
    );
    if (profiles.length) return `profile ${spellPath(folders[at] + profiles[0])}\n\n`;
    for (const { name, isFolder } of entries) if (isFolder) folders.push(`${folders[at]}${name}/`);
  }
  return '';
}

/**
 * An untitled document with a path is saved there. Without one, Save would propose its first line as the name. But VS Code
 * takes that path for one on disk, so in any other workspace the file is written at once.
 */
async function openNew(kind: FileKind, stem: string, content: string): Promise<void> {
  const root = workspace.workspaceFolders?.at(0)?.uri;
  if (!root || workspace.fs.isWritableFileSystem(root.scheme) === false) {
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
