/** Common mistakes: other comments, Itanium's notation, and spreadsheets' exports. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { applyEdits, codeActions, diagnostics, format, planRefactoring } from '../../server/src/features';
import { fixture, judge, uriOf } from '../support/fixture';

const SUPPORT = { resolvesEdits: false, showsDisabled: false, createsFiles: true };
const open = (name, text) => fixture({ [name]: text, ...(name === 'a.binstr' && { 'p.bprofile': 'MII 0\nMMI 1' }) });
const codesOf = ({ workspace, document }) => diagnostics(workspace, document).map(({ code }) => code);

/** The text after the first fix of the last problem. */
function fixed({ workspace, document }) {
  const { range } = diagnostics(workspace, document).at(-1);
  const actions = codeActions(workspace, document, range, { only: ['quickfix'] }, SUPPORT);
  const fix = actions.find(({ title }) => /'#'/.test(title)) ?? actions[0];
  return applyEdits(document.source.text, fix.edit.changes[document.uri]);
}

test('a semicolon meant as a comment or a stop is still a separator, with a warning, and the formatter leaves it', () => {
  for (const [name, text, expected] of [
    ['p.bprofile', 'MII 0\n; MMI 1\n', 'MII 0\n# MMI 1\n'],
    ['p.bprofile', 'MII 0\n;MMI 1\n', 'MII 0\n#MMI 1\n'],
    ['a.binstr', 'load: M\n      M ; load\n', 'load: M\n      M # load\n'],
    ['a.binstr', 'M\nM 0; 1\n', 'M\nM 0# 1\n'],
    ['a.binstr', 'M ;;\n', 'M # ;;\n'],
    ['a.binstr', 'M;;\n', 'M# ;;\n'],
    ['a.binstr', 'M\n;;\n', 'M\n# ;;\n'],
    ['a.bundling', '1 1\nAAA 0\nA 0 ;;\n', '1 1\nAAA 0\nA 0 # ;;\n'],
  ]) {
    const file = open(name, text);
    assert.deepEqual([codesOf(file), fixed(file), format(file.document)], [['stray-semicolon'], expected, []], text);
    assert.deepEqual(file.results(), open(name, text.replaceAll(';', ' ')).results());
  }
});

test("a spreadsheet's rows stay silent", () => {
  for (const text of [
    'x:;M;\n;M;x\n;;\n;M;;\n',
    'M;;\nM;1;\n',
    '"x:","M",""\n"","M","x"\n',
    '"x: M"\n"M";"x 1"\n',
    'M 0;\nM 1; # a;b\n',
  ]) {
    const file = open('a.binstr', text);
    assert.deepEqual([codesOf(file), file.results()[0].at(-1)], [[], '1'], text);
  }
  const quoted = open('p.bprofile', '"type","A","M","fits","I"\n"type","B","fits","I"\n"MII",0\n"MMI","1"\n');
  assert.equal(quoted.edited(format(quoted.document)), 'type A "M" fits I\ntype B     fits I\nMII 0\nMMI 1\n');
  assert.deepEqual(judge('"1","1"\n"AAA",0\n"A","0"\n').results(), ['1 0']);
});

test('a header row is named as the cause', () => {
  for (const [name, text] of [
    ['a.binstr', 'type,dep\nM,0\n'],
    ['a.binstr', '"label";"type"\nM\n'],
    ['p.bprofile', 'template,stop\nMII,0\n'],
    ['p.bprofile', 'type,stop\nMII,0\n'],
  ]) {
    const file = open(name, text);
    assert.match(
      file
        .problems()
        .map(({ message }) => message)
        .join('|'),
      /^This looks like a spreadsheet's header row[^|]*$/,
    );
    assert.equal(fixed(file), `# ${text}`);
  }
});

test('other notations get a message and a fix that lead to ours', () => {
  for (const [name, text, expected] of [
    ['p.bprofile', 'MII 0 // note', 'MII 0 # note'],
    ['p.bprofile', 'type M "m" -- note\nMII 0', 'type M "m" # note\nMII 0'],
    ['a.binstr', '// title\nM', '# title\nM'],
    ['a.binstr', 'M\nM 1//note', 'M\nM 1#note'],
    ['p.bprofile', 'MI;;I', 'MII 2'],
    ['p.bprofile', 'm;;mi # note', 'MMI 1 # note'],
    ['p.bprofile', 'M I ;; I', 'MII 2'],
    ['p.bprofile', 'MIB;;', 'MIB 0'],
    ['p.bprofile', 'MFA', 'MFA 0'],
    ['p.bprofile', 'MFA1', 'MFA 1'],
    ['a.binstr', 'M0\nI 0', 'M 0\nI 0'],
  ]) {
    const file = open(name, text);
    assert.deepEqual([codesOf(file), fixed(file)], [['malformed-line'], expected], text);
  }
});

test('judge input with other line breaks has one problem, whose fix breaks it into lines', () => {
  for (const text of ['1 1 1 AAA 0 A 0 # note', `1${' '.repeat(20_000)}1 1\nAAA\n0 A0 # note`]) {
    const file = judge(text);
    assert.deepEqual([codesOf(file), fixed(file)], [['malformed-line'], '1\n1 1\nAAA 0\nA 0 # note\n']);
  }
});

test('a typo on the first line stops a refactoring, as on any other', () => {
  const { workspace, document } = open('a.binstr', 'M0\nI 0\nM 1\n');
  for (const name of ['numbersToLabels', 'insertAbove', 'moveUp'])
    assert.match(planRefactoring(workspace, document, 2, name).refusal, /Fix them first/);
});

test('a fix to a closed profile leaves the line end to the editor', () => {
  const { workspace, document, position } = fixture({ 'a.binstr': '|Q\n', 'p.bprofile': 'MII 0\r\n' });
  const [fix] = codeActions(workspace, document, { start: position, end: position }, { only: ['quickfix'] }, SUPPORT);
  assert.equal(fix.edit.changes[uriOf('p.bprofile')][0].newText, '\nIIQ 0');
});

test('a slip gets its true cause, and a preferred fix that leaves no problem', () => {
  for (const [name, text, cause, expected] of [
    ['a.binstr', 'x: M\nsum A x', /colon is missing/, 'x: M\nsum: A x'],
    ['a.binstr', 'p: M\nz: M\nq F p z', /colon is missing/, 'p: M\nz: M\nq: F p z'],
    ['a.binstr', 'order: free\nM', /takes no colon/, 'order free\nM'],
    ['a.binstr', 'profile: p.bprofile\nM', /takes no colon/, 'profile p.bprofile\nM'],
    ['a.binstr', 'x: M\nA(x)', /space before it/, 'x: M\nA (x)'],
    ['a.binstr', 'x: M\nA ( x )(1)', /none inside/, 'x: M\nA (x) (1)'],
    ['p.bprofile', 'type M memory # m\nMII 0', /in quotes/, 'type M "memory" # m\nMII 0'],
    ['p.bprofile', 'type A integer ALU fits M\nMII 0', /in quotes/, 'type A "integer ALU" fits M\nMII 0'],
    ['p.bprofile', 'type A fit M\nMII 0', /no clause/, 'type A fits M\nMII 0'],
    ['p.bprofile', 'M A F 0', /stand together/, 'MAF 0'],
  ]) {
    const opened = (content) => fixture({ [name]: content, ...(name === 'a.binstr' && { 'p.bprofile': 'MAF 0' }) });
    const { workspace, document, edited } = opened(text);
    const [{ range, message }, ...others] = diagnostics(workspace, document);
    const [fix, ...more] = codeActions(workspace, document, range, {}, SUPPORT);
    assert.match(message, cause);
    assert.deepEqual([others, more, fix.isPreferred, edited(fix.edit.changes[document.uri])], [[], [], true, expected]);
    assert.deepEqual(codesOf(opened(expected)), []);
  }
});

test('a label that stands as the type gets one message, in the program alone, and no template', () => {
  for (const [line, message] of [
    ['s: x y', /^The type is missing: 'x' is a label here/],
    ['u M y', /^A colon is missing/],
  ]) {
    const files = { 'a.binstr': `x: M\ny: M\n${line}\n`, 'p.bprofile': 'MII 0\n' };
    const { workspace, document } = fixture(files);
    const [problem, ...others] = diagnostics(workspace, document);
    assert.match(problem.message, message);
    const fixes = codeActions(workspace, document, problem.range, { only: ['quickfix'] }, SUPPORT);
    assert.deepEqual([others, fixes.filter(({ title }) => /template/.test(title))], [[], []]);
    assert.deepEqual(codesOf(fixture({ 'p.bprofile': '', ...files })), []);
  }
});

test('a semicolon or a comma after a label becomes its colon', () => {
  for (const line of ['t; M', 't, M', 'tmp; M', 'tmp;M'])
    assert.equal(fixed(open('a.binstr', `${line}\n`)), `${/\w+/.exec(line)}: M\n`);
});

test('conflict markers are named as a merge conflict, in every kind of file', () => {
  for (const [name, head, line] of [
    ['a.binstr', '', 'M'],
    ['p.bprofile', '', 'MII 0'],
    ['a.bundling', '1 2\nAAA 0\nA 0\n', 'A 0'],
  ]) {
    const { workspace, document } = open(name, `${head}<<<<<<< HEAD\n${line}\n=======\n${line}\n>>>>>>> other\n`);
    assert.ok(
      diagnostics(workspace, document).filter(({ message }) => /merge conflict/.test(message)).length >= 2,
      name,
    );
  }
});
