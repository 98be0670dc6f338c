/** Hovers in the real editor, in a small window. */
import assert from 'node:assert/strict';
import { hover } from '../../server/src/features/annotations/hover';
import { toPlainText } from '../../server/src/features/shared/markdown';
import { example } from '../support/cli';
import { EXAMPLES } from '../support/examples.mjs';
import { fixture } from '../support/fixture';
import { setUps } from '../support/repeats';
import { inEditor } from './in-editor';

const NAMES = EXAMPLES.filter((name) => /\.(binstr|bprofile|bundling)$/.test(name));

/** Runs in the page. The hover must have these paragraphs, and show all of itself. */
function showsWhole(paragraphs) {
  const box = document.querySelector('.monaco-hover:not(.hidden) .monaco-hover-content');
  return (
    box &&
    paragraphs.every((text) => box.textContent.includes(text)) &&
    box.scrollWidth <= box.clientWidth &&
    box.scrollHeight <= box.clientHeight &&
    box.clientHeight > 0
  );
}

inEditor('hovers', { viewport: { width: 1280, height: 720 } }, (test, code) => {
  for (const name of setUps(NAMES))
    test(`none of ${name} scrolls`, async () => {
      const others = NAMES.filter((other) => other !== name);
      const { workspace, document } = fixture(Object.fromEntries([name, ...others].map((one) => [one, example(one)])));
      let count = 0;
      await code.open(name);
      await code.lens(/\d bundles/).waitFor();
      for (let line = 0; line < document.source.lineCount; line++) {
        const [onCode, onHint] = [0, Infinity].map(
          (character) => hover(workspace, document, { line, character })?.markdown,
        );
        // A hint's hover differs in its last sentences, which the first lines show in every form.
        for (const character of onCode === undefined ? [] : onHint === onCode || line > 30 ? [0] : [0, 999]) {
          count++;
          await code.api(
            async ({ commands, window, Position, Selection }, ...at) => {
              const [editor, position] = [window.activeTextEditor, new Position(...at)];
              editor.selection = new Selection(position, position);
              editor.revealRange(
                editor.document.lineAt(position.line).range.with({ end: position.with({ character: 0 }) }),
              );
              await commands.executeCommand('editor.action.hideHover');
              await commands.executeCommand('editor.action.showHover');
            },
            line,
            character,
          );
          await code.page.waitForFunction(
            showsWhole,
            toPlainText(character ? onHint : onCode)
              .split('\n')
              .filter((text) => text && !/^[[-]/.test(text)),
          );
        }
      }
      assert.ok(count > 10);
    });
});
