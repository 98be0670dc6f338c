/** An editor on a file of the fixture. It sends the changes that VS Code sends, and fixes all on save. */
import { codeActions, diagnostics } from '../../server/src/features';

const SUPPORT = { resolvesEdits: false, showsDisabled: false, createsFiles: false };
const END = 999;

export const span = (line, start, endLine, end, text) => ({
  range: { start: { line, character: start }, end: { line: endLine, character: end } },
  text,
});

export function editing(file) {
  const text = () => file.document.source.text;
  const textOf = (line) => file.document.source.lineText(line);
  const actions = (line, only = 'quickfix') =>
    codeActions(file.workspace, file.document, span(line, 0, line, 0, '').range, { only: [only] }, SUPPORT);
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
    /** Returns the title of the fix, if there was one. */
    save() {
      const [action] = actions(0, 'source.fixAll');
      if (action) apply(action.edit.changes[file.document.uri]);
      warnings();
      file.workspace.numbersOf(file.document).saved(file.document);
      file.disk.set(file.document.uri, text());
      return action?.title;
    },
  };
}
