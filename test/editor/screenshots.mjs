/** Takes the pictures in docs/images from the real editor. Run `npm run package` first. */
import { join } from 'node:path';
import { ROOT } from '../../scripts/lib/run.mjs';
import { openWorkbench } from './workbench.mjs';

const settings = { 'editor.minimap.enabled': false, 'breadcrumbs.enabled': false, 'editor.lightbulb.enabled': 'off' };
const code = await openWorkbench({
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

async function setTheme(name, kind) {
  await code.configure({ 'workbench.colorTheme': name });
  await page.locator(`.monaco-workbench.${kind}`).waitFor();
}

await code.open('itanium.bprofile');
await page.getByText('Add a template… best').waitFor();
await setTheme('Dark 2026', 'vs-dark');
await code.run('workbench.action.newGroupRight');
await code.open('daxpy.binstr');
await code.run('workbench.action.closeSidebar');
await code.goToLine(10);
await page.getByText('══ stop').first().waitFor();
await page.getByRole('button', { name: '7 bundles, 3 stops', exact: true }).first().waitFor();
await save('hints.png');

await code.run('workbench.action.closeEditorsInOtherGroups');
await setTheme('Light 2026', 'vs');
await page.setViewportSize({ width: 900, height: 480 });
await page.locator('.view-line', { hasText: 'store y[i]' }).getByText('s0').hover();
await code.hover.waitFor();
await page.screenshot({ path: join(ROOT, 'docs', 'images', 'hover.png'), animations: 'disabled' });
await page.setViewportSize({ width: 1380, height: 620 });
await code.status.click();
await code.view.locator('.arc').first().waitFor();
await save('view.png');

await code.run('workbench.action.closeAllGroups');
await setTheme('Dark 2026', 'vs-dark');
await page.setViewportSize({ width: 1380, height: 1075 });
await code.open('itanium.bprofile');
await page.getByRole('button', { name: 'Show Profile View' }).click();
await code.view.locator('#design-button').click();
await page.locator('.quick-input-widget', { hasText: 'It has 12 now' }).waitFor();
await code.press('Enter');
await code.view.locator('.answer').first().waitFor();
await page.locator('.notification-toast').waitFor({ state: 'hidden' });
await code.view.locator('#plot .curve').first().waitFor();
await code.view.locator('#design').evaluate((section) => section.scrollIntoView());
await save('design.png');
await code.close();
