/** An editor on a file of the fixture. It sends the changes that VS Code sends, and fixes all on save. */
import { codeActions, diagnostics } from '../../server/src/features';
import { uriOf } from './fixture';

const SUPPORT = { resolvesEdits: false, showsDisabled: false, createsFiles: false };
const END = 999;
export const [INVOKED, AUTOMATIC] = [1, 2];

export const span = (line, start, endLine, end, text) => ({
  range: { start: { line, character: start }, end: { line: endLine, character: end } },
  text,
});

export function editing(file) {
  const text = () => file.document.source.text;
  const textOf = (line) => file.document.source.lineText(line);
  const actions = (line, only = 'quickfix', triggerKind?) =>
    codeActions(
      file.workspace,
      file.document,
      span(line, 0, line, 0, '').range,
      { only: [only], triggerKind },
      SUPPORT,
    );
  const warnings = () => diagnostics(file.workspace, file.document).filter(({ code }) => code === 'shifted-numbers');
  const apply = (edits) => file.edit(...edits.toReversed().map(({ range, newText }) => ({ range, text: newText })));
  file.disk.set(file.document.uri, text());
  return {
    file,
    text,
    actions,
    warnings,
    apply,
    lines: () => text().trimEnd().split(/\r?\n/),
    typeBelow(line, keys) {
      file.edit(span(line, END, line, END, '\n'));
      for (const key of keys) file.edit(span(line + 1, END, line + 1, END, key));
    },
    cut(line, count = 1) {
      const cut = Array.from({ length: count }, (_, at) => `${textOf(line + at)}\n`).join('');
      file.edit(span(line, 0, line + count, 0, ''));
      return cut;
    },
    paste: (line, pasted) => file.edit(span(line, 0, line, 0, pasted)),
    copyDown: (line) => file.edit(span(line, 0, line, 0, `${textOf(line)}\n`)),
    copyUp: (line) => file.edit(span(line, END, line, END, `\n${textOf(line)}`)),
    /** Takes a line's number away with Backspace, and types another. */
    retype(line, index, number) {
      const { 0: old, index: start } = [...textOf(line).matchAll(/ \d+/g)][index];
      for (let end = start + old.length; end > start + 1; end--) file.edit(span(line, end - 1, line, end, ''));
      for (const [at, key] of [...String(number)].entries())
        file.edit(span(line, start + 1 + at, line, start + 1 + at, key));
    },
    /** Takes the first quick fix at the warning. */
    fix: () => apply(actions(warnings()[0].range.start.line)[0].edit.changes[file.document.uri]),
    moveUp: (line) => file.edit(span(line, END, line, END, `\n${textOf(line - 1)}`), span(line - 1, 0, line, 0, '')),
    moveDown: (line) => file.edit(span(line, END, line + 1, END, ''), span(line, 0, line, 0, `${textOf(line + 1)}\n`)),
    toggleComment: (line) =>
      file.edit(textOf(line).startsWith('# ') ? span(line, 0, line, 2, '') : span(line, 0, line, 0, '# ')),
    setLineEnds: (lineEnd) =>
      file.edit(span(0, 0, file.document.source.lineCount - 1, END, text().replace(/\r?\n/g, lineEnd))),

    /** One change, from the first line that differs to the last. */
    replaceText(fresh) {
      const [old, lines] = [text(), fresh].map((whole) => whole.split(/(?<=\n)/));
      let [head, tail] = [0, 0];
      const most = Math.min(old.length, lines.length);
      while (head < most && old[head] === lines[head]) head++;
      while (head + tail < most && old.at(-1 - tail) === lines.at(-1 - tail)) tail++;
      file.edit(span(head, 0, old.length - tail, 0, lines.slice(head, lines.length - tail).join('')));
    },
    reload(fresh) {
      file.disk.set(file.document.uri, fresh);
      this.replaceText(fresh);
    },
    /** The lines after a save, with a last one if the warning stands. */
    saved() {
      this.save();
      return [...this.lines(), ...warnings().map(() => 'warning')].join();
    },
    /** Returns the title of the fix, if there was one. */
    save() {
      const [action] = actions(0, 'source.fixAll.bundling', AUTOMATIC);
      if (action) apply(action.edit.changes[file.document.uri]);
      this.saveWithoutActions();
      return action?.title;
    },
    saveWithoutActions() {
      file.workspace.numbersOf(file.document).saved();
      file.disk.set(file.document.uri, text());
    },
    /** Closes the file without saving, and opens it again. */
    reopen() {
      const { uri } = file.document;
      file.workspace.close(uri);
      file.open(uri, file.disk.get(uri));
    },
    /** VS Code opens the new file empty, fills it, saves it, and then closes the old one. */
    saveAs(name) {
      const [{ uri }, whole] = [file.document, text()];
      file.disk.set(uriOf(name), '');
      file.open(uriOf(name), '');
      file.edit(span(0, 0, 0, 0, whole));
      this.saveWithoutActions();
      file.workspace.close(uri);
    },
  };
}
