/** Typing in the real editor, key by key: where the cursor is, and whether anything else moves. */
import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { setTimeout as pause } from 'node:timers/promises';
import { findChromium } from '../../scripts/lib/editors.mjs';
import { requires } from '../support/requires';
import { until } from './until.mjs';
import { openWorkbench } from './workbench.mjs';

/** VS Code asks for hints again a little over a second after the last key. */
const PAUSE_MS = 1600;

/** Runs in the page, so it may call nothing of ours. The cursor's line and each character's place, in pixels. */
const LOOK = `(() => {
  const editor = document.querySelector('.editor-group-container.active .monaco-editor');
  const cursor = editor.querySelector('.cursors-layer .cursor').getBoundingClientRect();
  const lines = [...editor.querySelectorAll('.view-line')].sort((a, b) => parseFloat(a.style.top) - parseFloat(b.style.top));
  const range = document.createRange();
  return {
    cursor: { x: cursor.left + 1, line: lines.findIndex((line) => Math.abs(line.getBoundingClientRect().top - cursor.top) < 3) },
    lines: lines.map((line) =>
      [...line.querySelectorAll(':scope > span > span')].flatMap((span) =>
        [...span.textContent].map((text, at) => {
          range.setStart(span.firstChild, at);
          range.setEnd(span.firstChild, at + 1);
          const { right } = range.getBoundingClientRect();
          return { text: text.replace(/\\s/, ' '), right: Math.round(right), isHint: /dyn-rule|ced-/.test(span.className) };
        }),
      ),
    ),
  };
})()`;

describe('typing', requires(findChromium(), 'a Chromium'), () => {
  let code;
  const look = () => code.page.evaluate(LOOK);
  const textOf = (characters) => characters.map(({ text }) => text).join('');
  const codeOf = (line) =>
    line.filter(({ isHint }) => !isHint).filter((_, at, all) => !textOf(all.slice(0, at + 1)).includes('#'));
  const bracketOf = (line) => line.find(({ text, isHint }) => isHint && '┌│└['.includes(text))?.right;

  /** After each key, and after a pause wherever a word ends. */
  async function typeCalmly(keys, { holdsHints = true } = {}) {
    await pause(PAUSE_MS);
    const start = await look();
    const others = ({ lines }) =>
      lines
        .filter((_, index) => index !== start.cursor.line)
        .map((line) => [codeOf(line), holdsHints && bracketOf(line)]);
    const offset = start.lines[start.cursor.line].filter(
      ({ isHint, right }) => !isHint && right < start.cursor.x + 3,
    ).length;
    for (let count = 1; count <= keys.length; count++) {
      const typed = keys.slice(0, count);
      await code.page.keyboard.type(typed.at(-1));
      for (const wait of /\w/.test(typed.at(-1)) && /\w/.test(keys[count] ?? '') ? [0] : [0, PAUSE_MS]) {
        await pause(wait);
        const [seen, own] = await until(async () => {
          const now = await look();
          const characters = now.lines[start.cursor.line].filter(({ isHint }) => !isHint);
          assert.equal(textOf(characters.slice(offset, offset + count)), typed);
          return [now, characters];
        });
        assert.ok(
          Math.abs(own[offset + count - 1].right - seen.cursor.x) < 3,
          `the cursor is beside '${typed}' after ${wait} ms`,
        );
        assert.deepEqual(others(seen), others(start), `the other lines stand still at '${typed}' after ${wait} ms`);
      }
    }
  }

  async function newLine() {
    await code.press('Escape');
    await code.press('Mod+End');
    await code.press('Enter');
  }

  before(async () => {
    code = await openWorkbench({
      file: 'daxpy.binstr',
      settings: { 'editor.autoIndent': 'none' },
      prepare: (folder) => {
        mkdirSync(join(folder, '.vscode'));
        writeFileSync(join(folder, 'kernel.binstr'), 'x: M\ny: M # load\nprod: F x y');
      },
    });
    await code.reads(code.status, /7 bundles/);
    await until(async () => assert.ok(bracketOf((await look()).lines[7])));
  });
  after(() => code?.close());

  test('at the end of the code the cursor stays with what is typed, with and without a comment', async () => {
    for (const line of [8, 9]) {
      await code.goToLine(line);
      await code.press('Home');
      for (let count = 0; count < 'y1:   M'.length; count++) await code.press('ArrowRight');
      await typeCalmly(' x0  y0');
      await code.press('Escape');
    }
  });

  test('a hint explains itself under the mouse, and its template leads to the profile', async () => {
    const hint = code.page.locator('.view-line span', { hasText: /^MFI$/ }).first();
    await code.page.locator('.view-line span span', { hasText: '══' }).first().hover();
    await code.reads(code.hover, /^Bundle #\d of .*stop/s);
    await hint.hover();
    await code.page.keyboard.down('ControlOrMeta');
    await hint.hover({ position: { x: 4, y: 6 } });
    await pause(500);
    await hint.click();
    await code.page.keyboard.up('ControlOrMeta');
    await code.page.locator('.editor-group-container.active .monaco-editor[data-uri$="itanium.bprofile"]').waitFor();
    await code.reads(code.page.locator('[id="status.editor.selection"]'), /Ln 16,/);
  });

  test('a kernel is typed key by key, and a long line moves no other', async () => {
    await code.open('kernel.binstr');
    await code.reads(code.status, /2 bundles/);
    for (const line of ['accumulator_next: F prod', 'M x # store']) {
      await newLine();
      await typeCalmly(line);
    }
    await code.reads(code.status, /4 bundles, 2 stops$/);
  });

  test('the caret stays beside a comment that is typed slowly, and after End', async () => {
    await newLine();
    await typeCalmly('load: M # get it');
    await code.press('Home');
    await code.press('End');
    await until(async () => {
      const { cursor, lines } = await look();
      assert.ok(Math.abs(lines[cursor.line].findLast(({ isHint }) => !isHint).right - cursor.x) < 3);
    });
    await newLine();
    await until(async () =>
      assert.match((await code.lines('kernel.binstr')).join('\n'), /^load: M.*[┌│└[].*# get it$/m),
    );
    await code.press('Backspace');
  });

  test('an unfinished line is marked provisional at once, and as a problem only after a pause', async () => {
    const problems = code.page.locator('[id="status.problems"]');
    await newLine();
    // Both are read in the page at the moment of the change, so that a slow test cannot take a pause for none.
    // The promise is wrapped, so that this waits for the observer to be in place, and not for what it sees.
    const observer = await code.status.evaluateHandle((item) => ({
      atOnce: new Promise((resolve, reject) => {
        setTimeout(() => reject(new Error('The result never became provisional.')), 45_000);
        const document = item.ownerDocument;
        new document.defaultView.MutationObserver(
          () =>
            item.textContent.includes('provisional') &&
            resolve([
              item.classList.contains('warning-kind'),
              document.getElementById('status.problems').textContent.replace(/\D/g, ''),
            ]),
        ).observe(item, { subtree: true, childList: true });
      }),
    }));
    await code.page.keyboard.type('unfinished', { delay: 50 });
    assert.deepEqual(await observer.evaluate(({ atOnce }) => atOnce), [false, '00']);
    await code.reads(problems, /^\s*1\s/);
    await code.status.and(code.page.locator('.warning-kind')).waitFor();
    await code.page.keyboard.type(': M');
    await code.reads(problems, /^\s*0\s/);
  });

  test('with the hints in front, no code moves either', async () => {
    writeFileSync(join(code.folder, '.vscode', 'settings.json'), '{ "bundling.hints.position": "before" }');
    await until(async () => assert.ok((await look()).lines[0][0].isHint));
    await newLine();
    await typeCalmly('last: M prod', { holdsHints: false });
  });

  test("paths appear after 'profile '", async () => {
    await newLine();
    await code.page.keyboard.type('profile ', { delay: 80 });
    await code.reads(code.page.locator('.suggest-widget.visible .monaco-list-rows'), /^itanium.bprofile$/);
  });
});
