/** The examples as they are shipped. `npm start` opens their folder, so it may also hold whatever a person has saved there. */
import { cpSync } from 'node:fs';
import { join } from 'node:path';

export const EXAMPLES = [
  'daxpy.binstr',
  'hash.binstr',
  'itanium.bprofile',
  'routines.binstr',
  'routines.lst',
  'routines.s',
  'sample.bundling',
  'search.binstr',
];

/** From the checkout at `root` into `folder`, which it returns. */
export function copyExamples(root, folder) {
  for (const name of EXAMPLES) cpSync(join(root, 'examples', name), join(folder, name));
  return folder;
}
