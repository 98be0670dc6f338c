/** Opens the examples with the extension running. */
import { join } from 'node:path';
import { build, packageExtension, VSIX } from './lib/bundle.mjs';
import { findProgram, main, ROOT, run, step } from './lib/run.mjs';
import { installServedCode, remoteUri, serveCode } from './lib/served-code.mjs';

await main(async () => {
  const examples = join(ROOT, 'examples');
  const first = join(examples, 'daxpy.binstr');
  await build();

  const desktop = findProgram('code');
  if (desktop) {
    step('Opening VS Code');
    run(desktop, ['--new-window', `--extensionDevelopmentPath=${ROOT}`, examples, first]);
    return;
  }
  installServedCode();
  packageExtension();
  step('Starting VS Code');
  const served = await serveCode({ vsix: VSIX });
  console.log(`\nOpen this address in a browser, and keep it to yourself. Ctrl-C stops the server.\n`);
  console.log(`${served.addressOf(examples, [['openFile', remoteUri(first, served.host)]])}\n`);
  await served.ended;
  throw new Error('VS Code has stopped.');
});
