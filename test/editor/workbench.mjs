/**
 * Drives the packaged extension in the served VS Code as a person would: by keys, clicks and what is on the screen.
 * Every action returns only when its effect is there. An editor that is still opening would take the focus from the next.
 */
import assert from 'node:assert/strict';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { VSIX } from '../../scripts/lib/bundle.mjs';
import { ROOT } from '../../scripts/lib/run.mjs';
import { serveCode } from '../../scripts/lib/served-code.mjs';
import { copyExamples } from '../support/examples.mjs';
import { openPage, takeScreenshot, VIEWPORT } from './browser.mjs';
import { packageFolder, startDriver } from './driver.mjs';
import { until } from './until.mjs';
import { buildFileSystem, IN_WORKER, VIRTUAL_FOLDER } from './virtual-workspace.mjs';

/**
 * Opens a copy of the examples. `prepare` may add files to it first. With `isWelcome` it opens as `npm start` does. With
 * `isWeb`, the extension runs in the browser, and the files are not on disk. The other options are those of `openPage`.
 */
export async function openWorkbench({ settings, isWeb, isWelcome = false, prepare, ...screen } = {}) {
  const home = realpathSync(mkdtempSync(join(tmpdir(), 'bundling-screen-')));
  const folder = copyExamples(ROOT, join(home, 'examples'));
  prepare?.(folder);
  const { api, connected, ...driver } = await startDriver(join(home, 'driver'));
  if (isWeb) buildFileSystem(join(home, 'memory'), folder, 'browser');
  const [served, { browser, page }] = await Promise.all([
    serveCode({
      packages: [VSIX, driver.vsix, ...(isWeb ? [packageFolder(join(home, 'memory'))] : [])],
      settings: {
        'workbench.welcomePage.walkthroughs.openOnInstall': isWelcome,
        'workbench.reduceMotion': 'on',
        'editor.cursorBlinking': 'solid',
        'remote.autoForwardPorts': false,
        'git.enabled': false,
        // Otherwise a file would open where an earlier test has left it.
        'workbench.editor.restoreViewState': false,
        'window.dialogStyle': 'custom',
        ...settings,
        ...(isWeb && IN_WORKER),
      },
    }),
    openPage(screen),
  ]);
  const requests = [];
  page.context().on('request', (request) => requests.push(request.url()));
  /** VS Code sets up some of its parts only when it is idle. Until then New File… fails, for one. */
  const started = async () => {
    await connected();
    // The extension that serves the files runs in another host, which may start later.
    if (isWeb) await page.locator('.explorer-folders-view').getByText('daxpy.binstr').waitFor();
    await page.waitForFunction(() => performance.getEntriesByName('code/didCreateWorkbenchContributions/3').length);
  };
  async function close() {
    await browser.close();
    served.stop();
    rmSync(home, { recursive: true, force: true });
  }
  try {
    await Promise.all([started(), page.goto(served.addressOf(isWeb ? VIRTUAL_FOLDER : folder))]);
  } catch (error) {
    // An editor that is left running would keep the tests from ending.
    await close();
    throw error;
  }

  /** The settings of the suite, and the keys that a test has changed. */
  let [standing, configured] = [{}, {}];
  const input = page.locator('.quick-input-widget');
  const press = (key) => page.keyboard.press(key.replace('Mod', 'ControlOrMeta'));
  /** One of VS Code's own commands, by its id. It has ended when this returns. */
  const run = (...all) => api(({ commands }, ...args) => commands.executeCommand(...args).then(() => null), ...all);

  /** Waits until the editor of a file has the keyboard, and the extensions know that. */
  async function inFront(name) {
    await page.locator(`.editor-group-container.active .monaco-editor.focused[data-uri*="${name}"]`).waitFor();
    await until(async () =>
      assert.ok((await api(({ window }) => window.activeTextEditor?.document.uri.toString())).includes(name)),
    );
  }

  /** Types into the quick input, and takes the entry that shows `label`. */
  async function pick(text, label) {
    await input.locator('.quick-input-box input').fill(text);
    await input.locator('.monaco-list-row', { hasText: label }).first().click();
  }

  return {
    page,
    folder,
    requests,
    api,
    run,
    press,
    pick,
    inFront,
    input,
    status: page.locator('[id="bundling.bundling.bundling.result"]'),
    hover: page.locator('.monaco-hover:visible'),
    view: page.frameLocator('iframe.webview').frameLocator('#active-frame'),

    /** From the palette. `effect` waits for what the command does, or is an element that it shows. */
    async command(title, effect) {
      await press('F1');
      await pick(`>${title}`, title);
      await (effect.waitFor ? effect.waitFor() : effect());
    },

    /** A file of a workspace on disk, unless it is there already. */
    write(name, text) {
      mkdirSync(join(folder, name, '..'), { recursive: true });
      if (!existsSync(join(folder, name))) writeFileSync(join(folder, name), text);
    },

    /** With `text`, it is written first. */
    async open(name, text) {
      if (text !== undefined) this.write(name, text);
      await api(({ commands, workspace, Uri }, path) => {
        const uri = Uri.joinPath(workspace.workspaceFolders[0].uri, path);
        return commands.executeCommand('vscode.open', uri, { preview: false }).then(() => null);
      }, name);
      await inFront(name);
    },

    /** From 1, as the editor counts. */
    async goToLine(line) {
      await run('setSelection', {
        selection: {
          selectionStartLineNumber: line,
          selectionStartColumn: 1,
          positionLineNumber: line,
          positionColumn: 1,
        },
      });
      await run('revealLine', { lineNumber: line - 1, at: 'center' });
      await run('workbench.action.focusActiveEditorGroup');
    },

    async pointAway() {
      await page.mouse.move(0, 0);
      await this.hover.waitFor({ state: 'hidden' });
    },

    /**
     * Until a hover shows. If the hints are renewed while VS Code fetches the tooltip of one, it shows none until the mouse
     * comes again. Nothing on the screen tells that they will be.
     */
    pointAtHint(x, y) {
      return until(async () => {
        await this.pointAway();
        await page.mouse.move(x, y);
        await this.hover.waitFor({ timeout: 3000 });
      });
    },

    /** The text of the file in front. */
    text: () => api(({ window }) => window.activeTextEditor.document.getText()),

    /**
     * The file is written before the save ends. VS Code then notes its time and size, so a change by another program in
     * between would be taken for the save, and never be loaded.
     */
    async save() {
      await api(
        ({ workspace }) => void (globalThis.saved = new Promise((done) => workspace.onDidSaveTextDocument(done))),
      );
      await press('Mod+S');
      await api(() => globalThis.saved.then(() => null));
    },

    /** Under a name in the folder that the dialog proposes, which it returns. */
    async saveAs(name) {
      const field = input.locator('input[type=text]');
      await this.command('File: Save As...', input.getByRole('button', { name: 'OK' }));
      const proposed = await until(async () => /^(.*\/)[^/]+\.\w+$/.exec(await field.inputValue())[1]);
      await field.fill(proposed + name);
      await input.getByRole('button', { name: 'OK' }).click();
      await inFront(name);
      return proposed;
    },

    /** Until the next `reset`. Undefined takes a setting back. */
    async configure(changes) {
      for (const [key, value] of Object.entries(changes)) {
        configured[key] = standing[key];
        await api(
          ({ workspace }, name, set) => workspace.getConfiguration().update(name, set ?? undefined, false),
          key,
          value,
        );
      }
    },

    /** No editor, list, dialog or notification is left, and what was not saved is dropped. */
    async reset() {
      await page.mouse.move(0, 0);
      if (await page.locator('.monaco-dialog-box, .context-view:visible').count()) await press('Escape');
      await run('workbench.action.closeQuickOpen');
      await api(async ({ commands, window, workspace }) => {
        for (const document of workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
          await window.showTextDocument(document);
          await commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
        }
      });
      for (const id of [
        'workbench.action.closeAllGroups',
        'workbench.action.closePanel',
        'workbench.files.action.focusFilesExplorer',
        'notifications.clearAll',
      ])
        await run(id);
      await this.inSight([]);
      await this.configure(configured);
      configured = {};
    },

    canStartOver: async () => !isWeb && api(({ workspace }) => workspace.workspaceFolders !== undefined),

    /** For the next suite: as if it had been opened with these options, but in a second. */
    async startOver({ settings: next = {}, viewport: size = VIEWPORT, prepare: fill }) {
      await this.reset();
      const undone = Object.fromEntries(Object.keys(standing).map((key) => [key, undefined]));
      standing = next;
      await this.configure({ ...undone, ...next });
      configured = {};
      await page.setViewportSize(size);
      for (const name of readdirSync(folder)) if (name !== '.vscode') rmSync(join(folder, name), { recursive: true });
      copyExamples(ROOT, folder);
      fill?.(folder);
      await run('workbench.files.action.refreshFilesExplorer');
      await run('workbench.action.clearEditorHistoryWithoutConfirm');
      const isActive = await api(({ extensions }) => extensions.getExtension('bundling.bundling').isActive);
      if (isActive) await run('bundling.restartServer');
    },

    /** The visible lines of a file's editor, hints included, from top to bottom. */
    lines: (name) =>
      page.locator(`.monaco-editor[data-uri$="${name}"] .view-line`).evaluateAll((lines) => {
        const drawn = (span, side) =>
          /^"(.*)"$/.exec(globalThis.getComputedStyle(span, side).content)?.[1].replace(/^\\9 /, ' ') ?? '';
        const textOf = (span) => drawn(span, '::before') + span.textContent + drawn(span, '::after');
        return lines
          .sort((a, b) => parseFloat(a.style.top) - parseFloat(b.style.top))
          .map((line) => [...line.querySelectorAll(':scope > span > span')].map(textOf).join(''))
          .map((text) => text.replace(/[\s\u200a]/g, ' ').trimEnd());
      }),

    /** By the command, which first saves the layout. In a browser VS Code otherwise does that every five seconds. */
    reload(title = 'Developer: Reload Window') {
      const isBack = started();
      return this.command(title, () => isBack);
    },

    lens: (text) => page.locator('.codelens-decoration > *', { hasText: text }).first(),
    /** After a change of tab or layout, VS Code first shows its old lenses as plain text, which a click does nothing to. */
    clickLens: (text) => page.locator('.codelens-decoration > a', { hasText: text }).first().click(),
    /** Waits until these are the tabs in front, one for each group. */
    inSight: (names) =>
      until(async () =>
        assert.deepEqual(await page.locator('.tab.active .monaco-icon-label-container').allTextContents(), names),
      ),
    toast: (text) => page.locator('.notification-toast', { hasText: text }),
    /**
     * On a link or a button of a notification, once that is the lowest. It drops when an earlier one goes, which VS Code may put
     * off for most of a second, and Playwright does not notice a click that lands in a web view instead.
     */
    async clickInToast(text, role, name) {
      await page.locator('.notification-toast').last().filter({ hasText: text }).getByRole(role, { name }).click();
    },

    /** Waits until some element's text matches. */
    reads: (locator, pattern) => until(async () => assert.match(await locator.textContent(), pattern)),

    /** The page of the view whose body has this element, when several web views are open. */
    frameWith: (selector) =>
      until(async () => {
        for (const frame of page.frames()) if (await frame.locator(selector).count()) return frame;
        throw new Error(`No view has ${selector}.`);
      }),

    screenshot: (name) => takeScreenshot(page, name),

    close,
  };
}
