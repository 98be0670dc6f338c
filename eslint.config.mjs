import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const NODE = [
  'node:*',
  'vscode',
  'vscode-languageserver',
  'vscode-languageserver/*',
  '**/host/*',
  '**/lsp/*',
  '**/cli/*',
];

const ABOVE_SYNTAX = ['**/workspace/*', '**/features', '**/picture/*', '**/protocol', '**/itanium', '**/design/*'];

/** Imports point toward `core`. docs/architecture.md has the picture. */
const FORBIDDEN = {
  'server/src/core': ['../*', '[a-z]*'],
  'server/src/text': [...NODE, '**/syntax/*', ...ABOVE_SYNTAX],
  'server/src/syntax': [...NODE, ...ABOVE_SYNTAX],
  'server/src/design': [...NODE, '**/syntax/*', '**/text/*', ...ABOVE_SYNTAX],
  'server/src/itanium': [...NODE, ...ABOVE_SYNTAX],
  'server/src/picture': [...NODE, '**/syntax/*', '**/workspace/*', '**/features', '**/protocol'],
  'server/src/workspace': [...NODE, '**/features', '**/picture/*', '**/protocol'],
  'server/src/features': [...NODE, '**/itanium'],
  'server/src/host': ['**/features', '../lsp/*', '../cli/*'],
  'server/src/lsp': ['../cli/*', '../features/*', '../itanium/*'],
  'server/src/cli': ['vscode-languageserver', 'vscode-languageserver/*', '../lsp/*', '../features/*'],
  'client/src': ['**/core/*', '**/workspace/*', '**/features', '**/host/*', '**/lsp/*', '**/cli/*'],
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
  ...Object.entries(FORBIDDEN).map(([folder, group]) => ({
    files: [`${folder}/**/*.ts`],
    rules: { 'no-restricted-imports': ['error', { patterns: [{ group: [...group, '!./*'] }] }] },
  })),
);
