/** The entries of New File…, each with just enough in it to show its form. */

import sample from 'embed:../../examples/sample.bundling';
import { Position, RelativePattern, Uri, window, workspace, WorkspaceEdit } from 'vscode';
import { LANGUAGES } from '../../server/src/protocol';
import type { FileKind } from '../../server/src/syntax/parser/parse';
import { spellPath } from '../../server/src/text/spell-path';
import { SUFFIXES } from '../../server/src/workspace/store/paths';
import { exists } from './editing';

const STARTERS = {
  profile:
    '# A template is three slot types, then the\n# slot that a stop follows (0 for none).\ntype M "memory"\ntype A "integer ALU" fits M I\n\nMII 0\nMMI 1\n',
  instructions: 'x:   M          # load\ny:   M\nsum: A x y\n     M sum      # store\n',
  judge:
    '# The number of cases; then for each, its numbers of templates and of instructions.\n1\n2 3\nAAB 0\nABB 1\nA 0\nB 1\nB 0\n',
};

export const NEW_FILE_COMMANDS: Record<string, () => Promise<void>> = {
  'bundling.newProfile': () => openUntitled('profile', 'machine', STARTERS.profile),
  'bundling.newJudgeInput': () => openUntitled('judge', 'input', STARTERS.judge),
  'bundling.openSample': () => openUntitled('judge', 'sample', sample),
  'bundling.newProgram': async () =>
    openUntitled(
      'instructions',
      'program',
      `${await profileLine()}# An instruction a line: a label if you like, its type, and what it depends on.\n${STARTERS.instructions}`,
    ),
};

/** A file that is not saved has no profile beside it, so it names the workspace's nearest, if there is one. */
async function profileLine(): Promise<string> {
  const root = workspace.workspaceFolders?.at(0);
  const found = root
    ? await workspace.findFiles(new RelativePattern(root, '**/*.bprofile'), '**/node_modules/**', 50)
    : [];
  const [path] = found
    .map((uri) => workspace.asRelativePath(uri, false))
    .sort((a, b) => a.split('/').length - b.split('/').length) as (string | undefined)[];
  return path === undefined ? '' : `profile ${spellPath(path)}\n\n`;
}

/** An untitled document with a path is saved there. Without one, Save would propose its first line as the name. */
async function openUntitled(kind: FileKind, stem: string, content: string): Promise<void> {
  const root = workspace.workspaceFolders?.at(0)?.uri;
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
    const document = await workspace.openTextDocument(untitled);
    const edit = new WorkspaceEdit();
    edit.insert(document.uri, new Position(0, 0), content);
    await workspace.applyEdit(edit);
    await window.showTextDocument(document);
    return;
  }
}
