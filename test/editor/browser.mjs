/** The served VS Code in a headless Chromium. */
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { findChromium } from '../../scripts/lib/editors.mjs';
import { ROOT } from '../../scripts/lib/run.mjs';

export const VIEWPORT = { width: 1400, height: 860 };

/**
 * With no proxy and no name or address that resolves, a page can reach this machine and nothing else. Blocking requests through
 * Playwright would do that too, but it turns the browser's cache off.
 */
const OFFLINE = ['--no-proxy-server', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'];

/** A test's page does not live long enough to gain from V8's last compiler, or from more threads for its garbage collector. */
const SHORT_LIVED = '--js-flags=--no-turbofan --single-threaded-gc';

/**
 * A page without `isDrawn` is transparent, except in a screenshot. It is laid out and takes clicks as usual, and without a GPU
 * that saves about a seventh of the work.
 */
export async function openPage({ viewport = VIEWPORT, scale: deviceScaleFactor = 1, isDrawn = true } = {}) {
  const args = ['--disable-gpu', ...OFFLINE, ...(isDrawn ? [] : [SHORT_LIVED])];
  const browser = await chromium.launch({ executablePath: findChromium(), args });
  const context = await browser.newContext({ viewport, deviceScaleFactor });
  // Without a GPU, one spinning icon keeps a core busy with drawing.
  await context.addInitScript((isDrawn) => {
    const sheet = new globalThis.CSSStyleSheet();
    sheet.replaceSync('.codicon, .codicon::before, .progress-bit { animation: none !important }');
    if (!isDrawn && globalThis.top === globalThis.self) sheet.insertRule('html { opacity: 0 }');
    globalThis.document.adoptedStyleSheets.push(sheet);
  }, isDrawn);
  const page = await context.newPage();
  page.setDefaultTimeout(60_000);
  return { browser, page };
}

/** Returns the path. */
export async function takeScreenshot(page, name) {
  const path = join(ROOT, 'out', 'screenshots', `${name.replace(/\W+/g, '-').slice(0, 100)}.png`);
  await page.screenshot({ path, style: 'html { opacity: 1 !important }' });
  return path;
}
