/** A workspace in memory, from annotated text: a `|` marks the cursor. */
import { URI } from 'vscode-uri';
import { finish } from '../../server/src/core/sliced';
import { applyEdits } from '../../server/src/features/shared/text-edits';
import { result } from '../../server/src/features/annotations/result';
import { computeAdvice } from '../../server/src/workspace/advice-store';
import { analyze, problemListsOf } from '../../server/src/workspace/analysis';
import { kindBySuffix } from '../../server/src/workspace/paths';
import { usagesOf } from '../../server/src/workspace/tally';
import { Workspace } from '../../server/src/workspace/workspace';
import { example } from './cli';
import { memoryFiles } from './memory-files';

export const FOLDER = 'file:///project';
export const ITANIUM = example('itanium.bprofile');
export const SETTINGS = { hints: { instructions: true, templates: true, position: 'auto' }, advice: { enabled: true } };
export const EVERYWHERE = { start: { line: 0, character: 0 }, end: { line: 2 ** 30, character: 0 } };

export const uriOf = (name) => URI.file(`/project/${name}`).toString();

/** A template literal without its indent and its first line end. */
export function text(strings, ...values) {
  const whole = String.raw({ raw: strings }, ...values);
  const indent = whole.match(/\n( *)\S/)[1].length;
  return whole
    .replace(new RegExp(`\n {0,${indent}}`, 'g'), '\n')
    .slice(1)
    .replace(/ +$/, '');
}

/** The first file is open; the others are on disk. */
export function fixture(files, quirks?) {
  const [[name, annotated], ...rest] = Object.entries(files);
  const disk = new Map(rest.map(([other, content]) => [uriOf(other), content]));
  const workspace = new Workspace(memoryFiles(disk, quirks));
  workspace.roots = ['/project'];
  const before = annotated.split('|')[0].split(/\r\n?|\n/);
  const position = { line: before.length - 1, character: before.at(-1).length };
  let document = workspace.open(uriOf(name), kindBySuffix(name), 1, annotated.replace('|', ''));

  return {
    workspace,
    get document() {
      return document;
    },
    edit(...changes) {
      workspace.edit(document.uri, changes, document.version + 1);
      document = workspace.buffer(document.uri);
    },
    /** All of them, in the order of the text. */
    problems: () =>
      [...problemListsOf(analyze(workspace, document))]
        .flatMap((list) => [...list.each()])
        .sort((a, b) => a.line - b.line),
    position,
    disk,
    analysis: () => analyze(workspace, document),
    /** `4 3` for each case, with a `?` if provisional. */
    results: () =>
      result(analyze(workspace, document)).cases.map(
        (one) => `${one.bundles} ${one.stops}${one.provisional ? '?' : ''}`,
      ),
    edited: (edits) => applyEdits(document.source.text, edits),
    advise() {
      for (const { subject } of usagesOf(workspace, document)) if (subject) finish(computeAdvice(subject));
    },
    /** `file:line:text` */
    describe({ uri = document.uri, range: { start, end } }) {
      const lines = (uri === document.uri ? document.source.text : disk.get(uri)).split(/\r\n?|\n/);
      return `${uri.slice(FOLDER.length + 1)}:${start.line + 1}:${lines[start.line].slice(start.character, end.character)}`;
    },
  };
}

/** An instruction file beside Itanium's profile. */
export const program = (annotated, others = {}) =>
  fixture({ 'a.binstr': annotated, 'itanium.bprofile': ITANIUM, ...others });
export const judge = (annotated) => fixture({ 'a.bundling': annotated });

export const consultAtOnce = async (subject) => finish(computeAdvice(subject));
export const AT_ONCE = { consult: consultAtOnce, run: async (work) => finish(work) };
