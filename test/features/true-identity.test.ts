/** Plays an editor that knows which line each dependency means, and holds every save against that. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { editing, span } from '../support/editor';
import { program } from '../support/fixture';
import { randomFrom } from '../support/generate';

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
  const editor = editing(program(textOf(lines)));
  let [clipboard, lastCut, undos] = [undefined, undefined, []];
  const log = [textOf(lines)];
  const anyLine = () => random(lines.length);
  const insert = (at, line) => (lines = lines.toSpliced(at, 0, line));
  const swap = (at) => (lines = lines.toSpliced(at, 2, lines[at + 1], lines[at]));

  // Where an edit leads to an earlier text in which other lines stood, it looks just like an undo or a reload. The play ends there.
  const seen = new Map();
  let isAmbiguous = false;
  function note(all, isMove = false) {
    const [text, ids] = [textOf(all), JSON.stringify(all.map(({ id, targets }) => [id, targets]))];
    const isFile = text === editor.file.disk.get(editor.file.document.uri) && text !== log.at(-2);
    isAmbiguous ||= (seen.get(text) ?? ids) !== ids && (!isMove || isFile);
    seen.set(text, ids);
  }
  note(lines);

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
      assert.deepEqual([editor.warnings(), editor.save(), editor.text()], [[], undefined, textOf(lines)]);
    },
    save() {
      const before = editor.text();
      if (editor.save()) {
        tally.renumbered++;
        undos = [];
        const numbersOn = (text) => (text.replace(/ # i\d+$/, '').match(/\d+/g) ?? []).map(Number);
        lines = lines.map((line, at) => ({ ...line, numbers: numbersOn(editor.lines()[at]) }));
      }
      if (editor.warnings().length) {
        tally.warned++;
        return assert.equal(editor.text(), before);
      }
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
      note(lines, /move|undo/.test(name));
      log.push(editor.text());
      assert.equal(editor.text(), textOf(lines));
      if (random(2)) editor.warnings();
    } catch (error) {
      throw new Error(`Seed ${seed}: ${JSON.stringify([...log, editor.text()])}`, { cause: error });
    }
  }
}

test('after every save each dependency means what it did, or the warning stands', () => {
  const tally = { renumbered: 0, warned: 0 };
  for (let seed = 1; seed <= 600; seed++) play(seed, tally);
  assert.ok(tally.renumbered > 100 && tally.warned > 200, JSON.stringify(tally));
});
