/** References, and highlights, which are the first of them in the same document. */
import {
  type DocumentHighlight,
  DocumentHighlightKind,
  type Location,
  type Position,
} from 'vscode-languageserver-types';
import { slotsOf, typeOfInstruction } from '../../core/model/model';
import { typesNamedIn, typeTokens } from '../../syntax/parser/parse-types';
import { lineOf, targetOf } from '../../syntax/parser/parsed-program';
import { typeOf } from '../../syntax/scanner/line';
import { LineKind } from '../../syntax/scanner/line-kind';
import type { Document } from '../../workspace/store/document';
import type { ProfileTotals, SolvedProgram } from '../../workspace/totals/profile-totals';
import type { Workspace } from '../../workspace/workspace';
import { mentionsOf } from '../../syntax/parser/dependencies';
import { type Spot, spotAt } from '../shared/under-cursor';
import { locate, locateInstruction, locateTypeLine, templateOf } from './definition';

const HIGHLIGHT_LIMIT = 1000;

interface Found {
  readonly declarations: Location[];
  readonly uses: Location[];
}

/** Where to look, and how many uses to collect from each program. */
interface Scope {
  readonly includes: (solved: SolvedProgram) => boolean;
  readonly limit: number;
}

export function references(
  workspace: Workspace,
  document: Document,
  position: Position,
  withDeclaration: boolean,
): Location[] {
  const spot = spotAt(workspace, document, position);
  const profile =
    spot?.kind === 'header' && spot.text.lineKind === LineKind.ProfileLine ? spot.case.profile?.document : undefined;
  if (profile ?? (!spot && document.kind === 'profile')) {
    return (workspace.totalsAt(profile ?? document, 0)?.programs ?? []).map(locateProfileLine);
  }
  const { declarations, uses } = find(document, spot, { includes: () => true, limit: Infinity });
  return withDeclaration ? [...declarations, ...uses] : uses;
}

export function highlights(workspace: Workspace, document: Document, position: Position): DocumentHighlight[] {
  const spot = spotAt(workspace, document, position);
  const { declarations, uses } = find(document, spot, {
    includes: (solved) => solved.document === document,
    limit: HIGHLIGHT_LIMIT,
  });
  const template = spot?.kind === 'instruction' && spot.type && document.kind === 'judge' ? templateOf(spot) : [];
  return [
    ...declarations.map(({ range }) => ({ range, kind: DocumentHighlightKind.Write })),
    ...[...uses, ...template].map(({ range }) => ({ range, kind: DocumentHighlightKind.Read })),
  ];
}

function find(document: Document, spot: Spot | undefined, scope: Scope): Found {
  if (spot?.kind === 'template') {
    const declaration = locate(document, spot.totals.profile.templateLines[spot.index]);
    return { declarations: [declaration], uses: instructionsWith(spot.totals, spot.index, scope) };
  }
  if (spot?.kind === 'type') {
    return {
      declarations: locateTypeLine(document, spot.totals.profile, spot.type),
      uses: usesOfType(spot.totals, spot.type, scope),
    };
  }
  if (spot?.kind === 'instruction' && (spot.dependency ?? spot.label ?? spot.type)) {
    const { program } = spot.case;
    const target = spot.dependency ? targetOf(document.source, program, spot.dependency) : spot.number;
    if (target) {
      const uses = mentionsOf(document.source, program, target, scope.limit).map(({ line, token }) =>
        locate(document, line, token),
      );
      return { declarations: [locateInstruction(document, program, target)], uses };
    }
  }
  return { declarations: [], uses: [] };
}

function instructionsWith({ programs }: ProfileTotals, templateIndex: number, { includes, limit }: Scope): Location[] {
  return programs.filter(includes).flatMap(({ document, case: { program, packing } }) => {
    const numbers = packing?.bundlesWith(templateIndex, limit).flatMap(({ slots }) => slots.filter(Boolean)) ?? [];
    return numbers.map((number) => locate(document, lineOf(program, number)));
  });
}

/** The slots of the type, its mentions after `fits` and `with`, and the instructions of the type. */
function usesOfType({ document, profile, programs }: ProfileTotals, type: number, { includes }: Scope): Location[] {
  const fits = [...profile.typeLines.values()].flatMap(({ line }) => {
    const parts = typeTokens(document.source.line(line));
    return ('clauses' in parts ? typesNamedIn(parts) : [])
      .filter((token) => typeOf(token) === type)
      .map((token) => locate(document, line, token));
  });
  const slots = profile.templateLines.flatMap((line, index) =>
    slotsOf(profile.model.templates[index]).flatMap((slot, at) => {
      if (slot !== type) return [];
      const start = document.source.line(line).code.start + at;
      return locate(document, line, { start, end: start + 1 });
    }),
  );
  const instructions = programs.filter(includes).flatMap((solved) => {
    const found: Location[] = [];
    const text = solved.case.program;
    for (let number = 1; number <= text.model.length; number++) {
      if (typeOfInstruction(text.model, number) !== type) continue;
      const line = lineOf(text, number);
      found.push(locate(solved.document, line, solved.document.source.line(line).instruction?.type));
    }
    return found;
  });
  return [...fits, ...slots, ...instructions];
}

function locateProfileLine({ document, case: { program } }: SolvedProgram): Location {
  const directive = document.parsed.kind === 'instructions' ? document.parsed.directives.profile : undefined;
  return locate(document, directive?.line ?? lineOf(program, 1), directive?.span);
}
