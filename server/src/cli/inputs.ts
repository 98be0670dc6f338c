/** From the command line's files to documents. */
import { TextDocument } from 'vscode-languageserver-textdocument';
import { disk, nativePath, pathOfNative } from '../host/disk';
import { decode, type Encoding } from '../host/encoding';
import type { FileKind } from '../syntax/read';
import { reflow } from '../syntax/reflow';
import { Source } from '../syntax/source';
import { type Analysis, analyze } from '../workspace/analysis';
import type { Case } from '../workspace/cases';
import { Document, type Origin } from '../workspace/document';
import { kindBySuffix } from '../workspace/paths';
import { Workspace } from '../workspace/workspace';
import { type Argument, argumentOf, shortName, STANDARD_INPUT } from './arguments';
import { fail, Failure, Status } from './output';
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
  readonly workspace = new Workspace(disk, 0);
  private readonly names = new WeakMap<Origin, string>();
  private readonly reflowed = new WeakMap<Origin, { original: TextDocument; origins: readonly number[] }>();
  private profile: Document | undefined;

  constructor(profile?: string) {
    this.workspace.look.hold();
    this.workspace.roots = [pathOfNative(process.cwd())];
    if (profile !== undefined) this.useProfile(profile);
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
    if (!Buffer.isBuffer(bytes))
      throw new Failure(`${name} ${bytes.reason}.`, bytes.cause === 'too large' ? Status.FaultyInput : Status.Unusable);
    const { text, encoding } = decode(bytes);
    const origin = path === undefined ? { uri: 'untitled:stdin' } : { path };
    this.names.set(origin, name);
    return {
      argument,
      document: new Document(origin, kind, null, new Source(text), this.workspace.keptCases),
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
    }
  }

  /** Judge input is read as a judge would, wherever its lines break. */
  analyze(document: Document): Analysis {
    const { origin, kind, source } = document;
    const lines = kind === 'judge' ? reflow(source) : undefined;
    if (!lines) return analyze(this.workspace, document, this.profile);
    this.reflowed.set(origin, { original: TextDocument.create('', '', 0, source.text), origins: lines.origins });
    return analyze(this.workspace, new Document(origin, kind, null, new Source(lines.text), this.workspace.keptCases));
  }

  nameOf({ origin }: Document): string {
    return this.names.get(origin) ?? nameOfPath(origin.path ?? '');
  }

  /** Where a place in an analysed document lies in its file. Both count from 1, and columns count characters. */
  placeOf({ origin, source, reading }: Document, line: number, character: number): { line: number; column: number } {
    const reflowed = this.reflowed.get(origin);
    if (!reflowed) {
      const column =
        reading.kind === 'refused' ? character : Array.from(source.lineText(line).slice(0, character)).length;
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
