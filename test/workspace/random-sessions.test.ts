/** People open, edit, save, rename and delete at random. Whatever becomes of the events, every total is that of a fresh count. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { randomFrom } from '../../server/src/base/random';
import { runNow } from '../../server/src/base/sliced';
import { result } from '../../server/src/features';
import { countPrograms } from '../../server/src/loader/counting';
import { Loader, Trust } from '../../server/src/loader/loader';
import { Poller } from '../../server/src/loader/poller';
import { FileStore } from '../../server/src/workspace/store/file-store';
import { kindBySuffix, pathOfUri } from '../../server/src/text/paths';
import { Workspace } from '../../server/src/workspace/workspace';
import { uriOf } from '../support/fixture';
import { memoryFiles } from '../support/memory-files';
import { share } from '../support/repeats';

const PROFILES = ['p.bprofile', 'q.bprofile', 'sub/p.bprofile', '../out/o.bprofile'];
const PROGRAMS = ['p.binstr', 'a.binstr', 'B.BINSTR', 'sub/a.binstr', 'sub/deep/c.binstr', '../out/d.binstr'];
const HEADS = ['', '', 'profile p.bprofile\n', 'profile ../q.bprofile\n', 'profile /project/sub/p.bprofile\n'];
/** With these, the workspace is too large to be checked before each request. */
const MANY = Array.from({ length: 101 }, (_, at) => [`many/${at}.binstr`, 'profile ../p.bprofile\nA\n']);

/** A file system that answers later, as an editor does. */
const delayed = (files) => ({
  ...Object.fromEntries(['stat', 'read', 'list'].map((name) => [name, async (path) => files[name](path)])),
  isLocal: () => false,
});

function sessionOn(files) {
  const store = new FileStore();
  const loader = new Loader(store, files);
  const workspace = new Workspace(store, loader.hasPrograms);
  store.roots = ['/project'];
  function* describe(document) {
    yield* loader.loadDocument(document, Trust.Stamps);
    yield* countPrograms(workspace, loader, document, Trust.Stamps);
    const totals = workspace.totalsAt(document);
    if (!totals) return result(workspace.analyze(document)).cases;
    const names = totals.programs.map((one) => one.document.path).sort();
    return [totals.isCounting, totals.total, totals.savedTotal, totals.provisional, names, totals.unread];
  }
  async function answers() {
    const all = [];
    for (const document of store.openDocuments()) all.push(await runNow(describe(document)));
    return all;
  }
  return { store, loader, answers };
}

for (const [name, { delivered, isLarge = false, isRemote = false }] of Object.entries({
  'all events': { delivered: 100 },
  'no events': { delivered: 0 },
  'half of the events': { delivered: 50 },
  'all events, in a large folder': { delivered: 100, isLarge: true },
  'half of the events, in a large folder': { delivered: 50, isLarge: true },
  'all events, from a file system that answers later': { delivered: 100, isRemote: true },
  'no events, from a file system that answers later': { delivered: 0, isRemote: true },
})) {
  test(`with ${name}`, async () => {
    const random = randomFrom(name.length);
    const pick = (list) => list[random(list.length)];
    const textFor = (uri) =>
      /binstr$/i.test(uri)
        ? `${pick(HEADS)}${'A\n'.repeat(random(7))}`
        : pick(['AAA 0\n', 'AAB 0\n', 'ABB 1\n', 'AA\n']);
    const disk = new Map((isLarge ? MANY : []).map(([file, text]) => [uriOf(file), text]));
    const { store, loader, answers } = sessionOn(isRemote ? delayed(memoryFiles(disk)) : memoryFiles(disk));

    for (let step = 1; step <= share(isLarge ? 50 : 400); step++) {
      const names = pick([PROFILES, PROGRAMS]);
      const [uri, other] = [uriOf(pick(names)), uriOf(pick(names))];
      let isLost = false;
      const write = (target, text) => {
        if (text === undefined) disk.delete(target);
        else disk.set(target, text);
        if (random(100) < delivered) loader.markDirty([pathOfUri(target)]);
        else isLost = true;
      };
      const rename = (text = disk.get(uri)) => text !== undefined && [write(uri, undefined), write(other, text)];
      pick([
        () => store.buffer(uri) ?? store.open(uri, kindBySuffix(uri), 1, disk.get(uri) ?? ''),
        () => store.edit(uri, [{ text: textFor(uri) }], step),
        () => store.buffer(uri) && write(uri, store.buffer(uri).source.text),
        () => random(2) && store.close(uri),
        () => write(uri, textFor(uri)),
        () => random(2) && write(uri, undefined),
        rename,
      ])();
      // Without its event, a change to a folder, in a large one or on a remote file system waits for the poller.
      const poller = new Poller(loader.cache);
      if (isLost && !isRemote) await runNow(poller.pollLocal());
      for (let polls = isLost && isRemote ? [...loader.cache.paths].length : 0; polls > 0; polls--)
        await runNow(poller.pollRemote());

      const fresh = sessionOn(memoryFiles(disk));
      for (const open of store.openDocuments()) fresh.store.open(open.uri, open.kind, 1, open.source.text);
      assert.deepEqual(await answers(), await fresh.answers(), `step ${step}`);
    }
  });
}
