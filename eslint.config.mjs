import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The folders of server/src, each with those that it may import. docs/architecture.md has the picture. */
const LAYERS = {
  base: [],
  core: ['base'],
  text: ['core'],
  syntax: ['base', 'core', 'text'],
  reorder: ['base', 'core'],
  design: ['base', 'core', 'reorder'],
  picture: ['core', 'text'],
  itanium: ['base', 'core', 'text', 'syntax'],
  workspace: ['base', 'core', 'text', 'syntax'],
  loader: ['base', 'text', 'workspace'],
  features: ['base', 'core', 'text', 'syntax', 'design', 'reorder', 'picture', 'workspace'],
  host: ['base', 'text', 'syntax', 'workspace', 'loader'],
};
const SHELLS = ['lsp', 'cli'];

/** Within a layer, a folder imports only those before it. */
const STAGES = {
  core: ['model', 'solver', 'packing', 'advice'],
  syntax: ['scanner', 'problems', 'parser'],
  workspace: ['store', 'resolver', 'analysis', 'numbering', 'totals'],
  features: [
    'shared',
    'ordering',
    'tuning',
    'annotations',
    'navigation',
    'completion',
    'editing',
    'conversion',
    'views',
  ],
};

const NODE = ['^node:', '/node$'];
const EDITOR = ['^vscode$', '^vscode-languageserver($|/)'];
const anyOf = (folders) => `(^|/)\\.\\./(server/src/)?(${folders.join('|')})($|/)`;
const outside = (layer) => anyOf([...Object.keys(LAYERS), ...SHELLS].filter((one) => !LAYERS[layer].includes(one)));
const forbiddenIn = (layer) => [outside(layer), ...EDITOR, ...(layer === 'host' ? [] : NODE)];
/** A shell asks its questions of the features, and runs no search of its own. */
const SEARCHES = ['^\\.\\./(design|reorder|core/advice|core/solver)/'];
/** The client knows the protocol, the pictures and the wording. */
const BEYOND_CLIENT = 'server/src/(?!protocol$|picture/|text/)';

/** Patterns of the imports that some files must not have. A later entry replaces an earlier one. */
const FORBIDDEN = {
  ...Object.fromEntries(Object.keys(LAYERS).map((layer) => [`server/src/${layer}/**`, forbiddenIn(layer)])),
  ...Object.fromEntries(
    Object.entries(STAGES).flatMap(([layer, stages]) =>
      stages.map((stage, at) => [
        `server/src/${layer}/${stage}/**`,
        [...forbiddenIn(layer), `^\\.\\./(${[...stages.slice(at + 1), layer].join('|')})($|/)`],
      ]),
    ),
  ),
  'server/src/lsp/**': [...NODE, anyOf(['cli', 'host']), '/(features|itanium)/', ...SEARCHES],
  'server/src/lsp/main.ts': [anyOf(['cli'])],
  'server/src/cli/**': [...EDITOR, '/features/', '/lsp/', ...SEARCHES],
  'client/src/**': [...NODE, BEYOND_CLIENT],
  'client/src/browser/main.ts': [...NODE, `^(?!embed:).*${BEYOND_CLIENT}`],
  'client/src/main.ts': [BEYOND_CLIENT],
};

export default defineConfig(
  { ignores: ['dist', 'out', '.vscode-test'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['test/**/*.ts'], extends: [typescript.configs.recommended] },
  {
    files: ['{client,server}/src/**/*.ts'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': 'off',
      '@typescript-eslint/prefer-literal-enum-member': ['error', { allowBitwiseExpressions: true }],
      // Enums are kept in typed arrays, which only know numbers.
      '@typescript-eslint/no-unsafe-enum-assignment': 'off',
      '@typescript-eslint/no-unsafe-enum-comparison': 'off',
      // VS Code declares Disposable as a class, and takes anything with `dispose`.
      '@typescript-eslint/no-unsafe-class-instance-assignment': 'off',
    },
  },
  ...Object.entries(FORBIDDEN).map(([files, patterns]) => ({
    files: [files.replace(/\*\*$/, '**/*.ts')],
    rules: { 'no-restricted-imports': ['error', { patterns: patterns.map((regex) => ({ regex })) }] },
  })),
);
