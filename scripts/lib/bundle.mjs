/** Builds dist/ and the .vsix. */
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { installDependencies, ROOT, run, step } from './run.mjs';

export const VSIX = join(ROOT, 'bundling.vsix');

/** The command line loads the server from its own file, and only for `lsp`. @type {import('esbuild').Plugin} */
const SEPARATE_SERVER = {
  name: 'separate-server',
  setup: (build) => build.onResolve({ filter: /lsp\/main$/ }, () => ({ path: './server.js', external: true })),
};

/** @param {{ debug?: boolean }} [options] */
export async function build({ debug = false } = {}) {
  installDependencies();
  step('Building');
  const esbuild = await import('esbuild');
  rmSync(join(ROOT, 'dist'), { recursive: true, force: true });
  /** @type {import('esbuild').BuildOptions} */
  const common = {
    absWorkingDir: ROOT,
    outdir: 'dist',
    bundle: true,
    minify: !debug,
    sourcemap: debug,
    metafile: true,
    logLevel: 'warning',
  };
  /** @type {import('esbuild').BuildOptions} */
  const node = {
    ...common,
    platform: 'node',
    target: 'node20',
    mainFields: ['module', 'main'],
    supported: { 'dynamic-import': false },
  };
  /** @type {import('esbuild').BuildOptions} */
  const browser = { ...common, platform: 'browser', target: 'es2023' };
  /** @type {import('esbuild').BuildResult[]} */
  const embedded = [];
  /** The pages' scripts, the worker's and the samples are part of the extension's own file, so that it has nothing to fetch. @type {import('esbuild').Plugin} */
  const embed = {
    name: 'embed',
    setup(build) {
      build.onResolve({ filter: /^embed:/ }, ({ path, resolveDir }) => ({
        path: relative(ROOT, join(resolveDir, path.slice('embed:'.length))),
        namespace: 'embed',
      }));
      build.onLoad({ filter: /./, namespace: 'embed' }, async ({ path }) => {
        if (!path.endsWith('.ts')) return { contents: readFileSync(join(ROOT, path)), loader: 'text' };
        const result = await esbuild.build({ ...browser, entryPoints: [`./${path}`], sourcemap: false, write: false });
        embedded.push(result);
        return { contents: result.outputFiles[0].text, loader: 'text' };
      });
    },
  };
  const results = await Promise.all([
    esbuild.build({
      ...node,
      entryPoints: { extension: 'client/src/main.ts', server: 'server/src/lsp/main.ts' },
      external: ['vscode'],
      plugins: [embed],
    }),
    esbuild.build({
      ...node,
      entryPoints: { cli: 'server/src/cli/entry.ts' },
      plugins: [SEPARATE_SERVER],
      banner: { js: '#!/usr/bin/env node' },
    }),
    esbuild.build({
      ...browser,
      format: 'cjs',
      entryPoints: { browser: 'client/src/browser/main.ts' },
      external: ['vscode'],
      plugins: [embed],
    }),
  ]);
  chmodSync(join(ROOT, 'dist', 'cli.js'), 0o755);
  writeLicences([...results, ...embedded].flatMap(({ metafile }) => Object.keys(metafile?.inputs ?? {})));
}

/**
 * Bundles tests or the benchmark into out/, so that they need no loader, and the product's code runs as fast as it does in
 * dist/. Returns the paths of the bundles, from the checkout.
 * @param {Record<string, string[]>} groups The files of each bundle, by its name.
 */
export async function bundleTests(groups) {
  const esbuild = await import('esbuild');
  const folder = join('out', 'bundles');
  mkdirSync(join(ROOT, folder), { recursive: true });
  const entries = Object.entries(groups).map(([name, files]) => {
    const source = join(ROOT, folder, `${name}.ts`);
    writeFileSync(source, files.map((file) => `import ${JSON.stringify(file)};\n`).join(''));
    return source;
  });
  await esbuild.build({
    absWorkingDir: ROOT,
    entryPoints: entries,
    outdir: folder,
    bundle: true,
    platform: 'node',
    sourcemap: true,
    external: ['esbuild', 'playwright-core', '@vscode/*', 'vscode-oniguruma'],
    // run.mjs finds the checkout from its own address, and a bundle lies as deep in it.
    define: { 'import.meta.url': 'bundleAddress' },
    banner: { js: "const bundleAddress = require('node:url').pathToFileURL(__filename);" },
  });
  return Object.keys(groups).map((name) => join(folder, `${name}.js`));
}

/**
 * Builds and packages the extension. The options of vsce are in package.json. The extension's page can show no local picture
 * or link, so it has a text of its own.
 */
export function packageExtension() {
  installDependencies();
  step('Building and packaging the extension');
  const vsce = join(ROOT, 'node_modules', '@vscode', 'vsce', 'vsce');
  run(process.execPath, [vsce, 'package', '--out', VSIX], { stdio: 'pipe' });
}

/**
 * The licences of the packages that were bundled in.
 * @param {string[]} inputs
 */
function writeLicences(inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(ROOT, folder, 'package.json'), 'utf8'));
    const file = readdirSync(join(ROOT, folder)).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version}\n\n${file ? readFileSync(join(ROOT, folder, file), 'utf8').trim() : license}\n`;
  });
  writeFileSync(join(ROOT, 'dist', 'third-party-licences.txt'), notices.join(`\n${'-'.repeat(80)}\n\n`));
}
