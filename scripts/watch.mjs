/** Builds dist/ for debugging, and again whenever the source changes. */
import { watch } from 'node:fs';
import { join } from 'node:path';
import { build } from './lib/bundle.mjs';
import { ROOT } from './lib/run.mjs';

/** An editor's save may come as several events. */
const QUIET_MS = 100;

let building = Promise.resolve();
/** @type {NodeJS.Timeout | undefined} */
let timer;

function rebuildSoon() {
  clearTimeout(timer);
  timer = setTimeout(() => {
    building = building
      .then(() => build({ debug: true }))
      .then(
        () => console.error('Built. Waiting for changes.'),
        (error) => console.error(error.errors ? 'The build failed. Waiting for changes.' : error),
      );
  }, QUIET_MS);
}

for (const folder of ['client', 'server', 'examples']) watch(join(ROOT, folder), { recursive: true }, rebuildSoon);
rebuildSoon();
