/** The grammars, through the engine that VS Code uses, and the snippets, through the reader. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { createOnigScanner, createOnigString, loadWASM } from 'vscode-oniguruma';
import { INITIAL, Registry } from 'vscode-textmate';
import { contributes } from '../../package.json';
import { CLAUSE_NAMES, CLAUSES } from '../../server/src/syntax/scanner/clauses';
import { ROOT } from '../support/cli';
import { ITANIUM } from '../support/fixture';

const readJson = (path) => JSON.parse(readFileSync(join(ROOT, path), 'utf8'));

const registry = new Registry({
  onigLib: loadWASM(readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm'))).then(() => ({
    createOnigScanner,
    createOnigString,
  })),
  loadGrammar: async (scope) => readJson(contributes.grammars.find(({ scopeName }) => scopeName === scope).path),
});

/** Each token that has a scope of its own is written `text‹first two parts of the scope›`. */
async function check(kind, ...annotated) {
  const grammar = await registry.loadGrammar(`source.bundling.${kind}`);
  let state = INITIAL;
  for (const expected of annotated) {
    const line = expected.replace(/‹.*?›/g, '');
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    const mark = (scopes) => (scopes.length > 1 ? `‹${scopes.at(-1).split('.').slice(0, 2).join('.')}›` : '');
    assert.equal(
      tokens.map(({ startIndex, endIndex, scopes }) => line.slice(startIndex, endIndex) + mark(scopes)).join(''),
      expected,
    );
    state = ruleStack;
  }
}

test('profiles', () =>
  check(
    'profile',
    'TYPE‹keyword.control› A‹storage.type› "a # b"‹string.quoted› fits‹keyword.control› M‹storage.type› # c‹comment.line›',
    'type‹keyword.control› L‹storage.type› with‹keyword.control› X‹storage.type› max‹keyword.control› 1‹constant.numeric›',
    'type‹keyword.control› B‹storage.type› fixed‹keyword.control›',
    'mii‹entity.name›,02‹constant.numeric›',
    'MII‹entity.name› 3‹invalid.illegal›',
  ));

test('the grammar knows every clause and no other, and so do the docs', () => {
  const keywords = JSON.stringify(readJson('syntaxes/profile.tmLanguage.json')).match(/\?i:(fits[^)]*)/)[1];
  assert.deepEqual(keywords.split('|'), CLAUSE_NAMES);
  const docs = readFileSync(join(ROOT, 'docs', 'formats.md'), 'utf8');
  assert.deepEqual(
    CLAUSE_NAMES.filter((name) => !docs.includes(`| \`${CLAUSES[name].example}\``)),
    [],
  );
});

test('instructions', () =>
  check(
    'instructions',
    'profile‹keyword.control› ../a.bprofile‹string.unquoted› # c‹comment.line›',
    'expect‹keyword.control› 2‹constant.numeric› 2‹constant.numeric›',
    'größe.1‹entity.name›:‹punctuation.separator› A‹storage.type› x‹variable.other› 12‹constant.numeric›# c‹comment.line›',
    'profile‹entity.name› :‹punctuation.separator› m‹storage.type›',
    '  M‹storage.type›',
    '---‹keyword.control› f: M ‹markup.heading›# c‹comment.line›',
    'x‹entity.name›:‹punctuation.separator›',
    'order‹keyword.control› free‹keyword.control›',
    'order‹entity.name›:‹punctuation.separator› A‹storage.type› (‹punctuation.definition›x‹variable.other›)‹punctuation.definition› (‹punctuation.definition›3‹constant.numeric›)‹punctuation.definition›',
  ));

test('judge input', () =>
  check(
    'judge',
    'Sample input:',
    '4‹keyword.control› 9‹keyword.control›',
    'ABB‹entity.name› 0‹constant.numeric›',
    'B‹storage.type›\u00a01‹constant.numeric› # c‹comment.line›',
  ));

test("the file template is the example's profile", () => {
  const [{ body }] = Object.values(readJson(contributes.snippets[0].path));
  assert.equal(`${body.join('\n')}\n`, ITANIUM);
});
