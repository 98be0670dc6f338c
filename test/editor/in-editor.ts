/** Tests that share one started editor. Each begins with an empty window, and changes no file that another reads. */
import { after, before, describe, test } from 'node:test';
import { findChromium } from '../../scripts/lib/editors.mjs';
import { requires } from '../support/requires';
import { openWorkbench } from './workbench.mjs';

/** `options` are those of `openWorkbench`. `define` gets its own `test`, and the workbench, which is ready once a test runs. */
export function inEditor(title, options, define) {
  describe(title, requires(findChromium(), 'a Chromium'), () => {
    const code = {};
    let isUsed = false;
    before(async () => Object.assign(code, await openWorkbench(options)));
    after(() => code.close?.());
    const editorTest = (name, body, requirement = {}) =>
      test(name, requirement, async () => {
        try {
          if (isUsed) await code.reset();
          isUsed = true;
          await body();
        } catch (error) {
          throw new Error(`The screen is in ${await code.screenshot(name)}`, { cause: error });
        }
      });
    define(editorTest, code);
  });
}
