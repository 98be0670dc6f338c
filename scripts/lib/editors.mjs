/** Where the editors and the browser are that the tests can use. */
import { existsSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { findProgram } from './run.mjs';

/** The headless shell comes first, since it needs less work. The CHROMIUM variable overrides the search. */
export function findChromium() {
  const installed = [
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
    'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
  ];
  return process.env.CHROMIUM
    ? findProgram(process.env.CHROMIUM)
    : findProgram('chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome', ...installed);
}

/**
 * The `code` command, if it starts a VS Code on this machine's own screen. In Remote-SSH, a dev container, Codespaces
 * or WSL it only sends a message to a window elsewhere, which would open without the extension.
 */
export function findDesktopCommand() {
  // On a Mac, `code` is on the PATH only once a person has asked VS Code to put it there.
  const inApplications = (/** @type {string} */ top) =>
    join(top, 'Applications', 'Visual Studio Code.app', 'Contents', 'Resources', 'app', 'bin', 'code');
  const command = findProgram('code', ...(process.platform === 'darwin' ? ['/', homedir()].map(inApplications) : []));
  const { DISPLAY, WAYLAND_DISPLAY, VSCODE_IPC_HOOK_CLI, WSL_DISTRO_NAME } = process.env;
  const hasScreen = process.platform !== 'linux' || DISPLAY || WAYLAND_DISPLAY;
  if (!command || !hasScreen || VSCODE_IPC_HOOK_CLI) return undefined;
  const real = realpathSync(command);
  return /[\\/]remote-cli[\\/]/.test(real) || (WSL_DISTRO_NAME && real.startsWith('/mnt/')) ? undefined : command;
}

/** The application behind that command. */
export function findDesktopCode() {
  const command = findDesktopCommand();
  if (!command) return undefined;
  const places = ['../../code', '../../Code.exe', '../../../../MacOS/Electron', '../../../../MacOS/Code'];
  const application = places.map((place) => join(realpathSync(command), place)).find(existsSync);
  return application ? { command, application } : undefined;
}
