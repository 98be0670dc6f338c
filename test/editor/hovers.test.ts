/** Hovers in the real editor, in a small window. */
import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { findChromium } from '../../scripts/lib/editors.mjs';
import { hover } from '../../server/src/features/annotations/hover';
import { toPlainText } from '../../server/src/features/shared/markdown';
import { example, ROOT } from '../support/cli';
import { fixture } from '../support/fixture';
import { requires } from '../support/requires';
import { until } from './until.mjs';
import { openWorkbench } from './workbench.mjs';

const NAMES = readdirSync(join(ROOT, 'examples')).filter((name) => /\.(binstr|bprofile|bundling)$/.test(name));

describe('hovers', requires(findChromium(), 'a Chromium'), () => {
  let code;
  before(async () => (code = await openWorkbench({ file: 'daxpy.binstr', viewport: { width: 1280, height: 720 } })));
  after(() => code?.close());

  for (const name of NAMES)
    test(`none of ${name} scrolls`, async () => {
      const others = NAMES.filter((other) => other !== name);
      const { workspace, document } = fixture(Object.fromEntries([name, ...others].map((one) => [one, example(one)])));
      const box = code.hover.locator('.monaco-hover-content');
      let count = 0;
      await code.open(name);
      await code.lens(/\d bundles/).waitFor();
      for (let line = 0; line < document.source.lineCount; line++) {
        const expected = hover(workspace, document, { line, character: 0 });
        if (expected) {
          count++;
          await code.press('Mod+K');
          await code.press('Mod+I');
          await box.getByText(toPlainText(expected.markdown).split('\n')[0]).first().waitFor();
          await until(async () =>
            assert.deepEqual(
              await box.evaluate((one) => [one.scrollWidth > one.clientWidth, one.scrollHeight > one.clientHeight]),
              [false, false],
              `line ${line + 1}`,
            ),
          );
          await code.press('Escape');
          await code.hover.waitFor({ state: 'hidden' });
        }
        await code.press('ArrowDown');
      }
      assert.ok(count > 10);
    });
});
