/** From the command line's files to documents. */
import { resolve } from 'node:path';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { memoize } from '../base/cache';
import { finish } from '../base/sliced';
import { disk, nativePath, pathOfNative } from '../host/disk';
import { Loader, Trust } from '../loader/loader';
import { reflow } from '../syntax/parser/reflow';
import { Source } from '../syntax/scanner/source';
import { decode, type Encoding } from '../text/encoding';
import { type Analysis, analyzeWith } from '../workspace/analysis/analysis';
import type { Case } from '../workspace/analysis/cases';
import type { FileId } from '../workspace/resolver/identity';
import type { ProgramIndex } from '../workspace/resolver/program-index';
import type { Resolver } from '../workspace/resolver/resolver';
import { secondProfileWarnings } from '../workspace/resolver/second-profile';
import { Document, type Address } from '../workspace/store/document';
import { FileStore } from '../workspace/store/file-store';
import { type FileKind, kindBySuffix } from '../text/paths';
import { Workspace } from '../workspace/workspace';
import { type Argument, argumentOf, argumentsOf, filesOf, shortName, STANDARD_INPUT } from './arguments';
import { fail, Failure, Status } from './output';
import { heedSignals } from './signals';
import { bytesOf } from './streams';

export interface Input {
  readonly argument: Argument;
  readonly document: Document;
  readonly encoding: Encoding;
}

export const KIND_NAMES: Record<FileKind, string> = {
  profile: 'a profile',
  instructions: 'instructions',
  judge: 'judge input',
};

/** The files of one run of a command. */
export class Inputs {
  /** The cases of judge input are solved one at a time, and not held. */
  private readonly store = new FileStore(0);
  private readonly loader = new Loader(this.store, disk);
  readonly workspace = new Workspace(this.store, this.loader.hasPrograms);
  private readonly names = new WeakMap<Address, string>();
  private readonly reflowed = new WeakMap<Address, { original: TextDocument; origins: readonly number[] }>();
  /** The one that every instruction file uses, if the command names one. */
  profile: Document | undefined;

  constructor(profile?: string) {
    this.store.roots = [pathOfNative(process.cwd())];
    if (profile !== undefined) this.useProfile(profile);
  }

  /** Loads what a question about the files needs, and answers it. A command reads each file once. */
  ask<T>(question: (resolver: Resolver) => T): T {
    return finish(this.loader.load(question, Trust.Events));
  }

  /** The files that some paths mean, with each folder replaced by those in and below it. */
  filesOf(paths: readonly string[]): Iterable<Argument> {
    return filesOf((folder) => this.ask(({ files }) => [...files.walk(folder)]), argumentsOf(paths));
  }

  readonly idOf = memoize((document: Document): FileId => this.ask(({ files }) => files.idOf(document)));

  /** The programs in and below some folders. */
  indexOf(folders: readonly string[]): ProgramIndex {
    const { roots } = this.store;
    this.store.roots = folders;
    finish(this.loader.loadPrograms(undefined, Trust.Events));
    const index = finish(this.workspace.resolver.indexer.index(undefined));
    this.store.roots = roots;
    return index;
  }

  /** What to tell the person about the programs that are in a folder already. Call it before the files are written. */
  warningsOnWriting(folder: string, names: Iterable<string>): string[] {
    const all = [...names];
    return this.ask(({ files }) => secondProfileWarnings(files, pathOfNative(resolve(folder)), all));
  }

  /** Makes every instruction file use this profile, whatever it names itself. */
  useProfile(path: string): Input {
    const input = this.read(argumentOf(path), kindBySuffix(path) ?? 'profile');
    if (input.document.kind !== 'profile') throw new Failure(`${path} is not a profile. Name a .bprofile file.`);
    this.profile = input.document;
    return input;
  }

  /** The suffix decides the kind. Any other is judge input, or instructions once there is a profile. */
  read(
    argument: Argument,
    kind: FileKind = kindBySuffix(argument.written) ?? (this.profile ? 'instructions' : 'judge'),
  ): Input {
    const { written, path } = argument;
    const name = written === STANDARD_INPUT ? '<stdin>' : written;
    const bytes = bytesOf(argument);
    if ('reason' in bytes)
      throw new Failure(`${name} ${bytes.reason}.`, bytes.cause === 'too large' ? Status.FaultyInput : Status.Unusable);
    const { text, encoding } = decode(bytes);
    const address = path === undefined ? { uri: 'untitled:stdin' } : { path };
    this.names.set(address, name);
    return {
      argument,
      document: new Document(address, kind, null, new Source(text), this.store.keptCases),
      encoding,
    };
  }

  /** One input at a time. One that fails is reported, and the others still get their turn. */
  async each(all: Iterable<Argument>, handle: (input: Input) => Promise<void> | void, kind?: FileKind): Promise<void> {
    for (const argument of all) {
      try {
        await handle(this.read(argument, kindBySuffix(argument.written) ?? kind));
      } catch (error) {
        if (!(error instanceof Failure)) throw error;
        fail(error);
      }
      await heedSignals();
    }
  }

  /** Judge input is read as a judge would, wherever its lines break. */
  analyze(document: Document): Analysis {
    const { address, kind, source } = document;
    const lines = kind === 'judge' ? reflow(source) : undefined;
    if (kind === 'instructions')
      return analyzeWith(document, this.profile ?? this.ask(({ links }) => links.linkOf(document)));
    if (!lines) return analyzeWith(document, undefined);
    this.reflowed.set(address, { original: TextDocument.create('', '', 0, source.text), origins: lines.origins });
    return analyzeWith(new Document(address, kind, null, new Source(lines.text), this.store.keptCases), undefined);
  }

  nameOf({ address }: Document): string {
    return this.names.get(address) ?? nameOfPath(address.path ?? '');
  }

  /** Where a place in an analysed document lies in its file. Both count from 1, and columns count characters. */
  placeOf({ address, source, parsed }: Document, line: number, character: number): { line: number; column: number } {
    const reflowed = this.reflowed.get(address);
    if (!reflowed) {
      const column =
        parsed.kind === 'refused' ? character : Array.from(source.lineText(line).slice(0, character)).length;
      return { line: line + 1, column: column + 1 };
    }
    const isSecondField = source.lineText(line).slice(0, character).includes(' ');
    const position = reflowed.original.positionAt(
      reflowed.origins[2 * line + (isSecondField ? 1 : 0)] + (isSecondField ? 0 : character),
    );
    return { line: position.line + 1, column: position.character + 1 };
  }
}

/** Relative, unless that would lead out of the current folder. */
export function nameOfPath(path: string): string {
  const near = shortName(path);
  return near.startsWith('..') ? nativePath(path) : near;
}

export function programOf(input: Input): Input {
  if (input.document.kind !== 'profile') return input;
  throw new Failure(
    `${input.argument.written} is a profile. Name an instruction file or judge input, and a profile with --profile.`,
  );
}

/** The case that `--case` names, from 1; without the option, the only one. */
export function chooseCase({ cases }: Analysis, number: number | undefined): Case {
  if (number === undefined && cases.length > 1)
    throw new Failure(`The file has ${cases.length} cases. Choose one with --case.`);
  const chosen = cases.at((number ?? 1) - 1);
  if (chosen === undefined) throw new Failure(`There is no case ${number ?? 1}: the file has ${cases.length}.`);
  return chosen;
}
