/** Which profile an instruction file uses. */
import type { InstructionFile } from '../syntax/read-instructions';
import { listed, quoted } from '../text/wording';
import { Document } from './document';
import { childOf, folderOf, followPath, isAbsolute, kindBySuffix, nameOfFile, stemOf, SUFFIXES } from './paths';
import type { Workspace } from './workspace';

export type ProfileLink = Document | BrokenLink;

export interface BrokenLink {
  readonly message: string;
  /** The path of the file that, if created, would fix the link. */
  readonly missing?: string;
}

/** The paths of a folder's profiles, on disk or so far only in a buffer. */
interface Profiles {
  readonly all: readonly string[];
  readonly byStem: ReadonlyMap<string, string>;
  /** One for each file among them. */
  readonly distinct: readonly string[];
}

const UNSAVED = {
  message:
    "A file that is not saved has no profile beside it. Save it, or name one in a 'profile' line by its full path.",
};

export class ProfileLinks {
  readonly profilesIn: (folder: string) => Profiles;
  /** For a folder and a `profile` line's path, with a NUL between them. */
  private readonly named: (question: string) => string;

  constructor(private readonly workspace: Workspace) {
    this.profilesIn = workspace.look.memoize((folder) => this.findProfilesIn(folder));
    this.named = workspace.look.memoize((question) => this.follow(...(question.split('\0') as [string, string])));
  }

  linkOf(document: Document, file: InstructionFile): ProfileLink {
    return this.workspace.look.during(() => {
      const target = this.targetOf(document.path, file);
      return typeof target === 'string' ? this.load(target, file.profileLine?.value ?? nameOfFile(target)) : target;
    });
  }

  /**
   * The path of the profile, for a program that was reached as `path`. A link to a program looks for the profile from
   * where the link stands, so that one program can serve several profiles, and then from where it leads.
   */
  targetOf(path: string | undefined, { profileLine }: InstructionFile): string | BrokenLink {
    const { workspace } = this;
    const written = profileLine?.value;
    if (path === undefined) {
      const root = workspace.roots.at(0) ?? (written !== undefined && isAbsolute(written) ? '/' : undefined);
      return written === undefined || root === undefined ? UNSAVED : this.follow(root, written);
    }
    const from = (place: string): string | BrokenLink =>
      written === undefined ? this.beside(place) : this.named(`${folderOf(place)}\0${written}`);
    const isFound = (target: string | BrokenLink): boolean =>
      typeof target === 'string' && workspace.exists(target, 'profile');
    const near = from(path);
    if (!workspace.status(path)?.isLink || isFound(near)) return near;
    const far = from(workspace.identity.realPath(path));
    return isFound(far) ? far : near;
  }

  /** `..` leads out of the real folder, as it does for the system. Only if nothing is there is it read as text. */
  private follow(folder: string, written: string): string {
    const { identity } = this.workspace;
    const asText = followPath(folder, written);
    const real = followPath(folder, written, (at) => folderOf(identity.realPath(at)));
    if (real === asText || identity.entryOf(real) === identity.entryOf(asText)) return asText;
    return !this.workspace.exists(real, 'profile') && this.workspace.exists(asText, 'profile') ? asText : real;
  }

  private beside(path: string): string | BrokenLink {
    const folder = folderOf(path);
    const { byStem, distinct } = this.profilesIn(folder);
    if (distinct.length === 1) return distinct[0];
    const stem = stemOf(this.workspace.identity.entryOf(path));
    const missing = childOf(folder, stem + SUFFIXES.profile);
    const namesake = byStem.get(stem) ?? byStem.get(stem.normalize());
    if (namesake) return namesake;
    const message = distinct.length
      ? `The folder has several profiles: ${listed(distinct.map((one) => quoted(nameOfFile(one))))}. Choose one in a 'profile' line.`
      : `There is no profile beside this file. Name one in a 'profile' line, or create ${quoted(nameOfFile(missing), 200)}.`;
    return { message, missing };
  }

  private findProfilesIn(folder: string): Profiles {
    const { folders, identity } = this.workspace;
    const real = identity.realPath(folder);
    const open = this.workspace.openDocuments().flatMap(({ path }) => {
      const entry = path !== undefined && kindBySuffix(path) === 'profile' ? identity.entryOf(path) : undefined;
      return entry !== undefined && folderOf(entry) === real ? nameOfFile(entry) : [];
    });
    const all = [...new Set([...folders.list(folder).profiles, ...open])].sort().map((name) => childOf(folder, name));
    const stems = all.toReversed().map((path) => [stemOf(path), path] as const);
    const byStem = new Map([...stems.map(([stem, path]) => [stem.normalize(), path] as const), ...stems]);
    return {
      all,
      byStem,
      distinct: all.length < 2 ? all : [...new Map(all.map((path) => [identity.idOf(path), path])).values()],
    };
  }

  private load(path: string, shown: string): ProfileLink {
    const found = this.workspace.document(path, kindBySuffix(path) ?? 'profile');
    if (found instanceof Document && found.kind === 'profile') return found;
    const name = quoted(shown, 200);
    if (found instanceof Document) return { message: `${name} is not a profile. Name a .bprofile file.` };
    return found.cause === 'missing'
      ? { message: `The profile ${name} does not exist. Correct the path, or create the file.`, missing: path }
      : { message: `The profile ${name} ${found.reason}. Name a .bprofile file that can be read.` };
  }
}
