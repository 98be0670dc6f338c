/** The guide's steps in the real editor, with Auto Save on, and what may happen to a design or a comparison meanwhile. */
import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundling, ROOT } from '../support/cli';
import { dspWorkload, DSP_PROFILE } from '../support/kernels';
import { inEditor } from './in-editor';
import { until } from './until.mjs';

const BLOCKS = readFileSync(join(ROOT, 'docs', 'guide.md'), 'utf8').matchAll(/^```b\w+ (\w+\.\w+)\n([^]*?)^```$/gm);
const FILES = Object.fromEntries([...BLOCKS].map(([, name, text]) => [name, text]));

/** Each test that writes has a folder of its own, whose programs have right `expect` lines. */
function prepare(root) {
  for (const folder of ['apply', 'save', 'look']) {
    const cwd = join(root, folder);
    mkdirSync(cwd);
    for (const [name, text] of Object.entries(FILES))
      writeFileSync(join(cwd, name), name.endsWith('.binstr') ? `${text}expect 1 1\n` : text);
    assert.equal(bundling(['check', '--update', '.'], { cwd }).status, 0);
  }
  mkdirSync(join(root, 'long'));
  writeFileSync(join(root, 'long', 'dsp.bprofile'), DSP_PROFILE);
  for (const [at, text] of [1, 2, 3, 4, 5, 6, 7, 8].flatMap((seed) => dspWorkload(seed)).entries())
    writeFileSync(join(root, 'long', `k${at}.binstr`), text);
}

const settings = { 'files.autoSave': 'afterDelay', 'files.autoSaveDelay': 100 };

inEditor('the guide', { prepare, settings, viewport: { width: 1280, height: 720 } }, (test, code) => {
  const onDisk = (name) => readFileSync(join(code.folder, name), 'utf8');
  const button = (name) => code.view.getByRole('button', { name });
  const columns = () => code.view.locator('#compared thead th').allTextContents();
  const front = (folder, ...options) =>
    JSON.parse(
      bundling(['design', 'machine.bprofile', '--pareto', '--json', ...options], { cwd: join(code.folder, folder) })
        .stdout,
    ).front.map(({ bundles, stops }) => new RegExp(`^${bundles} bundles, ${stops} stops?`));

  async function ask(folder) {
    await code.open(`${folder}/machine.bprofile`);
    await code.command('Bundling: Design a Profile…', code.input.getByText('It has 3 now'));
  }

  async function design(folder) {
    await ask(folder);
    await code.pick('3', 'Choose the orders too');
    await button('Show the Diff…').waitFor();
  }

  test("a design is the command line's, and after a double click on Apply the folder passes its check", async () => {
    const [densest] = front('apply', '--reorder');
    await design('apply');
    await code.reads(code.view.locator('.outcome'), densest);
    await button('Show the Diff…').click();
    await code.page.locator('.multiDiffEditor').getByText('machine.bprofile').first().waitFor();
    await code.page.getByRole('button', { name: 'Apply the Design' }).dblclick();
    await code.view.getByText('This is the profile now').waitFor();
    await until(() => {
      assert.notEqual(onDisk('apply/machine.bprofile'), FILES['machine.bprofile']);
      assert.equal(bundling(['check', '--strict', 'apply'], { cwd: code.folder }).status, 0);
    });
    assert.equal(await code.page.locator('.notification-toast .codicon-warning, .monaco-dialog-box').count(), 0);
  });

  test('a row of the front is saved as a new profile, and three are compared, through a rename and a deletion', async () => {
    const rows = front('save', '--reorder');
    await design('save');
    assert.equal(await code.view.locator('#front input').count(), rows.length);
    await code.view.locator('#front input').last().check();
    await code.reads(code.view.locator('.outcome'), rows.at(-1));
    await button('Save as a New Profile…').click();
    await until(async () => assert.match(await code.input.locator('input[type=text]').inputValue(), /designed/));
    code.write('save/third.bprofile', `${FILES['machine.bprofile']}LLM 2\n`);
    await code.input.getByRole('button', { name: 'OK' }).click();
    await code.clickInToast('Wrote save/machine-designed.bprofile', 'button', 'Compare…');
    assert.equal(onDisk('save/machine.bprofile'), FILES['machine.bprofile']);

    await code.pick('save/', 'machine-designed.bprofile');
    await code.pick('save/', 'third.bprofile');
    await code.input.getByRole('button', { name: 'OK' }).click();
    const shows = (pattern) => until(async () => assert.match((await columns()).join(), pattern));
    await shows(/machine.bprofile.*machine-designed.bprofile.*third.bprofile/);
    await code.view.getByLabel('In the best order for each').check();

    await code.api(({ workspace, Uri, WorkspaceEdit }) => {
      const [folder, edit] = [Uri.joinPath(workspace.workspaceFolders[0].uri, 'save'), new WorkspaceEdit()];
      edit.renameFile(Uri.joinPath(folder, 'third.bprofile'), Uri.joinPath(folder, 'wide.bprofile'));
      return workspace.applyEdit(edit);
    });
    await shows(/machine-designed.bprofile.*wide.bprofile/);
    rmSync(join(code.folder, 'save', 'wide.bprofile'));
    await shows(/^(?!.*wide).*machine-designed.bprofile/);
  });

  test('a design keeps the templates that were ticked, or only adds some', async () => {
    await ask('look');
    await code.input.getByText('Keep some templates…').click();
    await code.input.getByText('Which templates must stay?').waitFor();
    await code.pick('LMA', 'LMA 0');
    await code.input.getByRole('button', { name: 'OK' }).click();
    await code.input.getByText('It keeps LMA 0.').waitFor();
    await code.press('Enter');
    await code.reads(code.view.locator('.outcome'), front('look', '--keep', 'LMA0')[0]);
    assert.doesNotMatch(await code.view.locator('.answer').textContent(), /Drops[^.]*LMA\s0/);

    await ask('look');
    await code.pick('+2', 'Keep the orders as written');
    await code.reads(code.view.locator('.outcome'), front('look', '--add', '2')[0]);
    assert.doesNotMatch(await code.view.locator('.answer').textContent(), /Drops/);
  });

  test("a weight shows at once in the profile's lens, and a program that is deleted outside drops out", async () => {
    await code.open('look/machine.bprofile');
    await code.lens('3 programs: 18 bundles, 14 stops').waitFor();
    await code.run('workbench.action.newGroupRight');
    await code.open('look/hot.binstr', 'profile machine.bprofile\nL\n');
    await code.page.keyboard.type('weight 100\n');
    await code.lens(/4 programs.*weighted/).waitFor();
    await code.lens('118 bundles, 14 stops').waitFor();
    await until(() => assert.match(onDisk('look/hot.binstr'), /^weight 100\n/));
    await code.run('workbench.action.closeActiveEditor');
    rmSync(join(code.folder, 'look', 'hot.binstr'));
    await code.lens('3 programs: 18 bundles, 14 stops').waitFor();
  });

  test('a restart of the server ends a design quietly', async () => {
    await code.open('long/dsp.bprofile');
    await code.command('Bundling: Design a Profile…', code.input.getByText('It has 6 now'));
    await code.pick('40', 'Choose the orders too');
    await code.toast('Designing a profile').waitFor();
    await code.run('bundling.restartServer');
    await code.toast('Designing a profile').waitFor({ state: 'hidden' });
    await code.lens('32 programs').waitFor();
    assert.equal(await code.page.locator('.notification-toast, .monaco-dialog-box').count(), 0);
  });

  test('a plot that was cancelled says so, and can go on', async () => {
    await code.open('long/dsp.bprofile');
    await code.command('Bundling: Design a Profile…', code.input.getByText('It has 6 now'));
    await code.pick('3', 'Choose the orders too');
    await code.clickInToast('Working out the plot', 'button', 'Cancel');
    await button('Go On').click();
    await code.clickInToast('Working out the plot', 'button', 'Cancel');
    await button('Go On').waitFor();
  });

  test("a design's diff does not outlast a reload of the window, and a person's own does", async () => {
    code.write('own/designed.bprofile', 'LLA 0\n');
    await code.api(({ commands, workspace, Uri }) => {
      const files = ['look/machine', 'own/designed'].map((name) =>
        Uri.joinPath(workspace.workspaceFolders[0].uri, `${name}.bprofile`),
      );
      return commands
        .executeCommand('vscode.diff', ...files, 'machine.bprofile ↔ designed.bprofile', { preview: false })
        .then(() => null);
    });
    await design('look');
    await button('Show the Diff…').click();
    const tab = code.page.locator('.tab', { hasText: '↔ designed (' });
    // The diff takes the focus when it has opened, which would close the palette.
    await code.toast('With these templates').waitFor();
    await tab.waitFor();
    await code.reload();
    await code.page.locator('.tab', { hasText: /^Profile$/ }).waitFor();
    await tab.waitFor({ state: 'detached' });
    assert.equal(await code.page.locator('.tab', { hasText: '↔ designed.bprofile' }).count(), 1);
  });
});
