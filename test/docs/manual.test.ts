/**
 * Runs the manual. The word after a block's fence says what it is:
 *
 * - `bprofile`, `binstr` or `bundling`, and a name: a file, which must pass `bundling check`
 * - the same with `append` before the name: lines that the reader adds to that file
 * - `console`: commands after `$ `, each with what it prints. Where it is shown without that, it must succeed.
 * - `hints`, and the name of a file: some of its lines, as the editor shows them
 * - anything else, and then `fragment`: an example that is not run here
 */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { appendFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { inlayHints } from '../../server/src/features';
import { applyEdits } from '../../server/src/text/edits';
import { bundling, CLI, folderWith, ROOT, SAMPLE } from '../support/cli';
import { copyExamples } from '../support/examples.mjs';
import { EVERYWHERE, fixture, SETTINGS } from '../support/fixture';
import { requires } from '../support/requires';

const NAMES = [
  'README.md',
  'client/README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const PAGES = NAMES.map((name) => readFileSync(join(ROOT, name), 'utf8'));

function run(session, cwd) {
  for (const [, command, shown] of session.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
    const script = `bundling() { "$NODE" "$CLI" "$@"; }; ${command}`;
    const { status, stdout, stderr } = spawnSync('sh', ['-c', script], {
      cwd,
      encoding: 'utf8',
      env: { NODE: process.execPath, CLI },
    });
    if (shown === '') assert.equal(status, 0, `${command}\n${stderr}`);
    else if (shown.startsWith('{')) assert.deepEqual(JSON.parse(stdout), JSON.parse(shown), command);
    else assert.equal(stderr + stdout, shown, command);
  }
}

function withHints(name, files) {
  const { workspace, document } = fixture({ [name]: '', ...files });
  const hints = inlayHints(workspace, document, EVERYWHERE, SETTINGS.hints);
  const edits = hints.map(({ position, label }) => ({ range: { start: position, end: position }, newText: label }));
  return applyEdits(document.source.text, edits).replaceAll('\u00a0', ' ').replace(/ +$/gm, '');
}

for (const [at, page] of PAGES.entries())
  test(`the examples of ${NAMES[at]} are true`, requires(process.platform !== 'win32', 'a POSIX shell'), () => {
    const blocks = [...page.matchAll(/^```(\w*) ?(.*)\n([^]*?)^```$/gm)];
    const files = Object.fromEntries(
      blocks.flatMap(([, kind, name, text]) =>
        name.endsWith(`.${kind}`) && !name.includes(' ') ? [[name, text]] : [],
      ),
    );
    const cwd = folderWith(files);
    if (page.includes('examples/')) copyExamples(ROOT, join(cwd, 'examples'));
    for (const [block, kind, name, text] of blocks) {
      if (kind === 'console') run(text, cwd);
      else if (kind === 'hints')
        assert.ok(
          withHints(name, { 'sample.bundling': SAMPLE, ...files }).includes(text),
          withHints(name, { 'sample.bundling': SAMPLE, ...files }),
        );
      else if (name.startsWith('append ')) appendFileSync(join(cwd, name.slice('append '.length)), text);
      else if (name in files) run(`$ bundling check ${name}\n1 file checked: 0 errors, 0 warnings\n`, cwd);
      else assert.equal(name, 'fragment', block);
    }
  });

test('every option of --help is on a page that names its command', () => {
  const commands = [...bundling(['--help']).stdout.matchAll(/^ {2}(\w+) \[options\]/gm)].map(([, name]) => name);
  assert.ok(commands.length >= 10);
  for (const command of ['', ...commands]) {
    const options = bundling([command || [], '--help'].flat()).stdout.matchAll(/^ {2}(?:-\w, )?(--(?!help)[\w-]+)/gm);
    for (const [, option] of options)
      assert.ok(
        PAGES.some((page) => page.includes(option) && page.includes(`bundling ${command}`)),
        `${command} ${option}`,
      );
  }
});
