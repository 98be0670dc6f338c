import { build } from './lib/bundle.mjs';
import { main, ROOT, run } from './lib/run.mjs';

await main(async () => {
  await build();
  // Bundled like the product, so that the parts measured in this process run as they do there.
  const esbuild = await import('esbuild');
  const options = {
    absWorkingDir: ROOT,
    bundle: true,
    external: ['esbuild', 'playwright-core'],
    outfile: 'out/bench/main.js',
  };
  // lib/run.mjs is bundled in too, and finds the checkout by its own address.
  const define = { 'import.meta.url': JSON.stringify(new URL('lib/run.mjs', import.meta.url).href) };
  await esbuild.build({ ...options, define, platform: 'node', entryPoints: ['test/bench/main.ts'] });
  run(process.execPath, [options.outfile, ...process.argv.slice(2)]);
});
