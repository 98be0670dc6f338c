/** Opens the examples with the extension running. There the extension opens its walkthrough. */
import { join } from 'node:path';
import { build, packageExtension, VSIX } from './lib/bundle.mjs';
import { findDesktopCommand } from './lib/editors.mjs';
import { main, ROOT, run, step } from './lib/run.mjs';
import { serveCode } from './lib/served-code.mjs';

await main(async () => {
  const examples = join(ROOT, 'examples');
  const desktop = findDesktopCommand();
  if (desktop) {
    await build();
    step('Opening VS Code');
    run(desktop, ['--new-window', `--extensionDevelopmentPath=${ROOT}`, examples]);
    return;
  }
  packageExtension();
  const served = await serveCode({ packages: [VSIX] });
  console.log(`\nOpen this address in a browser, and keep it to yourself. Ctrl-C stops the server.\n`);
  console.log(`${served.addressOf(examples)}\n`);
  await served.ended;
  throw new Error('It has stopped.');
});
