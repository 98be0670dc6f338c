/** Within one file, a text that comes back has the warning about shifted numbers that it had before. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { editing, span } from '../support/editor';
import { keepNumbers, program, uriOf } from '../support/fixture';
import { randomFrom } from '../support/generate';
import { share } from '../support/repeats';

const SAVED = 'M # x\nM # y\nI\nF 2\n';
const wordsOf = (editor) =>
  editor
    .warnings()
    .map(({ range, message, relatedInformation }) => [range, message, relatedInformation.map((one) => one.message)]);

/** With a new first line, so that `F 2` has its warning. */
function shifted() {
  const editor = editing(program(SAVED));
  editor.file.edit(span(0, 0, 0, 0, 'A'));
  editor.file.edit(span(0, 1, 0, 1, '\n'));
  assert.equal(editor.warnings().length, 1);
  return editor;
}

test('Undo after Backspace brings the warning back, and no later save makes the right number wrong', () => {
  const editor = shifted();
  editor.file.edit(span(4, 2, 4, 3, ''));
  editor.file.edit(span(4, 2, 4, 2, '2'));
  assert.equal(editor.saved(), 'A,M # x,M # y,I,F 2,warning');
  editor.cut(0);
  assert.equal(editor.saved(), 'M # x,M # y,I,F 2');
});

test('Undo after closing and reopening finds the warnings that the texts had', () => {
  const editor = shifted();
  assert.equal(editor.saved(), 'A,M # x,M # y,I,F 3');
  editor.reopen();
  editor.file.edit(span(4, 2, 4, 3, '2'));
  assert.equal(editor.warnings().length, 1);
  editor.cut(0);
  assert.equal(editor.saved(), 'M # x,M # y,I,F 2');
});

test("closing with Don't Save leads back to the saved text's warning, however much was typed", () => {
  for (const keys of [1, 1500]) {
    const editor = shifted();
    editor.saveWithoutActions();
    for (let key = 0; key < keys; key++) editor.file.edit(span(1, 5, 1, 5, 'z'));
    editor.reopen();
    assert.equal(editor.saved(), 'A,M # x,M # y,I,F 2,warning');
  }
});

test('numbers that are kept after Save As stay kept, and another file with that text has no warning', () => {
  const editor = shifted();
  editor.saveAs('b.binstr');
  assert.equal(editor.warnings().length, 1);
  const { workspace } = editor.file;
  assert.deepEqual(workspace.shiftsIn(workspace.open(uriOf('c.binstr'), 'instructions', 1, editor.text())), []);
  keepNumbers(workspace, editor.file.document);
  editor.file.edit(span(1, 5, 1, 5, 'z'));
  editor.file.edit(span(1, 5, 1, 6, ''));
  assert.deepEqual(editor.warnings(), []);
});

test('a number keeps its meaning while what is typed in front of it makes a comment of it', () => {
  for (const keys of ['I # z\n', 'I # 7 of 8\n', '# 1\n']) {
    const editor = shifted();
    [...keys].forEach((key, at) => editor.file.edit(span(4, at, 4, at, key)));
    assert.deepEqual(wordsOf(editor)[0]?.[2], ['2 should be 3.'], keys);
  }
});

test("a renamed folder takes its files' warnings along, whenever the editor says so", () => {
  for (const saysFirst of [false, true]) {
    const editor = shifted();
    const [{ workspace, document }, uri] = [editor.file, 'file:///moved/a.binstr'];
    const say = () => workspace.renamed('file:///project', 'file:///moved');
    if (saysFirst) say();
    workspace.close(document.uri);
    workspace.open(uriOf('other.binstr'), 'instructions', 1, 'M\n');
    workspace.open(uri, 'instructions', 1, editor.text());
    if (!saysFirst) say();
    assert.equal(workspace.shiftsIn(workspace.store.buffer(uri)).length, 1);
  }
});

test('whatever brings a text back, it has its earlier warning, and a save never renumbers one that had none', () => {
  const tally = { warned: 0, clean: 0, renumbered: 0 };
  for (let seed = 1; seed <= share(250); seed++) {
    const random = randomFrom(7919 * seed);
    const editor = editing(program('M\nM\nI 1\nF 2 3\n'));
    let seen = new Map();
    const [undos, redos, log] = [[], [], []];
    const look = () => {
      const [text, words] = [editor.text(), wordsOf(editor)];
      if (seen.has(text)) tally[words.length ? 'warned' : 'clean']++;
      assert.deepEqual(words, seen.get(text) ?? words, `Seed ${seed}: ${JSON.stringify(log)}`);
      seen.set(text, words);
    };
    /** Undo keeps its history when a file is closed. */
    const change = (work) => {
      undos.push(editor.text());
      redos.length = 0;
      work(random(editor.lines().length));
    };
    const travel = (from, to) => {
      if (from.length === 0) return;
      to.push(editor.text());
      editor.replaceText(from.pop());
    };
    const STEPS = {
      key: () => change((line) => editor.file.edit(span(line, 99, line, 99, ' 12#'[random(4)]))),
      backspace: () =>
        change((line) => {
          const { length } = editor.lines()[line];
          editor.file.edit(span(line, Math.max(length - 1, 0), line, length, ''));
        }),
      insert: () => change((line) => editor.paste(line, 'M\n')),
      delete: () => change((line) => editor.lines().length > 3 && editor.cut(line)),
      move: () => change((line) => line > 0 && editor.moveUp(line)),
      comment: () => change(editor.toggleComment),
      undo: () => travel(undos, redos),
      redo: () => travel(redos, undos),
      save() {
        const [text, wasClean] = [editor.text(), seen.get(editor.text()).length === 0];
        if (!editor.save()) return;
        assert.ok(!wasClean, `Seed ${seed}: ${JSON.stringify(log)}`);
        tally.renumbered++;
        undos.push(text);
      },
      closeAndSave: () => (editor.saveWithoutActions(), editor.reopen()),
      closeWithoutSaving: () => editor.reopen(),
      saveAs() {
        seen = new Map([[editor.text(), seen.get(editor.text())]]);
        editor.saveAs(`copy-${log.length}.binstr`);
      },
      keep() {
        keepNumbers(editor.file.workspace, editor.file.document);
        seen.set(editor.text(), []);
      },
    };
    const names = [...Object.keys(STEPS), 'insert', 'undo', 'undo', 'undo', 'redo', 'save'];
    look();
    for (let count = 0; count < 30; count++) {
      const name = names[random(names.length)];
      STEPS[name]();
      log.push(name, editor.text());
      look();
    }
  }
  assert.ok(
    tally.warned > share(500) && tally.clean > share(500) && tally.renumbered > share(10),
    JSON.stringify(tally),
  );
});

test('the memory of texts is bounded, for one file and for all that were closed', () => {
  const editor = shifted();
  for (let key = 0; key < 2500; key++) editor.file.edit(span(1, 5, 1, 5, 'z'));
  const { workspace, document } = editor.file;
  assert.equal(workspace.numbersOf(document).history.numberings.size, 1000);
  editor.saveWithoutActions();
  workspace.close(document.uri);
  for (let count = 0; count < 200; count++)
    workspace.close(workspace.open(uriOf(`${count}.binstr`), 'instructions', 1, 'M\n').uri);
  assert.deepEqual(workspace.shiftsIn(workspace.open(document.uri, 'instructions', 1, editor.text())), []);
});
