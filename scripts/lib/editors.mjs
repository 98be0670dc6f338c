/** Where the editors and the browser are that the tests can use. */
import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { findProgram } from './run.mjs';

/** The CHROMIUM variable overrides the search. */
export function findChromium() {
  const installed = [
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
    'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
  ];
  return process.env.CHROMIUM
    ? findProgram(process.env.CHROMIUM)
    : findProgram('chromium', 'chromium-browser', 'google-chrome', ...installed);
}

/** The application behind the `code` command, if there is a screen to run it on. */
export function findDesktopCode() {
  const command = findProgram('code');
  const hasScreen = process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
  if (!command || !hasScreen) return undefined;
  const places = ['../../code', '../../Code.exe', '../../../../MacOS/Electron', '../../../../MacOS/Code'];
  const application = places.map((place) => join(realpathSync(command), place)).find(existsSync);
  return application ? { command, application } : undefined;
}
