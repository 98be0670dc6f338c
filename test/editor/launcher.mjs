/**
 * Stands in for desktop VS Code's executable, so that @vscode/test-electron can run the suite in the
 * served one. It takes the same arguments and the same file of settings, and ends with the suite's status.
 */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { remoteUri, serveCode } from '../../scripts/lib/served-code.mjs';
import { openPage, takeScreenshot } from './browser.mjs';

const PATIENCE_MS = 300_000;

const args = process.argv.slice(2);
const option = (name) => args.find((arg) => arg.startsWith(`--${name}=`))?.slice(name.length + 3);
const folder = args.find((arg) => !arg.startsWith('--'));

const served = await serveCode({
  packages: process.env.BUNDLING_VSIX ? [process.env.BUNDLING_VSIX] : [],
  release: process.env.BUNDLING_RELEASE,
  runsTests: true,
  settings: JSON.parse(readFileSync(join(option('user-data-dir'), 'User', 'settings.json'), 'utf8')),
});
const { browser, page } = await openPage({ isDrawn: false });
const [log, screenshots] = [[], []];
function hear(line) {
  log.push(line);
  const failed = /FAILED (.*)/.exec(line)?.[1];
  if (failed) screenshots.push(takeScreenshot(page, failed));
}
const status = await new Promise((resolve, reject) => {
  setTimeout(() => reject(new Error('The suite did not end.')), PATIENCE_MS).unref();
  const payload = ['extensionDevelopmentPath', 'extensionTestsPath'].map((name) => [
    name,
    remoteUri(option(name), served.host),
  ]);
  Promise.all([
    page.exposeFunction('codeAutomationLog', (_, parts) => hear(parts.join(' '))),
    page.exposeFunction('codeAutomationExit', resolve),
  ])
    .then(() => page.goto(served.addressOf(option('folder-uri') ?? folder, payload)))
    .catch(reject);
});
// A workspace that is not on disk cannot hold the suite's report, so that comes through the log.
const report = log.map((line) => /REPORT (\{.*\})/.exec(line)?.[1]).find(Boolean);
if (report && process.env.BUNDLING_REPORT) writeFileSync(process.env.BUNDLING_REPORT, report);
// VS Code complains about the native modules that it runs without, so its log is shown only for a failure.
if (status !== 0) console.log(log.join('\n'));
for (const path of await Promise.all(screenshots)) console.log(`The screen is in ${path}`);
await browser.close();
process.exit(status);
