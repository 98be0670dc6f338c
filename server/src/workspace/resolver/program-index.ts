/** The programs and the profiles of the workspace, and which profile each program uses. */
import type { Sliced } from '../../base/sliced';
import type { InstructionFile } from '../../syntax/parser/parse-instructions';
import { Document } from '../store/document';
import { kindBySuffix } from '../../text/paths';
import type { Files, Unread } from './files';
import type { FileId } from './identity';
import type { ProfileLinks } from './profile-link';

/** A program under one of its names. */
export interface IndexedProgram {
  /** Undefined for an untitled buffer. */
  readonly path: string | undefined;
  readonly id: FileId;
  readonly document: Document;
  /** Absent where it has none, or has no instructions yet. */
  readonly profile?: FileId;
  /** Present if it names no profile and its folder has several: those. */
  readonly choices?: readonly FileId[];
}

export interface ProgramIndex {
  readonly programs: readonly IndexedProgram[];
  /** What may be or hold a program of any profile, and could not be read. */
  readonly unread: readonly Unread[];
}

/** The files in the searched folders, and the open ones. */
export interface FoundFiles {
  readonly programs: readonly string[];
  readonly profiles: readonly string[];
  readonly unread: readonly Unread[];
}

/** Looking up this many folders, or programs that are parsed already, is one slice of work. */
const PER_SLICE = 200;

/** It remembers its answers, so it is good only until the disk changes. */
export class ProgramIndexer {
  private readonly found = new Map<string | undefined, FoundFiles>();
  private readonly indexed = new Map<string, IndexedProgram>();

  constructor(
    private readonly files: Files,
    private readonly links: ProfileLinks,
  ) {}

  /** Beside the workspace's roots it covers `folder`, without its subfolders. It reads no file. */
  *findFiles(folder: string | undefined): Sliced<FoundFiles> {
    const known = this.found.get(folder);
    if (known) return known;
    const { files } = this;
    const byKind = { instructions: new Set<string>(), profile: new Set<string>(), judge: new Set<string>() };
    const unreadFolders = new Map<string, Unread>();
    const walks = files.store.roots.map((root) => files.walk(root));
    let count = 0;
    for (const walk of folder === undefined ? walks : [...walks, files.walk(folder, false)]) {
      for (const { paths, unread } of walk) {
        for (const path of paths) byKind[kindBySuffix(path) ?? 'judge'].add(path);
        if (unread) unreadFolders.set(unread.path, unread);
        if (++count % PER_SLICE === 0) yield;
      }
    }
    for (const { kind, path } of files.store.openDocuments())
      if (path !== undefined && (!files.store.isHidden(path) || files.disk.status(path))) byKind[kind].add(path);
    const found = {
      programs: [...byKind.instructions],
      profiles: [...byKind.profile].sort(),
      unread: [...unreadFolders.values()],
    };
    this.found.set(folder, found);
    return found;
  }

  /** The programs among the files that `findFiles` finds, and those in untitled buffers. */
  *index(folder: string | undefined): Sliced<ProgramIndex> {
    const { files } = this;
    const found = yield* this.findFiles(folder);
    const [programs, unread] = [[] as IndexedProgram[], [...found.unread]];
    for (const [at, path] of found.programs.entries()) {
      const document = files.document(path, 'instructions');
      const isSlow = document instanceof Document && !document.isParsed;
      if (!(document instanceof Document)) unread.push({ path, reason: document.reason });
      else if (document.parsed.kind === 'instructions') programs.push(this.describe(path, document, document.parsed));
      else if (document.kind === 'instructions') unread.push({ path, reason: 'is not text, or is past a limit' });
      if (isSlow || at % PER_SLICE === 0) yield;
    }
    for (const document of files.store.openDocuments()) {
      if (document.isLive && document.path === undefined && document.parsed.kind === 'instructions')
        programs.push(this.describe(undefined, document, document.parsed));
    }
    return { programs, unread };
  }

  /**
   * The programs of some profiles, each file once and by its own name if it has several. Every total, in the editor and on
   * the command line, is about the programs that this chooses.
   */
  programsOf({ programs }: ProgramIndex, profiles: readonly FileId[]): IndexedProgram[] {
    const byId = new Map<FileId, IndexedProgram>();
    for (const program of programs) {
      if (!belongsTo(program, profiles)) continue;
      const first = byId.get(program.id)?.path;
      if (!byId.has(program.id) || (first !== undefined && this.files.disk.status(first)?.isLink))
        byId.set(program.id, program);
    }
    return [...byId.values()];
  }

  private describe(path: string | undefined, document: Document, parsed: InstructionFile): IndexedProgram {
    const known = this.indexed.get(path ?? document.uri);
    if (known?.document === document) return known;
    const { identity } = this.files;
    const target = parsed.program.model.length ? this.links.targetOf(path, parsed) : undefined;
    const program = {
      path,
      id: path === undefined ? this.files.idOf(document) : identity.idOf(path),
      document,
      profile: typeof target === 'string' ? identity.idOf(target) : undefined,
      choices: typeof target === 'object' ? target.choices?.map(identity.idOf) : undefined,
    };
    this.indexed.set(path ?? document.uri, program);
    return program;
  }
}

/** A program that could mean one of several profiles is still one to compare them on. */
function belongsTo({ profile, choices = [] }: IndexedProgram, profiles: readonly FileId[]): boolean {
  return profiles.some((one) => one === profile || (profiles.length > 1 && choices.includes(one)));
}

/** The programs that could mean a profile but do not say so. They count for none. */
export function undecidedPrograms({ programs }: ProgramIndex, profiles: readonly FileId[]): Unread[] {
  const reason = "has no 'profile' line, and its folder has several profiles";
  return programs
    .filter((program) => program.choices?.some((one) => profiles.includes(one)) && !belongsTo(program, profiles))
    .map(({ path = '' }) => ({ path, reason }));
}
