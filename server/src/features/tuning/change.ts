/**
 * A *change* gives a profile other templates, or programs other orders, or both. Applying a design and reordering each make
 * one, in the editor and on the command line alike. This works out all its edits, and what a person must be warned of.
 *
 * An `expect` line speaks of its program's own profile. If it was right before a change, it is right afterwards, whether or
 * not the program's lines have moved. A line that was wrong is left alone.
 */
import { memoize } from '../../base/cache';
import { compareResults, type Profile, type Program, type Result, type Template } from '../../core/model/model';
import { resultUnder } from '../../core/packing/packing';
import { type InstructionFile, parseInstructions } from '../../syntax/parser/parse-instructions';
import { Source } from '../../syntax/scanner/source';
import { applyEdits } from '../../text/edits';
import { listed } from '../../text/wording';
import type { OwnEdit } from '../../workspace/numbering/tracker';
import type { FileId } from '../../workspace/resolver/identity';
import type { IndexedProgram, ProgramIndex } from '../../workspace/resolver/program-index';
import type { Resolver } from '../../workspace/resolver/resolver';
import { Document } from '../../workspace/store/document';
import type { ProfileTotals } from '../../workspace/totals/profile-totals';
import { editProgram, isMoved } from '../ordering/order-edits';
import { replaceTemplates } from './replace-templates';

export interface Change {
  /** The profile that gets other templates. */
  readonly design?: { readonly totals: ProfileTotals; readonly templates: readonly Template[] };
  /** For each program, the indexes of its instructions in their new order. */
  readonly orders: ReadonlyMap<Document, readonly number[]>;
  /** It stands in for the own profile of a program that has none. */
  readonly fallback?: Document;
}

export interface FileChange extends OwnEdit {
  readonly document: Document;
  readonly isReordered: boolean;
}

export interface PlannedChange {
  /** Present if the change has a design, even without an edit. */
  readonly profile?: FileChange;
  readonly programs: readonly FileChange[];
  readonly warnings: readonly string[];
}

/** `index` has the programs that the change may reach. `nameOf` spells a path for a warning. */
export function planChange(
  resolver: Resolver,
  index: ProgramIndex,
  { design, orders, fallback }: Change,
  nameOf: (path: string) => string,
): PlannedChange {
  const { files, indexer } = resolver;
  const designed = design && files.idOf(design.totals.document);
  const users = designed ? indexer.programsOf(index, [designed]) : [];
  const reached = new Map(users.map(({ id, document }) => [id, document]));
  for (const document of orders.keys()) reached.set(files.idOf(document), document);

  const programs: FileChange[] = [];
  const shared: string[] = [];
  for (const [id, document] of reached) {
    const { parsed } = document;
    const order = orders.get(document) ?? [];
    if (parsed.kind !== 'instructions' || (!parsed.directives.expect && !isMoved(order))) continue;
    const names = namesOf(index).get(id) ?? [];
    const profiles = profilesOf(resolver, document, parsed, names, fallback);
    const expected = parsed.directives.expect?.value;
    const after = profiles
      .filter((profile) => areEqual(resultOf(modelOf(profile), parsed, parsed.program.model), expected))
      .map((profile) => {
        const model = modelOf(profile);
        const templates = files.idOf(profile) === designed ? design?.templates : undefined;
        return resultOf(
          model && templates ? { ...model, templates } : model,
          parsed,
          programAfter(document, parsed, order),
        );
      });
    const isStale = after.some((result) => !areEqual(result, expected));
    const edit = editProgram(document, order, areEqual(after.at(0), expected) ? undefined : after.at(0));
    if (edit.edits.length) programs.push({ ...edit, document, isReordered: isMoved(order) });
    if (profiles.length > 1 && (isStale || isMoved(order)))
      shared.push(names.flatMap(({ path }) => (path === undefined ? [] : nameOf(path))).join(' = '));
  }

  const unread = designed ? index.unread.map(({ path }) => nameOf(path)) : [];
  return {
    profile: design && {
      document: design.totals.document,
      edits: replaceTemplates(design.totals, design.templates),
      isReordered: false,
    },
    programs,
    warnings: [
      shared.length
        ? `A link gives some programs a second profile: ${listed(shared)}. The change is made for only one, so under the other the result may be worse, or differ from the 'expect' line.`
        : [],
      unread.length ? `Some 'expect' lines may be out of date, since ${listed(unread)} cannot be read.` : [],
    ].flat(),
  };
}

/** Each file's entries in the index: more than one if links lead to it. */
const namesOf = memoize(({ programs }: ProgramIndex) => {
  const names = new Map<FileId, IndexedProgram[]>();
  for (const program of programs) if (!names.get(program.id)?.push(program)) names.set(program.id, [program]);
  return names;
});

/** The program's own profile first, and then those that it has under its other names. */
function profilesOf(
  { files, links }: Resolver,
  document: Document,
  parsed: InstructionFile,
  names: readonly IndexedProgram[],
  fallback: Document | undefined,
): Document[] {
  const others = names.map(({ path }) => {
    const target = links.targetOf(path, parsed);
    return typeof target === 'string' ? files.document(target, 'profile') : undefined;
  });
  const own = links.linkOf(document);
  const all = [own instanceof Document ? own : fallback, ...others].filter((one) => one instanceof Document);
  return all.filter((one, at) => all.findIndex((other) => files.idOf(other) === files.idOf(one)) === at);
}

function modelOf({ parsed }: Document): Profile | undefined {
  return parsed.kind === 'profile' && parsed.problems.errors === 0 ? parsed.profile.model : undefined;
}

/** Undefined unless it is exact. */
function resultOf(profile: Profile | undefined, { problems }: InstructionFile, program: Program): Result | undefined {
  return (profile && problems.errors === 0 && resultUnder(profile, program)) || undefined;
}

/** It reads the text that the change leads to, so the figures are those that a check will find. */
function programAfter(document: Document, parsed: InstructionFile, order: readonly number[]): Program {
  const text = isMoved(order) ? applyEdits(document.source.text, editProgram(document, order).edits) : undefined;
  return (text === undefined ? parsed : parseInstructions(new Source(text))).program.model;
}

function areEqual(a: Result | undefined, b: Result | undefined): boolean {
  return a !== undefined && b !== undefined && compareResults(a, b) === 0;
}
