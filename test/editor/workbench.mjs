/** Drives the packaged extension in the served VS Code as a person would: by keys, clicks and what is on the screen. */
import assert from 'node:assert/strict';
import { cpSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { VSIX } from '../../scripts/lib/bundle.mjs';
import { ROOT } from '../../scripts/lib/run.mjs';
import { remoteUri, serveCode } from '../../scripts/lib/served-code.mjs';
import { openPage } from './browser.mjs';
import { IN_WORKER, packageFileSystem, VIRTUAL_FOLDER } from './virtual-workspace.mjs';
import { until } from './until.mjs';

const MOD = 'ControlOrMeta';

/** Opens a copy of the examples. `prepare` may add files to it first. Without `file` it opens as `npm start` does. With `isWeb`, the extension runs in the browser, and the files are not on disk. */
export async function openWorkbench({
  file,
  settings = {},
  viewport,
  scale,
  isWeb = false,
  prepare = (folder) => folder,
}) {
  const home = realpathSync(mkdtempSync(join(tmpdir(), 'bundling-screen-')));
  const folder = join(home, 'examples');
  cpSync(join(ROOT, 'examples'), folder, { recursive: true });
  prepare(folder);
  const packages = [VSIX, ...(isWeb ? [await packageFileSystem(join(home, 'memory'), folder)] : [])];
  const served = await serveCode({ packages, settings: { ...settings, ...(isWeb && IN_WORKER) } });
  const { browser, page } = await openPage(viewport, scale);
  const requests = [];
  page.context().on('request', (request) => requests.push(request.url()));
  const payload = file
    ? [['openFile', isWeb ? `${VIRTUAL_FOLDER}/${file}` : remoteUri(join(folder, file), served.host)]]
    : [];
  await page.goto(served.addressOf(isWeb ? VIRTUAL_FOLDER : folder, payload));

  /** Types into the quick input, and takes the entry that shows `label`. */
  async function pick(text, label, options = {}) {
    await page.locator('.quick-input-box input').fill(text, options);
    await page.locator('.quick-input-list .monaco-list-row', { hasText: label }).first().click(options);
  }
  /** An editor or a view that is still opening takes the focus, which closes the palette. Then it is opened again. */
  const palette = (text, label) =>
    until(async () => {
      await page.keyboard.press('F1');
      await pick(text, label, { timeout: 3000 });
    });

  return {
    page,
    folder,
    requests,
    pick,
    command: (title) => palette(`>${title}`, title),
    goToLine: (line) => palette(`:${line}`, `line ${line}`),
    status: page.locator('[id="bundling.bundling.bundling.result"]'),
    hover: page.locator('.monaco-hover:visible'),
    view: page.frameLocator('iframe.webview').frameLocator('#active-frame'),
    press: (key) => page.keyboard.press(key.replace('Mod', MOD)),

    async open(name) {
      await page.locator('.explorer-folders-view').getByText(name, { exact: true }).dblclick();
      await page.locator(`.editor-group-container.active .monaco-editor[data-uri$="${name}"]`).waitFor();
    },

    async saveAndCloseAll() {
      await this.command('File: Save All');
      await until(async () => assert.equal(await page.locator('.tab.dirty').count(), 0));
      await this.command('View: Close All Editors');
      await this.inSight([]);
    },

    async setTheme(name) {
      await palette('>Preferences: Color Theme', 'Preferences: Color Theme');
      await page.locator('.quick-input-box input[placeholder*="Color Theme"]').waitFor();
      await pick(name, name);
    },

    /** The visible lines of a file's editor, hints included, from top to bottom. */
    lines: (name) =>
      page
        .locator(`.monaco-editor[data-uri$="${name}"] .view-line`)
        .evaluateAll((lines) =>
          lines
            .sort((a, b) => parseFloat(a.style.top) - parseFloat(b.style.top))
            .map((line) => line.textContent.replace(/[\s\u200a]/g, ' ').trimEnd()),
        ),

    /** By the command, which first saves the layout. In a browser VS Code otherwise does that every five seconds. */
    reload: () => Promise.all([page.waitForEvent('load'), palette('>Developer: Reload Window', 'Reload Window')]),

    lens: (text) => page.locator('.codelens-decoration > *', { hasText: text }).first(),
    /** After a change of tab or layout, VS Code first shows its old lenses as plain text, which a click does nothing to. */
    clickLens: (text) => page.locator('.codelens-decoration > a', { hasText: text }).first().click(),
    /** Waits until these are the tabs in front, one for each group. */
    inSight: (names) =>
      until(async () =>
        assert.deepEqual(
          await page.getByRole('tab', { selected: true }).locator('.monaco-icon-label-container').allTextContents(),
          names,
        ),
      ),
    toast: (text) => page.locator('.notification-toast', { hasText: text }),

    /** Waits until some element's text matches. */
    reads: (locator, pattern) => until(async () => assert.match(await locator.textContent(), pattern)),

    /** The page of the view whose body has this element, when several web views are open. */
    frameWith: (selector) =>
      until(async () => {
        for (const frame of page.frames()) if (await frame.locator(selector).count()) return frame;
        throw new Error(`No view has ${selector}.`);
      }),

    async close() {
      await browser.close();
      served.stop();
      rmSync(home, { recursive: true, force: true });
    },
  };
}
