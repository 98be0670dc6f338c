/**
 * Tests in a started editor. Each begins with an empty window, and changes no file that another of its suite reads. The suites of
 * one process share the editor, and each gets a new copy of the examples and a new language server.
 */
import { after, before, describe, test } from 'node:test';
import { findChromium } from '../../scripts/lib/editors.mjs';
import { requires } from '../support/requires';
import { openWorkbench } from './workbench.mjs';

let shared;
let waitingSuites = 0;

async function workbenchFor(options) {
  const needsOwn = options.isWeb || options.isWelcome || options.isNew;
  if (needsOwn || !(await shared?.canStartOver())) {
    await shared?.close();
    // If the next one does not start, there must be none to share.
    shared = undefined;
    shared = await openWorkbench({ ...(needsOwn && options), isDrawn: false });
  }
  if (!needsOwn) await shared.startOver(options);
  return shared;
}

/**
 * `options` are those of `openWorkbench`, and `isNew` asks for an editor that has just started. `define` gets its own `test`,
 * and the workbench, which is ready once a test runs.
 */
export function inEditor(title, options, define) {
  waitingSuites++;
  describe(title, requires(findChromium(), 'a Chromium'), () => {
    const code = {};
    let isUsed = false;
    before(async () => Object.assign(code, await workbenchFor(options)));
    after(() => (--waitingSuites ? undefined : shared?.close()));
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
