import { join } from 'node:path';
import { build, bundleTests } from './lib/bundle.mjs';
import { main, ROOT, run, step } from './lib/run.mjs';

await main(async () => {
  await build();
  const bundles = await bundleTests({ bench: [join(ROOT, 'test', 'bench', 'main.ts')] });
  step('Measuring');
  run(process.execPath, [...bundles, ...process.argv.slice(2)], { timeout: 0 });
});
