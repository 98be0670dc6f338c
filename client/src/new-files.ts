/** The entries of New File…, each with just enough in it to show its form. */
import { RelativePattern, window, workspace } from 'vscode';
import { spellPath } from '../../server/src/text/spell-path';

export const STARTERS = {
  profile:
    '# A template is three slot types, then the\n# slot that a stop follows (0 for none).\ntype M "memory"\ntype A "integer ALU" fits M I\n\nMII 0\nMMI 1\n',
  instructions: 'x:   M          # load\ny:   M\nsum: A x y\n     M sum      # store\n',
  judge:
    '# The number of cases; then for each, its numbers of templates and of instructions.\n1\n2 3\nAAB 0\nABB 1\nA 0\nB 1\nB 0\n',
};

export const NEW_FILE_COMMANDS: Record<string, () => Promise<void>> = {
  'bundling.newProfile': () => openUntitled('bundling-profile', STARTERS.profile),
  'bundling.newJudgeInput': () => openUntitled('bundling', STARTERS.judge),
  'bundling.newProgram': async () =>
    openUntitled(
      'bundling-instructions',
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

async function openUntitled(language: string, content: string): Promise<void> {
  await window.showTextDocument(await workspace.openTextDocument({ language, content }));
}
