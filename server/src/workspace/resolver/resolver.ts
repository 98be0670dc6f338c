/** Answers the questions about files: which file a path means, which profile a program uses, and which programs there are. */
import type { DiskFacts } from '../store/disk-facts';
import type { FileStore } from '../store/file-store';
import { Files } from './files';
import { ProfileLinks } from './profile-link';
import { ProgramIndexer } from './program-index';

/** Good until the store's `diskRevision` changes. */
export interface Resolver {
  readonly files: Files;
  readonly links: ProfileLinks;
  readonly indexer: ProgramIndexer;
}

/** The loader passes its own `disk`, which notes what a question reads. That tells it what to load. */
export function createResolver(store: FileStore, disk: DiskFacts = store): Resolver {
  const files = new Files(store, disk);
  const links = new ProfileLinks(files);
  return { files, links, indexer: new ProgramIndexer(files, links) };
}
