/** Typing in the real editor, key by key: where the caret and the hints are, and whether anything else moves. */
import assert from 'node:assert/strict';
import { example } from '../support/cli';
import { codeOf, columnOf, hintOf, isHintInTheWay, lookAt, placesOf } from './frames.mjs';
import { inEditor } from './in-editor';
import { hasDrawnHint, hintsSettled } from './settled';
import { until } from './until.mjs';

const KERNEL = 'x: M\ny: M # load\nprod: F x y';

inEditor('typing', { settings: { 'editor.autoIndent': 'none' } }, (test, code) => {
  const near = (a, b, message) => assert.ok(Math.abs(a - b) < 3, `${message}: ${a} and ${b}`);

  const settled = (position = 'auto') => hintsSettled(code, position);

  async function typeCalmly(keys, position = 'auto') {
    const start = await settled(position);
    const others = ({ lines }) =>
      Object.values(lines).flatMap((line, at) =>
        at === start.caret.line ? [] : [[placesOf(line), position === 'auto' && columnOf(line)]],
      );
    for (const [at, key] of [...keys].entries()) {
      await code.page.keyboard.type(key);
      await settled(position);
      // The hint's text may be right before the answer has come that places it.
      await until(async () => {
        const seen = await lookAt(code.page);
        assert.ok(!isHintInTheWay(seen), `the caret is beside '${keys.slice(0, at + 1)}'`);
        assert.deepEqual(others(seen), others(start), `the other lines stand still at '${keys.slice(0, at + 1)}'`);
      });
    }
  }

  /** Makes the caret's line the one that is being typed, and leaves its text as it was. */
  async function touchLine() {
    await code.page.keyboard.type('_');
    await code.press('Backspace');
    await code.press('Escape');
  }

  async function newLine() {
    await code.press('Escape');
    await code.press('Mod+End');
    await code.press('Enter');
  }

  /** The caret is at the end of the line's text, and not behind its hint. */
  const isAtEnd = () =>
    until(async () => {
      const { caret, lines } = await lookAt(code.page);
      near(lines[caret.line].findLast(({ isHint }) => !isHint).right, caret.x, 'the end of the text and the caret');
    });

  test('at the end of the code the caret stays with what is typed, with and without a comment', async () => {
    await code.open('daxpy.binstr');
    for (const line of [8, 9]) {
      await code.goToLine(line);
      for (let count = 0; count < 'y1:   M'.length; count++) await code.press('ArrowRight');
      await typeCalmly(' x0  y0');
      await code.press('Escape');
    }
  });

  test("nothing moves when the caret enters a line or a key is typed there, and its hint has the others' colours", async () => {
    await code.open('daxpy.binstr');
    // The lens pushes the lines down.
    await code.lens('In another order').waitFor();
    const layout = ({ lines }) =>
      Object.values(lines)
        .map((line) => [...placesOf(line), columnOf(line) ?? 0])
        .flat();
    for (const position of ['auto', 'before']) {
      await code.configure({ 'bundling.hints.position': position });
      await code.goToLine(1);
      const start = await settled(position);
      for (const line of [6, 7, 9]) {
        await code.goToLine(line);
        assert.deepEqual((await settled(position)).lines, start.lines);
        await touchLine();
        await until(async () => {
          const seen = await settled(position);
          assert.ok(position === 'before' || hasDrawnHint(seen.lines[line - 1]));
          layout(seen).forEach((x, at) => assert.ok(Math.abs(x - layout(start)[at]) <= 1, `${position}, line ${line}`));
          const [own, other] = [seen, start].map(
            ({ lines }) => lines[line - 1].find(({ isHint, text }) => isHint && text.trim()).colours,
          );
          assert.equal(own, other);
        });
      }
    }
  });

  test('a stop names its dependency under the mouse, on the typed line too, and a template leads to the profile', async () => {
    await code.open('stops.binstr', 'x: M\ny: F x # square\nz: F y\nB z\n');
    // The lens pushes the lines down.
    await code.lens('Find a better order').waitFor();
    for (const line of [1, 2]) {
      const texts = [];
      for (const caret of [0, line]) {
        await code.pointAway();
        await code.goToLine(caret + 1);
        await touchLine();
        const parts = await until(async () => {
          const { lines } = await settled();
          assert.ok(hasDrawnHint(lines[caret]));
          return lines[line];
        });
        await code.pointAtHint(columnOf(parts) + 200, parts[0].y);
        await code.reads(code.hover, /^Bundle #\d of .* depends on \w+, so it needs the stop after bundle/s);
        texts.push(await code.hover.textContent());
      }
      assert.equal(texts[1], texts[0]);
    }

    await code.pointAway();
    await code.goToLine(1);
    await settled();
    const name = code.page.locator('.view-line span', { hasText: /^MFI$/ }).first();
    await name.click({ modifiers: ['ControlOrMeta'] });
    await code.inFront('itanium.bprofile');
    await code.reads(code.page.locator('[id="status.editor.selection"]'), /Ln 16,/);
  });

  test('a kernel is typed key by key, and a long line moves no other', async () => {
    await code.open('kernel.binstr', KERNEL);
    for (const line of ['accumulator_next: F prod', 'M x # store']) {
      await newLine();
      await typeCalmly(line);
    }
    await code.reads(code.status, /4 bundles, 2 stops$/);
    assert.equal(await code.status.locator('a').getAttribute('aria-label'), '4 bundles, 2 stops');
  });

  test('lines that are typed without a pause each get their own hint', async () => {
    await code.open('kernel.binstr', KERNEL);
    await code.press('Mod+End');
    await code.page.keyboard.type('\nt: F prod\nw: M\nA w\nB');
    await code.press('ArrowUp');
    await settled();
  });

  test('after a slow answer, hints still come while the keys do not pause', async () => {
    await code.open('kernel.binstr', KERNEL);
    await newLine();
    await settled();
    // VS Code waits for all providers. After this one's slow answer, it would ask only 625 ms after the last key.
    await code.api(
      ({ languages, window }) =>
        new Promise((answered) => {
          let isSlow = true;
          globalThis.slowProvider = languages.registerInlayHintsProvider(window.activeTextEditor.document.languageId, {
            async provideInlayHints(_document, _range, token) {
              if (isSlow) await new Promise((done) => setTimeout(done, 700));
              isSlow &&= token.isCancellationRequested;
              if (!isSlow) answered(null);
              return [];
            },
          });
        }),
    );
    try {
      // A request that is already on its way can bring the first hint, but not the second.
      for (const line of [3, 5]) {
        await code.page.keyboard.type('B\n# ');
        await until(async () => {
          await code.page.keyboard.type('x');
          assert.match(hintOf((await lookAt(code.page)).lines[line]), /^[45] .*B/);
        });
        await code.press('Enter');
      }
    } finally {
      await code.api(() => globalThis.slowProvider.dispose());
    }
  });

  test('an answer that crosses with Enter splits no line, and the next one is right', async () => {
    await code.open('late.binstr', '# top\nlonger_label: M\nB\nA\n');
    const before = await settled();
    // VS Code waits for all providers, so this one holds our answers back. The next edit lets the latest through. Its first
    // answer is slow, so that VS Code does not ask again right after that edit.
    await code.api(async ({ commands, EventEmitter, languages, window, workspace }) => {
      const [{ document, selection }, changed] = [window.activeTextEditor, new EventEmitter()];
      let [isHolding, release] = [false, undefined];
      const provider = languages.registerInlayHintsProvider(document.languageId, {
        onDidChangeInlayHints: changed.event,
        async provideInlayHints(_document, _range, token) {
          await new Promise((done) => (isHolding ? (release = done) : setTimeout(done, 700)));
          isHolding ||= !token.isCancellationRequested;
          return [];
        },
      });
      const listener = workspace.onDidChangeTextDocument(() => release());
      globalThis.stopHolding = () => [provider, listener].forEach((one) => one.dispose());
      while (!release) {
        changed.fire();
        // The server answers in order, so after this it has given the hints that were asked for.
        await commands.executeCommand('vscode.executeHoverProvider', document.uri, selection.active);
      }
      await commands.executeCommand('vscode.executeHoverProvider', document.uri, selection.active);
    });
    try {
      await code.press('Enter');
      const line = await until(async () => {
        const { lines } = await lookAt(code.page);
        assert.deepEqual([codeOf(lines[2]), hintOf(lines[2])], ['longer_label: M', hintOf(before.lines[2])]);
        return lines[2];
      });
      assert.deepEqual(placesOf(line), placesOf(before.lines[1]));
    } finally {
      await code.api(() => globalThis.stopHolding());
    }
    await settled();
  });

  test('the caret stays beside a comment that is typed, and after End', async () => {
    await code.open('kernel.binstr', KERNEL);
    await newLine();
    await typeCalmly('load: M # get it');
    await isAtEnd();
    await code.press('Home');
    await code.press('End');
    await isAtEnd();
    await newLine();
    await until(async () =>
      assert.match((await code.lines('kernel.binstr')).join('\n'), /^load: M.*[┌│└[].*# get it$/m),
    );
    await code.goToLine(1);
    await settled();
    await code.press('End');
    await isAtEnd();
  });

  test('without inlay hints, or in another language, the text is as written', async () => {
    const isBare = () =>
      until(async () => assert.deepEqual(await code.lines('daxpy.binstr'), example('daxpy.binstr').split('\n')));
    await code.open('daxpy.binstr');
    await code.goToLine(5);
    for (const enabled of ['off', 'offUnlessPressed']) {
      await settled();
      await code.configure({ 'editor.inlayHints.enabled': enabled });
      await isBare();
      await code.configure({ 'editor.inlayHints.enabled': undefined });
    }
    for (const [language, check] of [
      ['plaintext', isBare],
      ['bundling-instructions', settled],
    ]) {
      await code.api(
        ({ languages, window }, id) =>
          languages.setTextDocumentLanguage(window.activeTextEditor.document, id).then(() => null),
        language,
      );
      await check();
    }
  });

  test('an unfinished line is marked provisional at once, and as a problem only after a pause', async () => {
    const problems = code.page.locator('[id="status.problems"]');
    await code.open('kernel.binstr', KERNEL);
    await newLine();
    await settled();
    await code.reads(problems, /^\s*0\s+0\s*$/);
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
    await code.page.keyboard.type('unfinished');
    assert.deepEqual(await observer.evaluate(({ atOnce }) => atOnce), [false, '00']);
    await code.reads(problems, /^\s*1\s/);
    await code.status.and(code.page.locator('.warning-kind')).waitFor();
    await code.page.keyboard.type(': M');
    await code.reads(problems, /^\s*0\s/);
  });

  test('with the hints in front, no code moves either', async () => {
    await code.configure({ 'bundling.hints.position': 'before' });
    await code.open('kernel.binstr', KERNEL);
    await newLine();
    await typeCalmly('last: M prod', 'before');
    await isAtEnd();
  });

  test("paths appear after 'profile '", async () => {
    await code.open('kernel.binstr', KERNEL);
    await newLine();
    await typeCalmly('profile ');
    await code.reads(code.page.locator('.suggest-widget.visible .monaco-list-rows'), /^itanium.bprofile$/);
  });
});
