import { build, packageExtension } from './lib/bundle.mjs';
import { main } from './lib/run.mjs';

await main(async () => {
  await build();
  console.log(packageExtension());
});
