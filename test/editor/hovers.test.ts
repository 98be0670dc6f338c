/** Hovers in the real editor, in a small window. */
import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { hover } from '../../server/src/features/annotations/hover';
import { toPlainText } from '../../server/src/features/shared/markdown';
import { example, ROOT } from '../support/cli';
import { fixture } from '../support/fixture';
import { inEditor } from './in-editor';

const NAMES = readdirSync(join(ROOT, 'examples')).filter((name) => /\.(binstr|bprofile|bundling)$/.test(name));

/** Runs in the page. The hover must start with `title`, and show all of itself. */
function showsWhole(title) {
  const box = document.querySelector('.monaco-hover:not(.hidden) .monaco-hover-content');
  return (
    box?.textContent.includes(title) &&
    box.scrollWidth <= box.clientWidth &&
    box.scrollHeight <= box.clientHeight &&
    box.clientHeight > 0
  );
}

inEditor('hovers', { viewport: { width: 1280, height: 720 } }, (test, code) => {
  for (const name of NAMES)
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
        for (const character of onCode === undefined ? [] : onHint === onCode ? [0] : [0, 999]) {
          count++;
          await code.api(
            async ({ commands, window, Selection }, ...at) => {
              await commands.executeCommand('editor.action.hideHover');
              const editor = window.activeTextEditor;
              editor.selection = new Selection(...at, ...at);
              editor.revealRange(editor.selection.with({ start: editor.selection.start.with({ character: 0 }) }));
            },
            line,
            character,
          );
          await code.page.waitForFunction(() => !globalThis.document.querySelector('.monaco-hover:not(.hidden)'));
          await code.run('editor.action.showHover');
          await code.page.waitForFunction(showsWhole, toPlainText(onCode).split('\n')[0]);
        }
      }
      assert.ok(count > 10);
    });
});
