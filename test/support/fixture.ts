/** A workspace in memory, from annotated text: a `|` marks the cursor. */
import { posix } from 'node:path';
import { URI } from 'vscode-uri';
import { finish } from '../../server/src/base/sliced';
import { backgroundTasksOf, foldersOfRenames, willRenameFiles } from '../../server/src/features';
import { result } from '../../server/src/features/shared/result';
import { countPrograms } from '../../server/src/loader/counting';
import { Loader, Trust } from '../../server/src/loader/loader';
import { applyEdits } from '../../server/src/text/edits';
import { problemListsOf } from '../../server/src/workspace/analysis/analysis';
import { FileStore } from '../../server/src/workspace/store/file-store';
import { kindBySuffix } from '../../server/src/text/paths';
import { Workspace } from '../../server/src/workspace/workspace';
import { example } from './cli';
import { memoryFiles } from './memory-files';

export const FOLDER = 'file:///project';
export const ITANIUM = example('itanium.bprofile');
export const SETTINGS = { hints: { instructions: true, templates: true, position: 'auto' }, advice: { enabled: true } };
export const EVERYWHERE = { start: { line: 0, character: 0 }, end: { line: 2 ** 30, character: 0 } };

export const uriOf = (name) => URI.file(posix.join('/project', name)).toString();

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
  const store = new FileStore();
  const loader = new Loader(store, memoryFiles(disk, quirks));
  const workspace = new Workspace(store, loader.hasPrograms);
  store.roots = ['/project'];
  /** As the server does before a request, but without a limit on the counting. */
  function refresh(trust = Trust.Stamps) {
    for (const open of store.openDocuments()) finish(loader.loadDocument(open, trust));
    finish(loader.loadNames(workspace.files.folderFor(document)));
    const profiles = store.openDocuments().map((open) => workspace.profileOf(open) ?? open);
    for (const level of [trust, Trust.Events])
      for (const profile of profiles) finish(countPrograms(workspace, loader, profile, level));
    return workspace;
  }
  const before = annotated.split('|')[0].split(/\r\n?|\n/);
  const position = { line: before.length - 1, character: before.at(-1).length };
  let document = store.open(uriOf(name), kindBySuffix(name), 1, annotated.replace('|', ''));

  return {
    store,
    loader,
    refresh,
    /** Up to date with the disk. */
    get workspace() {
      return refresh();
    },
    /** As it is, with nothing loaded for it. */
    unrefreshed: workspace,
    get document() {
      return document;
    },
    edit(...changes) {
      finish(loader.loadSaved(document, Trust.Stamps));
      workspace.edit(document.uri, changes, document.version + 1);
      document = store.buffer(document.uri);
    },
    /** Makes another buffer the one that is edited. */
    open(uri, content) {
      document = workspace.open(uri, kindBySuffix(name), 1, content);
    },
    /** All of them, in the order of the text. */
    problems: () =>
      [...problemListsOf(refresh().analyze(document))]
        .flatMap((list) => [...list.each()])
        .sort((a, b) => a.line - b.line),
    position,
    disk,
    analysis: () => refresh().analyze(document),
    /** `4 3` for each case, with a `?` if provisional. */
    results: () =>
      result(refresh().analyze(document)).cases.map(
        (one) => `${one.bundles} ${one.stops}${one.provisional ? '?' : ''}`,
      ),
    edited: (edits) => applyEdits(document.source.text, edits),
    advise() {
      for (const task of backgroundTasksOf(refresh(), document)) finish(task.run());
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

/** Does what "Keep the numbers as they stand" does, in every case. */
export function keepNumbers(workspace, document) {
  for (let shift; (shift = workspace.shiftsIn(document).at(0));) workspace.numbersOf(document).keepNumbers(shift);
}

export const AT_ONCE = async (start) => finish(start(() => undefined));

/** The edits for renames of files, as the server finds them. */
export function editsForRenames({ store, loader }, renames) {
  for (const folder of foldersOfRenames(store, renames)) finish(loader.loadPrograms(folder, Trust.Nothing));
  return finish(loader.load((resolver) => willRenameFiles(resolver, renames), Trust.Events));
}
