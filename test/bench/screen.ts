/** Types into the installed extension in the real VS Code, records every frame, and holds its hints against the server's. */
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { packageExtension } from '../../scripts/lib/bundle.mjs';
import { randomFrom } from '../../server/src/base/random';
import { inlayHints } from '../../server/src/features';
import { LineKind } from '../../server/src/syntax/scanner/line-kind';
import { codeOf, hintOf, isHintInTheWay, placesOf, recordFrames } from '../editor/frames.mjs';
import { openWorkbench } from '../editor/workbench.mjs';
import { example } from '../support/cli';
import { lines } from '../support/client';
import { fixture, ITANIUM, SETTINGS, uriOf } from '../support/fixture';
import { median, ms, table } from './measure';

/** What an unsaved edit to the profile gains on a line. It is no hint, and waits for a pause. */
const CHANGE_MARK = / *[+−]\d+ (bundle|stop).*/;
/** About 5 s after its last parts are set up, VS Code starts its task providers and searches the workspace for tasks. */
const LAST_SETUP_MS = 6000;
const KERNEL = '\nx: M\ny: M # load\nprod: F x y\nt: F prod\nsum: A t\nM sum\nB';
const LARGE = Array.from({ length: 100_000 }, (_, at) => `i${at}: ${'MAIMF'[at % 5]}${at % 3 ? ` i${at - 1}` : ''}`);

/** `keys` are typed at the end of `line` of the first file, at once after it opens. The others are open beside it. */
const SCENES = {
  'a kernel': { files: { 'kernel.binstr': 'a: M\nb: M # next\nc: A a b\n' }, line: 2, keys: KERNEL },
  'a kernel, with a pause of 2 s before each line': {
    files: { 'kernel.binstr': 'a: M\nb: M # next\nc: A a b\n' },
    line: 2,
    keys: KERNEL,
    linePause: 2000,
  },
  'a kernel, with a comparison in the best orders open': {
    files: { 'kernel.binstr': 'order free\na: M\nb: M # next\nc: A a b\n' },
    line: 3,
    keys: KERNEL,
    compares: true,
  },
  'judge input': {
    files: { 'input.bundling': example('sample.bundling') },
    line: 11,
    keys: '\nA 0\nB 1\nD 2\nA 4\nB 0\nB 3\nA 1',
  },
  'a profile beside its program': {
    files: {
      'itanium.bprofile': `MII 0\nMFB 0\n${ITANIUM.match(/^type.*\n/gm).join('')}`,
      'daxpy.binstr': example('daxpy.binstr'),
    },
    line: 1,
    keys: '\nMMI 0\nMMF 0\nMMI 1\nMBB 1\nMIB 0',
  },
  // VS Code colours all lines in its first seconds, and on 2 cores the figures vary too much to show a regression.
  '100,000 instructions': { files: { 'large.binstr': LARGE.join('\n') }, line: 50_000, keys: KERNEL, hasLimits: false },
};

async function openComparison(code) {
  code.write('other/other.bprofile', `${ITANIUM}MMB 1\n`);
  await code.open('itanium.bprofile');
  await code.command('Compare with Other Profiles…', code.input.getByText('Compare with which profiles?'));
  await code.pick('other', 'other.bprofile');
  await code.input.getByRole('button', { name: 'OK' }).click();
  await code.view.getByLabel('In the best order for each').check();
  await code.reads(code.view.locator('#compared'), /reordered/);
  await code.run('workbench.action.focusFirstEditorGroup');
}

async function play({ files, line, keys, linePause = 0, compares = false }) {
  const prepare = (folder) => Object.entries(files).forEach(([name, text]) => writeFileSync(join(folder, name), text));
  const code = await openWorkbench({ prepare, settings: { 'editor.cursorBlinking': 'blink' } });
  const [name, beside] = Object.keys(files);
  // VS Code's own start is not measured: it has been typed in before, and has nothing left to set up.
  await code.run('workbench.action.files.newUntitledFile');
  await code.page.keyboard.type('warm up\nthe editor', { delay: 100 });
  await code.page.waitForFunction(() => performance.getEntriesByName('code/didCreateWorkbenchContributions/4').length);
  await code.reset();
  if (compares) await openComparison(code);
  await pause(LAST_SETUP_MS);
  if (beside) {
    await code.open(beside);
    await code.run('workbench.action.newGroupRight');
  }
  await code.open(name);
  await code.goToLine(line + 1);
  await code.run('cursorLineEnd');
  const framesSoFar = await recordFrames(code.page);
  const random = randomFrom(3);
  let due = performance.now();
  for (const key of keys) {
    await code.page.keyboard.type(key);
    // Every eighth key or so is followed by a hesitation.
    await pause((due += 110 + random(71) + (random(8) ? 0 : 500) + (key === '\n' ? linePause : 0)) - performance.now());
  }
  await pause(2500);
  const frames = await framesSoFar();
  await code.close();
  return frames;
}

/** For each frame, what is wrong in it. Of a profile only the program's hints count, since its own wait for advice. */
function faultsOf({ files, line, keys }, frames) {
  const [name, shown = name] = Object.keys(files);
  const file = fixture({ ...files, 'itanium.bprofile': files['itanium.bprofile'] ?? ITANIUM });
  if (shown !== name) file.store.open(uriOf(shown), 'instructions', 1, files[shown]);
  let typed = 0;
  return frames.map((frame, at) => {
    const { caret, lines: own } = frame.editors[name];
    // A key may be pressed a frame before it shows.
    const isShown = (count) => {
      const added = keys.slice(0, count).split('\n');
      return caret.line === line + added.length - 1 && (added.length === 1 || codeOf(own[caret.line]) === added.at(-1));
    };
    const count = [...Array(frame.keys + 1).keys()].findLast(isShown);
    assert.ok(count >= typed, `Frame ${at} shows no text that was typed.`);
    for (; typed < count; typed++) {
      const end = { line: line + keys.slice(0, typed).split('\n').length - 1, character: 999 };
      file.edit({ range: { start: end, end }, text: keys[typed] });
    }
    const [document, seen] = [file.store.buffer(uriOf(shown)), frame.editors[shown].lines];
    const numbers = Object.keys(seen)
      .map(Number)
      .filter((one) => document.source.line(one).lineKind !== LineKind.Template);
    const right = inlayHints(file.workspace, document, lines(numbers[0], numbers.at(-1)).range, SETTINGS.hints);
    const rightAt = (one) => right.find(({ position }) => position.line === one)?.label.trim() ?? '';
    const old = numbers.filter((one) => hintOf(seen[one]).replace(CHANGE_MARK, '') !== rightAt(one));
    const isTyped = (one) => shown === name && one === caret.line;
    const before = frames[at - 1]?.editors[name];
    // A comment that has just been typed is meant to move behind the hint, once the caret has left.
    const hasJumped = (one) =>
      !/^y:.*#/.test(codeOf(own[one])) &&
      codeOf(before.lines[one] ?? []) === codeOf(own[one]) &&
      String(placesOf(before.lines[one] ?? [])) !== String(placesOf(own[one]));
    return {
      time: frame.time,
      other: old.some((one) => !isTyped(one)),
      typed: old.some(isTyped),
      inTheWay: isHintInTheWay(frame.editors[name]),
      jumps: before ? Object.keys(own).filter(hasJumped) : [],
    };
  });
}

/** How long each stretch of frames with a fault lasted. */
function stretches(faults, kind) {
  const found = [];
  let start;
  for (const frame of faults) {
    if (frame[kind]) start ??= frame.time;
    else if (start !== undefined) found.push(frame.time - start);
    if (!frame[kind]) start = undefined;
  }
  assert.equal(start, undefined, `The last frame is still wrong: ${kind}.`);
  return found.length ? found : [0];
}

export async function benchScreen() {
  packageExtension();
  const columns = ['other lines, median', 'longest', 'typed line, median', 'longest', 'in the way', 'jumps'];
  const { row, bounded } = table('How long a hint is old on the screen', 'typing', ...columns);
  for (const [title, scene] of Object.entries(SCENES)) {
    const faults = faultsOf(scene, await play(scene));
    const [other, typed, inTheWay] = ['other', 'typed', 'inTheWay'].map((kind) => stretches(faults, kind));
    const bounds = (goal, limit) => (scene.hasLimits === false ? { goal } : { goal, limit });
    row(
      title,
      ...[other, typed].flatMap((times) => [ms(median(times)), bounded(Math.max(...times), bounds(100, 250), ms)]),
      bounded(Math.max(...inTheWay), bounds(0, 100), ms),
      bounded(faults.filter(({ jumps }) => jumps.length).length, bounds(0, 0), String),
    );
  }
}
