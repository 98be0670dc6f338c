import { packageExtension, VSIX } from './lib/bundle.mjs';
import { main } from './lib/run.mjs';

await main(() => {
  packageExtension();
  console.log(VSIX);
});
