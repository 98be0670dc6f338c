/** Plays an editor that knows which line each dependency means, and holds every save against that. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { codeActions, codeLenses } from '../../server/src/features';
import { editing, span } from '../support/editor';
import { EVERYWHERE, judge, keepNumbers, program, SETTINGS } from '../support/fixture';
import { randomFrom } from '../support/generate';
import { share } from '../support/repeats';

function play(seed, tally) {
  const random = randomFrom(7919 * seed);
  const isPlain = seed % 2 === 0;
  let lastId = 0;
  const live = (all) => all.filter(({ isOut }) => !isOut);
  const spell = ({ isOut, type, numbers, comment }) => `${isOut ? '# ' : ''}${[type, ...numbers].join(' ')}${comment}`;

  /** A line whose numbers name some of those above it. Plain programs have equal lines and no comments. */
  function lineBelow(above) {
    const earlier = live(above);
    const numbers = Array.from({ length: earlier.length ? random(3) : 0 }, () => 1 + random(earlier.length));
    const [id, targets] = [++lastId, numbers.map((number) => earlier[number - 1].id)];
    return { id, type: 'MMMA'[random(4)], numbers, targets, comment: isPlain ? '' : ` # i${id}`, isOut: false };
  }
  const freshLines = () => Array.from({ length: 3 + random(5) }).reduce((all) => [...all, lineBelow(all)], []);
  const textOf = (all) => all.map((line) => `${spell(line)}\n`).join('');

  let lines = freshLines();
  let editor = editing(program(textOf(lines)));
  let [clipboard, lastCut, undos] = [undefined, undefined, []];
  const log = [textOf(lines)];
  const anyLine = () => random(lines.length);
  const insert = (at, line) => (lines = lines.toSpliced(at, 0, line));
  const swap = (at) => (lines = lines.toSpliced(at, 2, lines[at + 1], lines[at]));

  // Where an edit leads to an earlier text in which other lines stood, the text means what it did then. The play ends there.
  const seen = new Map();
  let isAmbiguous = false;
  function note(all) {
    const [text, ids] = [textOf(all), JSON.stringify(all.map(({ id, targets }) => [id, targets]))];
    isAmbiguous ||= (seen.get(text) ?? ids) !== ids;
    seen.set(text, ids);
  }
  note(lines);

  /** The numbers that a line should have among some lines. One whose instruction is gone or comes later stays. */
  const rightNumbers = (line, all = lines) =>
    line.numbers.map(
      (number, at) =>
        live(all.slice(0, all.indexOf(line))).findIndex(({ id }) => id === line.targets[at]) + 1 || number,
    );
  const isRight = (line, at) =>
    live(lines.slice(0, lines.indexOf(line)))[line.numbers[at] - 1]?.id === line.targets[at];

  /** Retypes some of the numbers, or all, as they should be among the lines `all`. */
  function repair(all = lines, afterEach = () => undefined, isThorough = false) {
    for (const line of live(all).filter((one) => lines.includes(one) && (isThorough || random(3)))) {
      const [at, right] = [lines.indexOf(line), rightNumbers(line, all)];
      for (const index of right.keys()) {
        if (right[index] === lines[at].numbers[index]) continue;
        editor.retype(at, index, right[index]);
        lines = lines.with(at, { ...lines[at], numbers: lines[at].numbers.with(index, right[index]) });
        note(lines);
        tally.repaired++;
        afterEach();
      }
    }
    undos = [];
  }

  /** No save may make a right number wrong. */
  function saveAndCheck() {
    const [before, wereRight] = [editor.text(), lines.map((line) => line.numbers.map((_, at) => isRight(line, at)))];
    if (editor.save()) {
      tally.renumbered++;
      undos = [];
      const numbersOn = (text) => (text.replace(/ # i\d+$/, '').match(/\d+/g) ?? []).map(Number);
      lines = lines.map((line, at) => ({ ...line, numbers: numbersOn(editor.lines()[at]) }));
    }
    lines.forEach((line, at) => wereRight[at].forEach((was, index) => assert.ok(!was || isRight(line, index))));
    if (editor.warnings().length) assert.equal(editor.text(), before);
  }

  /** A step returns the changes that undo it, or nothing if it cannot be done. */
  const STEPS = {
    type(at = anyLine()) {
      insert(at + 1, lineBelow(lines.slice(0, at + 1)));
      editor.typeBelow(at, spell(lines[at + 1]));
      for (let count = 0; count < lines[at + 1].numbers.length; count++)
        note(lines.with(at + 1, { ...lines[at + 1], numbers: lines[at + 1].numbers.slice(0, count), targets: [] }));
      return [span(at, 999, at + 1, 999, '')];
    },
    retype(at = anyLine()) {
      const { type, isOut } = lines[at];
      const change = (text) => span(at, isOut ? 2 : 0, at, isOut ? 3 : 1, text);
      lines = lines.with(at, { ...lines[at], type: type === 'M' ? 'I' : 'M' });
      editor.file.edit(change(lines[at].type));
      return [change(type)];
    },
    moveDown(at = random(lines.length - 1)) {
      editor.moveDown(at);
      swap(at);
      return [span(at + 1, 999, at + 1, 999, `\n${spell(lines[at])}`), span(at, 0, at + 1, 0, '')];
    },
    moveUp(at = random(lines.length - 1)) {
      editor.moveUp(at + 1);
      swap(at);
      return [span(at, 999, at + 1, 999, ''), span(at, 0, at, 0, `${spell(lines[at + 1])}\n`)];
    },
    copyDown(at = anyLine()) {
      // No editor sends anything that would tell this from pasting the line that was cut last.
      if (spell(lines[at]) === lastCut) return undefined;
      editor.copyDown(at);
      insert(at + 1, { ...lines[at], id: ++lastId });
      return [span(at, 0, at + 1, 0, '')];
    },
    cut(at = anyLine()) {
      if (lines.length < 3) return undefined;
      [clipboard, lines] = [lines[at], lines.toSpliced(at, 1)];
      lastCut = spell(clipboard);
      return [span(at, 0, at, 0, editor.cut(at))];
    },
    paste(at = anyLine()) {
      if (!clipboard) return undefined;
      editor.paste(at, `${spell(clipboard)}\n`);
      insert(at, clipboard);
      clipboard = undefined;
      return [span(at, 0, at + 1, 0, '')];
    },
    comment(at = anyLine()) {
      editor.toggleComment(at);
      lines = lines.with(at, { ...lines[at], isOut: !lines[at].isOut });
      return [lines[at].isOut ? span(at, 0, at, 2, '') : span(at, 0, at, 0, '# ')];
    },
    undo() {
      if (undos.length === 0) return;
      const { changes, before } = undos.pop();
      const gone = lines.find(({ id }) => !before.some((line) => line.id === id));
      editor.file.edit(...changes);
      [lines, clipboard, lastCut] = [before, undefined, gone ? spell(gone) : lastCut];
    },
    lineEnds() {
      editor.setLineEnds('\r\n');
      editor.warnings();
      editor.setLineEnds('\n');
    },
    reload() {
      // Another commit has one line more or less and the same numbers, or is quite another program.
      const at = anyLine();
      const other = [
        freshLines(),
        lines.toSpliced(at, 0, lineBelow([])),
        lines.toSpliced(at, lines.length > 2 ? 1 : 0),
      ][random(3)];
      if (
        [editor.text(), editor.file.disk.get(editor.file.document.uri)].includes(textOf(live(other))) ||
        live(other).length < 2
      )
        return;
      lines = live(other).map((line, place, all) => ({
        ...line,
        targets: line.numbers.map((number) => (number <= place ? all[number - 1].id : undefined)),
      }));
      [clipboard, undos] = [undefined, []];
      editor.reload(textOf(lines));
      if (seen.has(textOf(lines))) return void (isAmbiguous = true);
      assert.deepEqual([editor.warnings(), editor.save(), editor.text()], [[], undefined, textOf(lines)]);
    },
    repairAfter: () => repair(),
    repairBefore(at = anyLine()) {
      const added = { ...lineBelow([]), type: 'F' };
      const all = lines.toSpliced(at, 0, added);
      repair(all);
      editor.paste(at, `${spell(added)}\n`);
      insert(at, added);
      STEPS.save(true);
    },
    /** The warning is forgotten, so the person puts things right by hand, and saves now and then. */
    reopen() {
      saveAndCheck();
      editor = editing(program(editor.text()));
      seen.clear();
      note(lines);
      const maySave = () => void (random(2) || saveAndCheck());
      for (const at of lines.keys()) {
        if (!lines[at].isOut) continue;
        STEPS.comment(at);
        maySave();
      }
      repair(lines, maySave, true);
      lines = lines.map((line) => ({
        ...line,
        targets: line.numbers.map((number) => lines.slice(0, lines.indexOf(line))[number - 1]?.id),
      }));
      keepNumbers(editor.file.workspace, editor.file.document);
      saveAndCheck();
      clipboard = undefined;
    },
    save(isRepairing = false) {
      saveAndCheck();
      if (isRepairing) return STEPS.reopen();
      if (editor.warnings().length) return void tally.warned++;
      for (const { numbers, targets } of live(lines))
        assert.deepEqual(
          targets,
          targets.map((target, at) => target && live(lines)[numbers[at] - 1]?.id),
        );
    },
  };
  const names = [...Object.keys(STEPS), 'type', 'paste', 'paste', 'undo', 'save', 'save', 'save'];
  for (let count = 0; count < 16 && !isAmbiguous; count++) {
    const [name, before] = [count === 15 ? 'save' : names[random(names.length)], lines];
    log.push(name);
    try {
      const changes = STEPS[name]();
      if (changes) undos.push({ changes, before });
      note(lines);
      log.push(editor.text());
      assert.equal(editor.text(), textOf(lines));
      if (random(2)) editor.warnings();
    } catch (error) {
      throw new Error(`Seed ${seed}: ${JSON.stringify([...log, editor.text()])}`, { cause: error });
    }
  }
}

test('after every save each dependency means what it did, or the warning stands', () => {
  const tally = { renumbered: 0, warned: 0, repaired: 0 };
  for (let seed = 1; seed <= 600; seed++) play(seed, tally);
  assert.ok(tally.renumbered > 100 && tally.warned > 200 && tally.repaired > 500, JSON.stringify(tally));
});

test('no save changes the numbers of judge input whose missing lines a person supplies', () => {
  for (let seed = 1; seed <= 100; seed++) {
    const random = randomFrom(seed);
    const whole = ['1 8', 'AAB 0', ...Array.from({ length: 8 }, (_, at) => `${'AB'[random(2)]} ${random(at + 1)}`)];
    const missing = [...new Set([2 + random(8), 2 + random(8)])].sort((a, b) => a - b);
    const editor = editing(judge(`${whole.filter((_, line) => !missing.includes(line)).join('\n')}\n`));
    for (const line of missing) {
      editor.typeBelow(line - 1, whole[line]);
      editor.save();
    }
    assert.deepEqual(editor.lines(), whole, `seed ${seed}`);
  }
});

test('however a person comes to the right numbers between two saves, the second changes none of them', () => {
  const tally = { warned: 0 };
  for (let seed = 1; seed <= 400; seed++) {
    const random = randomFrom(7919 * seed);
    const whole = Array.from(
      { length: 8 },
      (_, at) => `${'MA'[random(2)]}${at && random(4) ? ` ${1 + random(at)}` : ''}`,
    );
    const textOf = (lines) => lines.map((line) => `${line}\n`).join('');
    const [late, kept] = [1 + random(6), 1 + random(3)];
    const WAYS = [
      function pasteWithOneLineMissing() {
        const editor = editing(program(''));
        editor.paste(0, textOf(whole.toSpliced(late, 1)));
        editor.typeBelow(late - 1, whole[late]);
        return editor;
      },
      function typeNumbersForALineThatIsStillToCome() {
        const start = Math.min(kept, late);
        const editor = editing(program(textOf(whole.slice(0, start))));
        whole.toSpliced(late, 1).forEach((line, at) => at >= start && editor.typeBelow(at - 1, line));
        editor.typeBelow(late - 1, whole[late]);
        return editor;
      },
      function replaceALineAndKeepTheNumbers() {
        const editor = editing(program(textOf(whole.with(late, 'F'))));
        editor.cut(late);
        const wasWarned = editor.warnings().length > 0;
        keepNumbers(editor.file.workspace, editor.file.document);
        editor.typeBelow(late - 1, whole[late]);
        return wasWarned ? editor : undefined;
      },
    ];
    const editor = WAYS[seed % WAYS.length]();
    if (!editor) continue;
    tally.warned += editor.warnings().length;
    assert.deepEqual([editor.save(), editor.lines()], [undefined, whole], `seed ${seed}`);
  }
  assert.ok(tally.warned > 100, JSON.stringify(tally));
});

test('questions between the edits change no warning and no edit', () => {
  function outcomeOf(seed, asks) {
    const random = randomFrom(seed);
    const editor = editing(program('M\nM\nI 1\nA 2\nM\nI 4\n'));
    const [texts, seen] = [[editor.text()], []];
    let clipboard = 'A 1\n';
    for (let count = 0; count < 14; count++) {
      const line = random(Math.max(editor.lines().length - 1, 1));
      const number = String(1 + random(4));
      const steps = [
        ...['copyUp', 'copyDown', 'moveDown', 'toggleComment'].map((name) => () => editor[name](line)),
        () => (clipboard = editor.cut(line)),
        () => editor.paste(line, clipboard),
        () => editor.typeBelow(line, `M ${number}`),
        () => editor.file.edit(span(line, 2, line, 3, number)),
        () => / \d/.test(editor.lines()[line] ?? '') && editor.retype(line, 0, number),
        () => editor.replaceText(texts[random(texts.length)]),
        () => random(3) || editor.reload(texts[random(texts.length)]),
        () => seen.push(editor.save()),
      ];
      steps[random(steps.length)]();
      texts.push(editor.text());
      if (!asks) continue;
      const { workspace, document } = editor.file;
      editor.warnings();
      codeLenses(workspace, document, SETTINGS);
      codeActions(workspace, document, EVERYWHERE, {}, { resolvesEdits: true });
      editor.actions(line, 'refactor');
      editor.actions(line);
    }
    return [seen, editor.warnings(), editor.save(), editor.text()];
  }
  for (let seed = 1; seed <= share(500); seed++)
    assert.deepEqual(outcomeOf(seed, true), outcomeOf(seed, false), `seed ${seed}`);
});
