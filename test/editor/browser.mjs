/** The served VS Code in a headless Chromium. */
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { findChromium } from '../../scripts/lib/editors.mjs';
import { ROOT } from '../../scripts/lib/run.mjs';

/** A page that can reach this machine and nothing else. */
export async function openPage(viewport = { width: 1400, height: 860 }, deviceScaleFactor = 1) {
  const args = ['--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'];
  const browser = await chromium.launch({ executablePath: findChromium(), args });
  const context = await browser.newContext({ viewport, deviceScaleFactor });
  await context.route(
    (url) => url.hostname !== '127.0.0.1',
    (route) => route.abort(),
  );
  const page = await context.newPage();
  page.setDefaultTimeout(60_000);
  return { browser, page };
}

/** Returns the path. */
export async function takeScreenshot(page, name) {
  const path = join(ROOT, 'out', 'screenshots', `${name.replace(/\W+/g, '-').slice(0, 100)}.png`);
  await page.screenshot({ path });
  return path;
}
