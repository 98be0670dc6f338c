import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { folderWith } from './cli';
import { startClient } from './client';

/** The built server on a folder with these files, stopped after the test. */
export async function serve(t, files = {}, options = {}) {
  const folder = folderWith(files);
  const client = await startClient({
    ...options,
    initialize: { rootUri: pathToFileURL(folder).href, ...options.initialize },
  });
  t.after(() => client.stop());
  return { client, path: (name) => join(folder, name), uri: (name) => pathToFileURL(join(folder, name)).href };
}
