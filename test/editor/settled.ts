/** Waits for the hints of the file in front. */
import assert from 'node:assert/strict';
import { inlayHints } from '../../server/src/features';
import { EVERYWHERE, fixture, ITANIUM, SETTINGS } from '../support/fixture';
import { codeOf, hintOf, lookAt } from './frames.mjs';
import { until } from './until.mjs';

/** Whether we draw a hint's text on this line, and not only its indent. */
export const hasDrawnHint = (line) => line.some(({ isHint, isInlay, text }) => isHint && !isInlay && text.trim());

/**
 * Waits until each line shows the server's hint for its text, advice included, and no line but the caret's has one that we
 * draw. `others` are the files that the hints depend on. Returns what the editor shows.
 */
export function hintsSettled(code, position = 'auto', others: object = { 'itanium.bprofile': ITANIUM }) {
  const words = (hint) => hint.trim().replace(/\s+/g, ' ');
  return until(async () => {
    const [path, text, caret] = await code.api(({ window: { activeTextEditor: editor } }) => [
      editor.document.uri.path,
      editor.document.getText(),
      editor.selection.active.line,
    ]);
    const file = fixture({ [path.split('/').at(-1)]: text, ...others });
    file.advise();
    const hints = inlayHints(file.workspace, file.document, EVERYWHERE, { ...SETTINGS.hints, position });
    const seen = await lookAt(code.page);
    assert.equal(
      Object.values(seen.lines).some(([first]) => first?.isHint),
      position === 'before',
    );
    text.split('\n').forEach((written, line) => {
      const right = hints.flatMap(({ position, label }) => (position.line === line ? label : [])).join(' ');
      assert.deepEqual(
        [codeOf(seen.lines[line]), words(hintOf(seen.lines[line])), line !== caret && hasDrawnHint(seen.lines[line])],
        [written, words(right), false],
      );
    });
    return seen;
  });
}
