/** Clicks through the walkthrough in order. Each step that changes something must save a bundle. */
import assert from 'node:assert/strict';
import { until } from './until.mjs';

/** The page takes the focus some time after it shows, which would close a list that is open by then. */
export const openWalkthrough = (code) =>
  code.command(
    'Bundling: Open the Walkthrough',
    code.page.locator('.gettingStartedContainer:focus-within .getting-started-step').first(),
  );

export async function takeStep({ page }, title, button) {
  const row = page.locator('.getting-started-step', { hasText: title });
  await row.waitFor();
  if (!/expanded/.test(await row.getAttribute('class'))) {
    // A quarter of a second after a step opens, VS Code focuses it, which closes a pick list that is open by then.
    // A mouse would focus it at once, and leave nothing to wait for.
    await row.dispatchEvent('click');
    await row.and(page.locator(':focus')).waitFor();
  }
  await page.locator('.getting-started-step .monaco-button', { hasText: button }).click();
}

export async function followWalkthrough(code) {
  const { page } = code;
  const step = (title, button) => takeStep(code, title, button);
  const ticked = (count) =>
    until(async () => assert.equal(await page.locator('.getting-started-step .codicon.complete').count(), count));

  await step('Bundles and stops', 'Open the sample');
  await code.reads(code.status, /8 bundles, 5 stops/);
  await ticked(1);

  await step('Open the bundle view', 'Show the bundle view');
  await code.inSight(['Welcome', 'kernel.binstr', 'small.bprofile', 'Bundles']);
  await code.reads((await code.frameWith('#grid')).locator('#footer'), /b cannot join: no template takes M, then M/);
  await ticked(2);

  const best = page.locator('.quick-input-list .monaco-list-row', { hasText: 'MMB 2−2 bundles' });
  await step('Pick the first one', 'Add a template');
  await best.waitFor();
  await code.press('Escape');
  await page.locator('.quick-input-widget').waitFor({ state: 'hidden' });
  await ticked(2);
  await step('Pick the first one', 'Add a template');
  await best.waitFor();
  await code.pick('mm;;b', 'MMB 2');
  await code.lens('1 program: 6 bundles, 5 stops').waitFor();
  await ticked(3);

  await step('Moving a few lines', 'Find a better order');
  await code.clickInToast('In another order', 'link', 'Apply');
  await code.reads(code.status, /5 bundles, 3 stops/);
  await ticked(4);

  await step('design itself', 'Design a profile');
  await page.locator('.quick-input-widget', { hasText: 'How many templates' }).waitFor();
  await code.press('Enter');
  await code.reads((await code.frameWith('.answer')).locator('.answer'), /4 bundles, 3 stops/);
  await ticked(5);

  await step('Write your own', 'Start a profile');
  await code.inSight(['Welcome', 'kernel.binstr', 'machine.bprofile', 'Profile']);
  await ticked(6);
}
