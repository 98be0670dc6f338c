/** Loading and counting together: what it takes to give a profile its totals. */
import type { OnProgress, Sliced } from '../base/sliced';
import type { Document } from '../workspace/store/document';
import type { Workspace } from '../workspace/workspace';
import { type Loader, Trust } from './loader';

/** Starts again whenever the store changes under it. What it has loaded and solved by then is kept. */
export function* countPrograms(
  workspace: Workspace,
  loader: Loader,
  profile: Document,
  trust: Trust,
  progress?: OnProgress,
): Sliced<void> {
  if (profile.parsed.kind !== 'profile' || !profile.isLive) return;
  const { store } = workspace;
  for (let level = trust; ; level = Trust.Events) {
    for (const document of [profile, ...store.openDocuments()]) yield* loader.loadDocument(document, Trust.Events);
    yield* loader.loadPrograms(workspace.files.folderFor(profile), level, (share) => progress?.(share / 2));
    const { revision } = store;
    const work = workspace.countingTask(profile)?.run((share) => progress?.((1 + share) / 2));
    while (work && store.revision === revision) {
      if (work.next().done) return;
      yield;
    }
  }
}
