/** References, and highlights, which are the first of them in the same document. */
import {
  type DocumentHighlight,
  DocumentHighlightKind,
  type Location,
  type Position,
} from 'vscode-languageserver-types';
import { slotsOf, typeOfInstruction } from '../../core/model';
import { typeOf } from '../../syntax/line';
import { lineOf, targetOf } from '../../syntax/program-text';
import { typesNamedIn, typeTokens } from '../../syntax/read-types';
import { Shape } from '../../syntax/shape';
import type { Document } from '../../workspace/document';
import { usageAt } from '../../workspace/tally';
import type { Usage, User } from '../../workspace/usage';
import type { Workspace } from '../../workspace/workspace';
import { mentionsOf } from '../shared/dependencies';
import { type Spot, spotAt } from '../shared/under-cursor';
import { locate, locateInstruction, locateTypeLine, templateOf } from './definition';

const HIGHLIGHT_LIMIT = 1000;

interface Found {
  readonly declarations: Location[];
  readonly uses: Location[];
}

/** Where to look, and how many uses to collect from each program. */
interface Scope {
  readonly includes: (user: User) => boolean;
  readonly limit: number;
}

export function references(
  workspace: Workspace,
  document: Document,
  position: Position,
  withDeclaration: boolean,
): Location[] {
  // A list of references must be whole, so it waits for the count.
  if (document.kind === 'profile') usageAt(workspace, document, 0, Infinity);
  const spot = spotAt(workspace, document, position);
  const profile =
    spot?.kind === 'header' && spot.text.shape === Shape.ProfileLine ? spot.case.profile?.document : undefined;
  if (profile ?? (!spot && document.kind === 'profile')) {
    return (usageAt(workspace, profile ?? document, 0, Infinity)?.users ?? []).map(locateProfileLine);
  }
  const { declarations, uses } = find(document, spot, { includes: () => true, limit: Infinity });
  return withDeclaration ? [...declarations, ...uses] : uses;
}

export function highlights(workspace: Workspace, document: Document, position: Position): DocumentHighlight[] {
  const spot = spotAt(workspace, document, position);
  const { declarations, uses } = find(document, spot, {
    includes: (user) => user.document === document,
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
    const declaration = locate(document, spot.usage.profile.templateLines[spot.index]);
    return { declarations: [declaration], uses: instructionsWith(spot.usage, spot.index, scope) };
  }
  if (spot?.kind === 'type') {
    return {
      declarations: locateTypeLine(document, spot.usage.profile, spot.type),
      uses: usesOfType(spot.usage, spot.type, scope),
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

function instructionsWith({ users }: Usage, templateIndex: number, { includes, limit }: Scope): Location[] {
  return users.filter(includes).flatMap(({ document, case: { program, packing } }) => {
    const numbers = packing?.bundlesWith(templateIndex, limit).flatMap(({ slots }) => slots.filter(Boolean)) ?? [];
    return numbers.map((number) => locate(document, lineOf(program, number)));
  });
}

/** The slots of the type, its mentions after `fits` and `with`, and the instructions of the type. */
function usesOfType({ document, profile, users }: Usage, type: number, { includes }: Scope): Location[] {
  const fits = [...profile.typeLines.values()].flatMap(({ line }) => {
    const parts = typeTokens(document.source.line(line));
    return ('fits' in parts ? typesNamedIn(parts) : [])
      .filter((token) => typeOf(token) === type)
      .map((token) => locate(document, line, token));
  });
  const slots = profile.templateLines.flatMap((line, index) =>
    slotsOf(profile.profile.templates[index]).flatMap((slot, at) => {
      if (slot !== type) return [];
      const start = document.source.line(line).code.start + at;
      return locate(document, line, { start, end: start + 1 });
    }),
  );
  const instructions = users.filter(includes).flatMap((user) => {
    const found: Location[] = [];
    const text = user.case.program;
    for (let number = 1; number <= text.program.length; number++) {
      if (typeOfInstruction(text.program, number) !== type) continue;
      const line = lineOf(text, number);
      found.push(locate(user.document, line, user.document.source.line(line).instruction?.type));
    }
    return found;
  });
  return [...fits, ...slots, ...instructions];
}

function locateProfileLine({ document, case: { program } }: User): Location {
  const directive = document.reading.kind === 'instructions' ? document.reading.profileLine : undefined;
  return locate(document, directive?.line ?? lineOf(program, 1), directive?.span);
}
