/** A window in which none of our files is open yet: judge input under other names, and new files. */
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, readlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { example, SAMPLE } from '../support/cli';
import { requires } from '../support/requires';
import { inEditor } from './in-editor';

/** How many language servers run in a workspace's folder. */
function serversIn(folder) {
  return readdirSync('/proc').filter((id) => {
    try {
      return (
        readlinkSync(`/proc/${id}/cwd`) === folder && readFileSync(`/proc/${id}/cmdline`, 'utf8').includes('server.js')
      );
    } catch {
      return false;
    }
  }).length;
}

const prepare = (folder) => {
  writeFileSync(join(folder, 'input.txt'), SAMPLE);
  writeFileSync(join(folder, 'notes.txt'), '3\n4 9\nabc 0\n');
};

inEditor('without any of our files open', { prepare, isNew: true }, (test, code) => {
  const offer = () => code.page.locator('[id="bundling.bundling.bundling.offer"]');

  test(
    'judge input is offered for what it is, starts no server before that, and is remembered',
    async () => {
      await code.open('input.txt');
      await code.toast('This looks like input').waitFor();
      await code.run('notifications.clearAll');
      await code.open('notes.txt');
      await offer().waitFor({ state: 'hidden' });
      assert.equal(serversIn(code.folder), 0);
      await code.open('input.txt');
      await offer().click();
      await code.reads(code.status, /4 bundles, 3 stops/);
      assert.equal(serversIn(code.folder), 1);
      await code.reload();
      await code.open('input.txt');
      await code.reads(code.status, /4 bundles, 3 stops/);
      assert.ok(!existsSync(join(code.folder, '.vscode')));
    },
    requires(process.platform === 'linux', 'Linux'),
  );

  test('judge input with a comment is offered when it is pasted into a new editor', async () => {
    await code.command('File: New Untitled Text File', () => code.inFront('untitled:'));
    await code.page.keyboard.insertText(example('sample.bundling'));
    await offer().click();
    await code.reads(code.status, /4 bundles, 3 stops/);
  });

  test('New File… offers a profile, a program and judge input, each ready to use', async () => {
    for (const [entry, name, lens] of [
      ['Bundling Profile', 'machine.bprofile', 'No program'],
      ['Bundling Program', 'program.binstr', '2 bundles, 3 stops'],
      ['Bundling Judge Input', 'input.bundling', '1 bundle, 1 stop'],
    ]) {
      const row = code.input.locator('.monaco-list-row', { hasText: entry });
      await code.command('Create: New File...', row);
      await row.click();
      await code.inFront(name);
      await code.lens(lens).waitFor();
      // The program names the new profile, which counts once it is saved.
      if (name === 'machine.bprofile') await code.save();
      if (name === 'program.binstr') assert.match(await code.text(), /^profile machine.bprofile\n/);
    }
  });
});
