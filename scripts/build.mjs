import { build } from './lib/bundle.mjs';
import { main } from './lib/run.mjs';

await main(() => build({ debug: process.argv.includes('--debug') }));
