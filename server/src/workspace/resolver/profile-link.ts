/** Which profile an instruction file uses. */
import { URI } from 'vscode-uri';
import { memoizeByText } from '../../base/cache';
import type { InstructionFile } from '../../syntax/parser/parse-instructions';
import { listed, quoted } from '../../text/wording';
import { Document } from '../store/document';
import {
  childOf,
  folderOf,
  followPath,
  isAbsolute,
  kindBySuffix,
  nameOfFile,
  stemOf,
  SUFFIXES,
} from '../../text/paths';
import type { Files } from './files';

export type ProfileLink = Document | BrokenLink;

export interface BrokenLink {
  readonly message: string;
  /** The path of the file that, if created, would fix the link. */
  readonly missing?: string;
  /** Present if the program names no profile, and its folder has several to choose from: their paths. */
  readonly choices?: readonly string[];
}

/** The paths of a folder's profiles, on disk or so far only in a buffer. */
interface Profiles {
  readonly byStem: ReadonlyMap<string, string>;
  /** One for each file among them. */
  readonly distinct: readonly string[];
}

const UNSAVED = {
  message:
    "A file that is not saved has no profile beside it. Save it, or name one in a 'profile' line by its full path.",
};

/** It remembers its answers, so it is good only until the disk changes. */
export class ProfileLinks {
  private readonly profilesIn = memoizeByText((folder) => this.findProfilesIn(folder));
  /** For a folder and a `profile` line's path, with a NUL between them. */
  private readonly named = memoizeByText((both) => this.follow(...(both.split('\0') as [string, string])));

  constructor(private readonly files: Files) {}

  /** Undefined for anything but an instruction file. */
  linkOf(document: Document): ProfileLink | undefined {
    const { path, parsed } = document;
    if (parsed.kind !== 'instructions') return undefined;
    const target = this.targetOf(path ?? this.originalOf(document.uri), parsed);
    return typeof target === 'string'
      ? this.load(target, parsed.directives.profile?.value ?? nameOfFile(target))
      : target;
  }

  /**
   * The path of the profile, for a program that was reached as `path`. A link to a program looks for the profile from
   * where the link stands, so that one program can serve several profiles, and then from where it leads.
   */
  targetOf(path: string | undefined, { directives }: InstructionFile): string | BrokenLink {
    const { files } = this;
    const written = directives.profile?.value;
    if (path === undefined) {
      const root = files.store.roots.at(0) ?? (written !== undefined && isAbsolute(written) ? '/' : undefined);
      return written === undefined || root === undefined ? UNSAVED : this.follow(root, written);
    }
    const from = (place: string): string | BrokenLink =>
      written === undefined ? this.beside(place) : this.named(`${folderOf(place)}\0${written}`);
    const isFound = (target: string | BrokenLink): boolean =>
      typeof target === 'string' && files.exists(target, 'profile');
    const near = from(path);
    if (!files.disk.status(path)?.isLink || isFound(near)) return near;
    const far = from(files.identity.realPath(path));
    return isFound(far) ? far : near;
  }

  /** A proposed version of a file, as in a diff, has that file's URI as its query. It uses the file's profile. */
  private originalOf(uri: string): string | undefined {
    return this.files.store.pathOf(URI.parse(uri).query);
  }

  /** `..` leads out of the real folder, as it does for the system. Only if nothing is there is it read as text. */
  private follow(folder: string, written: string): string {
    const { identity } = this.files;
    const asText = followPath(folder, written);
    const real = followPath(folder, written, (at) => folderOf(identity.realPath(at)));
    if (real === asText || identity.entryOf(real) === identity.entryOf(asText)) return asText;
    return !this.files.exists(real, 'profile') && this.files.exists(asText, 'profile') ? asText : real;
  }

  private beside(path: string): string | BrokenLink {
    const folder = folderOf(path);
    const { byStem, distinct } = this.profilesIn(folder);
    if (distinct.length === 1) return distinct[0];
    const stem = stemOf(this.files.identity.entryOf(path));
    const missing = childOf(folder, stem + SUFFIXES.profile);
    const namesake = byStem.get(stem) ?? byStem.get(stem.normalize());
    if (namesake) return namesake;
    const failure = this.files.disk.listing(folder)?.failure;
    if (failure?.cause === 'other')
      return { message: `The profile cannot be looked for: this file's folder ${failure.reason}.` };
    const message = distinct.length
      ? `The folder has several profiles: ${listed(distinct.map((one) => quoted(nameOfFile(one))))}. Choose one in a 'profile' line.`
      : `There is no profile beside this file. Name one in a 'profile' line, or create ${quoted(nameOfFile(missing), 200)}.`;
    return { message, missing, choices: distinct.length ? distinct : undefined };
  }

  private findProfilesIn(folder: string): Profiles {
    const { store, disk, identity } = this.files;
    const real = identity.realPath(folder);
    const open = store.openDocuments().flatMap(({ path }) => {
      const entry = path !== undefined && kindBySuffix(path) === 'profile' ? identity.entryOf(path) : undefined;
      return entry !== undefined && folderOf(entry) === real ? nameOfFile(entry) : [];
    });
    const all = [...new Set([...(disk.listing(folder)?.profiles ?? []), ...open])]
      .sort()
      .map((name) => childOf(folder, name));
    const stems = all.toReversed().map((path) => [stemOf(path), path] as const);
    const byStem = new Map([...stems.map(([stem, path]) => [stem.normalize(), path] as const), ...stems]);
    return {
      byStem,
      distinct: all.length < 2 ? all : [...new Map(all.map((path) => [identity.idOf(path), path])).values()],
    };
  }

  private load(path: string, shown: string): ProfileLink {
    const found = this.files.document(path, kindBySuffix(path) ?? 'profile');
    if (found instanceof Document && found.kind === 'profile') return found;
    const name = quoted(shown, 200);
    if (found instanceof Document) return { message: `${name} is not a profile. Name a .bprofile file.` };
    return found.cause === 'missing'
      ? { message: `The profile ${name} does not exist. Correct the path, or create the file.`, missing: path }
      : { message: `The profile ${name} ${found.reason}.` };
  }
}
