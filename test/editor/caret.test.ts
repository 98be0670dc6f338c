/** The same keys take the caret to the same place in each kind of file and in a plain text copy, and no hint covers text. */
import assert from 'node:assert/strict';
import { randomFrom } from '../../server/src/base/random';
import { example } from '../support/cli';
import { WITH_REPEATS } from '../support/repeats';
import { codeOf, hintOf, isHintInTheWay, lookAt } from './frames.mjs';
import { inEditor } from './in-editor';
import { hasDrawnHint, hintsSettled } from './settled';
import { until } from './until.mjs';

const KERNEL = 'x: M\nlonger_name: M\nprod: F x longer_name\nA\nsum: A prod x\nM sum\nB\n';
const MOVES = ['ArrowDown', 'ArrowDown', 'ArrowUp', 'ArrowUp', 'ArrowLeft', 'ArrowRight', 'End', 'End', 'Home'];
const SEEDED_STEPS = 45;

/**
 * A walk stays on the lines `from` to `to`, counted from 1. It starts with the keys `first`, and goes on with seeded ones. Those
 * without `isUsual` repeat the test in another kind of file, or with the hints in front.
 */
const WALKS = [
  { name: 'sample.bundling', text: example('sample.bundling'), from: 8, to: 16 },
  { name: 'sample.bundling', text: example('sample.bundling'), from: 8, to: 16, position: 'before' },
  { name: 'sample.bundling', text: example('sample.bundling'), from: 4, to: 7 },
  { name: 'kernel.binstr', text: KERNEL, from: 1, to: 7 },
  { name: 'kernel.binstr', text: KERNEL, from: 1, to: 7, position: 'before' },
  { name: 'own/p.bprofile', text: 'MII 0\nMMI 1\nMFB 0\nBBB 0\n', from: 1, to: 4, program: 'M\nM 1\nF\nB\n' },
  {
    name: 'daxpy.binstr',
    text: example('daxpy.binstr'),
    from: 5,
    to: 16,
    first: ['End', 'ArrowLeft', 'ArrowDown', 'ArrowUp', 'x', 'ArrowDown', 'ArrowDown', 'ArrowUp', 'Home'],
    // Typing in the code would take one comment out of line with the others.
    typesInCode: false,
    isUsual: true,
  },
];

const settings = {
  'editor.quickSuggestions': { other: false },
  'editor.suggestOnTriggerCharacters': false,
  'editor.lightbulb.enabled': 'off',
  // A lens that comes or goes would move the lines under a click.
  'editor.codeLens': false,
};

inEditor('the caret', { settings }, (test, code) => {
  const selection = () =>
    code.api(({ window: { activeTextEditor: editor } }) => {
      const { anchor, active } = editor.selection;
      const { text } = editor.document.lineAt(active);
      return { anchor: [anchor.line, anchor.character], active: [active.line, active.character], text };
    });

  /** A step is a key, or a line and a column to click at. */
  async function take(step) {
    if (typeof step === 'string') return code.press(step);
    const parts = (await lookAt(code.page)).lines[step.line].filter(({ isHint }) => !isHint);
    let rest = step.column;
    const { left, right, y, text } = parts.find((part) => (rest -= part.text.length) <= 0);
    await code.page.mouse.click(left + ((text.length + rest + 0.2) * (right - left)) / text.length, y);
  }

  function seededStep(random, { from, to, typesInCode = true }, { anchor, active: [line, column], text }, last) {
    const mayType = String(anchor) === String([line, column]) && column > 0;
    if (mayType && (typesInCode || column > text.search(/#|$/)) && !random(5)) return typesInCode ? '1' : 'x';
    if (last === '1' && random(2)) return 'Backspace';
    // Two clicks in a row at one place would be a double click.
    if (typeof last === 'string' && !random(10)) return { line: from - 1 + random(to - from + 1), column: 0 };
    const leaves = (key) =>
      line === from - 1
        ? key === 'ArrowUp' || key === 'ArrowLeft'
        : line === to - 1 && (key === 'ArrowDown' || key === 'ArrowRight');
    const keys = MOVES.filter((key) => !leaves(key));
    const key = keys[random(keys.length)];
    // Up or Down that leaves a selection from its other end is one of VS Code's limits, which the manual lists.
    const direction = Math.sign(line - anchor[0] || column - anchor[1]);
    const needsShift = (key === 'ArrowUp' && direction > 0) || (key === 'ArrowDown' && direction < 0);
    return (needsShift || !random(4) ? 'Shift+' : '') + key;
  }

  WALKS.forEach((walk, seed) => {
    const { name, text, from, position = 'auto', program } = walk;
    const { first = ['End', 'ArrowDown', 'ArrowDown', 'ArrowUp', 'Shift+ArrowDown', 'Shift+ArrowUp'] } = walk;

    if (!walk.isUsual && !WITH_REPEATS) return;

    test(`${name}, from line ${from} with hints ${position}: it goes where it does in plain text`, async () => {
      await code.open(`copy-${seed}.txt`, text);
      await code.goToLine(from);
      const [random, steps, places] = [randomFrom(seed + 1), [], []];
      while (steps.length < first.length + SEEDED_STEPS) {
        let step = first[steps.length] ?? seededStep(random, walk, places.at(-1), steps.at(-1));
        if (step.line !== undefined) {
          // Just after a key, VS Code ignores a click on the edge of any inlay hint, and a hint in front has one at column 0.
          const { length } = (await code.text()).split('\n')[step.line];
          step = { ...step, column: random(length) + Number(position === 'before') };
        }
        await take(step);
        steps.push(step);
        places.push(await selection());
      }

      await code.configure({ 'bundling.hints.position': position });
      if (program) code.write('own/a.binstr', program);
      await code.open(name, text);
      await code.goToLine(from);
      const settled = () => hintsSettled(code, position, program && { 'a.binstr': program });
      await settled();
      for (const [at, step] of steps.entries()) {
        await take(step);
        await settled();
        const story = JSON.stringify(steps.slice(0, at + 1));
        assert.deepEqual({ story, ...(await selection()) }, { story, ...places[at] });
        if (/End$/.test(step) && !places[at].text.includes('#'))
          await until(async () => assert.ok(position === 'before' || !isHintInTheWay(await lookAt(code.page)), story));
      }
    });
  });

  test('advice that arrives under the caret does not change its column', async () => {
    code.write('late/a.binstr', 'M\nM 1\n');
    await code.open('late/p.bprofile', 'MII 0\nMMI 1\nMFB 0\nBBB\n');
    await until(async () => assert.match(hintOf((await lookAt(code.page)).lines[1]), /provisional/));
    await code.press('End');
    await code.press('ArrowDown');
    // The error in the last line has held the advice back. This edit fixes it without moving the caret.
    await code.api(({ window: { activeTextEditor: editor } }) =>
      editor.edit((edit) => edit.insert(editor.document.lineAt(3).range.end, ' 0')),
    );
    await hintsSettled(code, 'auto', { 'a.binstr': 'M\nM 1\n' });
    await code.press('ArrowDown');
    assert.deepEqual((await selection()).active, [2, 5]);
  });

  test('hints that come late after the caret has left the typed line do not change its column', async () => {
    await code.open('sample.bundling');
    await code.goToLine(8);
    await hintsSettled(code);
    // VS Code waits as long before it asks as the last answers have taken, and this provider makes them slow.
    await code.api(({ languages }) => {
      globalThis.slow = languages.registerInlayHintsProvider('bundling', {
        provideInlayHints: () => new Promise((done) => setTimeout(done, 500, [])),
      });
    });
    try {
      await code.press('End');
      await code.page.keyboard.type(' ');
      await until(async () => assert.ok(hasDrawnHint((await hintsSettled(code)).lines[7])));
      await code.press('ArrowDown');
      await hintsSettled(code);
      await code.press('ArrowDown');
      assert.deepEqual((await selection()).active, [9, 3]);
    } finally {
      await code.api(() => void globalThis.slow.dispose());
    }
  });

  for (const [where, name, line, key, expected] of [
    ['a comment', 'daxpy.binstr', 6, 'x', [8, 32]],
    ['the code', 'kernel.binstr', 3, ' ', [4, 13]],
  ])
    test(`Down after a key in ${where} keeps its column, although a busy machine lets us hear of it late`, async () => {
      await code.open(name, KERNEL);
      await code.goToLine(line);
      await hintsSettled(code);
      // The provider makes VS Code ask late. The loop holds up all extensions from the key until after the Down.
      await code.api(({ languages, workspace, window }) => {
        const holdUp = () => {
          for (const end = Date.now() + 700; Date.now() < end;);
        };
        globalThis.slow = [
          languages.registerInlayHintsProvider(window.activeTextEditor.document.languageId, {
            provideInlayHints: () =>
              new Promise((done) => setTimeout(() => done(void (globalThis.isSlow = true)), 500)),
          }),
          workspace.onDidChangeTextDocument(() => setTimeout(holdUp, 20)),
        ];
        globalThis.isSlow = false;
      });
      try {
        await until(async () => assert.ok(await code.api(() => globalThis.isSlow)));
        await code.press('End');
        await code.page.keyboard.type(key, { delay: 200 });
        await code.press('ArrowDown');
        await hintsSettled(code);
        for (let at = line; at < expected[0]; at++) await code.press('ArrowDown');
        assert.deepEqual((await selection()).active, expected);
      } finally {
        await code.api(() => globalThis.slow.forEach((one) => one.dispose()));
      }
    });

  test('several lines that are typed at once each have their hint drawn, until the carets leave', async () => {
    await code.open('kernel.binstr', KERNEL);
    await code.api(({ window, Selection }) => {
      window.activeTextEditor.selections = [new Selection(3, 1, 3, 1), new Selection(6, 1, 6, 1)];
    });
    await until(async () => assert.equal(await code.page.locator('.cursors-layer .cursor').count(), 2));
    await code.page.keyboard.type(' x');
    const drawnLines = async () =>
      Object.entries((await lookAt(code.page)).lines).flatMap(([at, line]) => (hasDrawnHint(line) ? Number(at) : []));
    await until(async () => assert.deepEqual(await drawnLines(), [3, 6]));
    await code.press('ArrowUp');
    await until(async () => assert.deepEqual(await drawnLines(), []));
  });

  test('a screen reader reads the line with its hint', async () => {
    await code.open('kernel.binstr', KERNEL);
    await code.goToLine(1);
    await hintsSettled(code);
    await code.run('inlayHints.startReadingLineWithHint');
    await code.reads(code.page.locator('.inlayhint-accessibility-element'), /^x: M\s*1\s+┌\s+#1/);
  });

  test('with a screen reader or with wrapping, VS Code draws everything, and cuts no hint', async () => {
    await code.open('daxpy.binstr');
    for (const [name, value] of [
      ['editor.accessibilitySupport', 'on'],
      ['editor.wordWrap', 'on'],
    ]) {
      await code.configure({ [name]: value });
      await code.goToLine(8);
      await code.press('End');
      await code.page.keyboard.type(' x0');
      await until(async () => {
        const { lines } = await hintsSettled(code);
        assert.ok(Object.values(lines).every((line) => line.every(({ isHint, isInlay }) => isHint === isInlay)));
      });
      await code.run('undo');
      await code.configure({ [name]: undefined });
    }
  });

  test("the typed line's hint gives way to an inline suggestion and to another extension's text", async () => {
    await code.open('kernel.binstr', KERNEL);
    await code.api(({ languages, window, InlineCompletionItem, Range }) => {
      const blame = window.createTextEditorDecorationType({ after: { contentText: 'Someone, 3 days ago' } });
      window.activeTextEditor.setDecorations(blame, [new Range(3, 1, 3, 1)]);
      const provider = languages.registerInlineCompletionItemProvider('bundling-instructions', {
        provideInlineCompletionItems: (_, at) => [new InlineCompletionItem('longer_name prod sum', new Range(at, at))],
      });
      globalThis.others = [blame, provider];
    });
    try {
      await code.goToLine(4);
      await code.press('End');
      await code.page.keyboard.type(' ');
      await until(async () => {
        const line = (await lookAt(code.page)).lines[3];
        assert.equal(codeOf(line), 'A longer_name prod sum');
        assert.match(hintOf(line), /(?=.*Someone)(?=.*4 [┌│└[])/);
        line.slice(1).forEach(({ left }, at) => assert.ok(left >= line[at].right - 1));
      });
    } finally {
      await code.api(() => globalThis.others.forEach((one) => one.dispose()));
    }
  });

  test('with the hints in front, a stop stands after the code of the typed line', async () => {
    await code.configure({ 'bundling.hints.position': 'before' });
    await code.open('sample.bundling');
    await code.goToLine(11);
    await code.press('End');
    await code.page.keyboard.type(' ');
    await until(async () => {
      const line = (await hintsSettled(code, 'before')).lines[10];
      assert.ok(hasDrawnHint(line));
      assert.ok(line.at(-1).text.includes('══') && line.at(-1).left >= line.at(-2).right);
    });
  });

  test('after scrolling through a long file, only the decorations near the screen are sent', async () => {
    await code.open('long.binstr', 'M\n'.repeat(3000));
    const network = await code.page.context().newCDPSession(code.page);
    let most = 0;
    network.on('Network.webSocketFrameReceived', ({ response }) => {
      const message = Buffer.from(response.payloadData, 'base64').toString();
      most = Math.max(most, message.split('"contentText"').length - 1);
    });
    await network.send('Network.enable');
    for (let line = 200; line < 3000; line += 200) {
      await code.goToLine(line);
      await until(async () => assert.match(hintOf((await lookAt(code.page)).lines[line - 1]), new RegExp(`^${line} `)));
    }
    await network.detach();
    // An answer covers about 250 lines, and a part of the one before it may still be near the screen.
    assert.ok(most > 100 && most < 600, `One message had ${most} decorations.`);
  });

  test('a word that is written from right to left stays in one piece', async () => {
    await code.open('hebrew.binstr', 'שלום: M\nA שלום\n');
    const { lines } = await hintsSettled(code);
    assert.ok(lines[1].some(({ text }) => text.includes('שלום')));
  });
});
