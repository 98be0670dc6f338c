/** Takes the pictures in docs/images from the real editor. Run `npm run package` first. */
import { join } from 'node:path';
import { ROOT } from '../../scripts/lib/run.mjs';
import { openWorkbench } from './workbench.mjs';

const settings = { 'editor.minimap.enabled': false, 'breadcrumbs.enabled': false, 'editor.lightbulb.enabled': 'off' };
const code = await openWorkbench({
  file: 'itanium.bprofile',
  settings,
  viewport: { width: 1380, height: 620 },
  scale: 1.5,
});
const { page } = code;

async function save(name) {
  await page.mouse.click(20, 400);
  await page.locator('.monaco-hover:visible').waitFor({ state: 'hidden' });
  await page.screenshot({ path: join(ROOT, 'docs', 'images', name) });
}

await page.getByText('Add a template… best').waitFor();
await code.setTheme('Dark 2026');
await code.command('View: New Editor Group to the Right');
await code.open('daxpy.binstr');
await code.press('Mod+B');
await code.goToLine(10);
await page.getByText('══ stop').first().waitFor();
await page.getByRole('button', { name: '7 bundles, 3 stops', exact: true }).first().waitFor();
await save('hints.png');

await code.press('Mod+1');
await code.command('View: Close Editor');
await code.setTheme('Light 2026');
await page.setViewportSize({ width: 900, height: 480 });
await page.locator('.view-line', { hasText: 'store y[i]' }).getByText('s0').hover();
await code.hover.waitFor();
await page.screenshot({ path: join(ROOT, 'docs', 'images', 'hover.png'), animations: 'disabled' });
await page.setViewportSize({ width: 1380, height: 620 });
await code.status.click();
await code.view.locator('.arc').first().waitFor();
await save('view.png');

await code.command('View: Close All Editors');
await code.setTheme('Dark 2026');
await page.setViewportSize({ width: 1380, height: 1010 });
await code.press('Mod+P');
await code.pick('itanium.bprofile', 'itanium.bprofile');
await page.getByRole('button', { name: 'Show Profile View' }).click();
await code.view.locator('#design-button').click();
await page.locator('.quick-input-widget', { hasText: 'It has 12 now' }).waitFor();
await code.press('Enter');
await code.view.locator('.answer').first().waitFor();
await page.locator('.notification-toast').waitFor({ state: 'hidden' });
await save('design.png');
await code.close();
