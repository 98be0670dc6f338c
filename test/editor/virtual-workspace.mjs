/** A workspace that is not on disk, for the served VS Code. */
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { ROOT } from '../../scripts/lib/run.mjs';

export const VIRTUAL_FOLDER = 'memory:/examples';

/** Makes VS Code run the installed package in its web worker host, as it does where there is no other. */
export const IN_WORKER = { 'remote.extensionKind': { 'bundling.bundling': ['web'] } };

/** Builds, in `extension`, one that serves the files of `folder`. It has only the entry for `host`: `main` or `browser`. */
export function buildFileSystem(extension, folder, host) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => statSync(join(folder, name)).isFile());
  const files = names.map((name) => [
    `/examples/${name.replaceAll('\\', '/')}`,
    readFileSync(join(folder, name), 'utf8'),
  ]);
  mkdirSync(extension, { recursive: true });
  const manifest = {
    name: 'memory',
    publisher: 'test',
    version: '0.0.0',
    engines: { vscode: '^1.91.0' },
    activationEvents: ['onFileSystem:memory'],
    [host]: './files.js',
  };
  writeFileSync(join(extension, 'package.json'), JSON.stringify(manifest));
  buildSync({
    entryPoints: [join(ROOT, 'test', 'editor', 'virtual-files.ts')],
    outfile: join(extension, 'files.js'),
    bundle: true,
    format: 'cjs',
    external: ['vscode'],
    define: { FILES: JSON.stringify(Object.fromEntries(files)) },
  });
}
