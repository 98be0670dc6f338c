/** What stands at a position. */
import type { Position } from 'vscode-languageserver-types';
import { slotsOf } from '../../core/model/model';
import { typesNamedIn, typeTokens } from '../../syntax/parser/parse-types';
import { numberAt } from '../../syntax/parser/parsed-program';
import { type Line, type Span, type Token, typeOf } from '../../syntax/scanner/line';
import { LineKind } from '../../syntax/scanner/line-kind';
import { caseAt } from '../../workspace/analysis/analysis';
import type { Case } from '../../workspace/analysis/cases';
import type { Document } from '../../workspace/store/document';
import type { ProfileTotals } from '../../workspace/totals/profile-totals';
import type { Workspace } from '../../workspace/workspace';

export type Spot = InstructionSpot | TemplateSpot | TypeSpot | HeaderSpot;

export interface InstructionSpot {
  readonly kind: 'instruction';
  readonly text: Line;
  readonly case: Case;
  readonly number: number;
  /** The part under the cursor, if any. */
  readonly label?: Token;
  readonly type?: Token;
  readonly dependency?: Token;
}

export interface TemplateSpot {
  readonly kind: 'template';
  readonly text: Line;
  readonly totals: ProfileTotals;
  readonly index: number;
  /** The type of the slot under the cursor, if any. */
  readonly type?: number;
}

/** On a `type` line. */
export interface TypeSpot {
  readonly kind: 'type';
  readonly text: Line;
  readonly totals: ProfileTotals;
  readonly type: number;
}

/** A case's header, or a `profile` or `expect` line. */
export interface HeaderSpot {
  readonly kind: 'header';
  readonly text: Line;
  readonly case: Case;
}

export function spotAt(workspace: Workspace, document: Document, { line, character }: Position): Spot | undefined {
  if (document.parsed.kind === 'refused') return undefined;
  const text = document.source.line(line);
  const isUnder = (span: Span | undefined): span is Token => !!span && span.start <= character && character <= span.end;
  const one = caseAt(workspace.analyze(document), line);
  const number = one ? numberAt(one.program, line) : 0;
  if (one && number) {
    const { label, type, dependencies } = text.instruction ?? {};
    const parts = { label: [label].find(isUnder), type: [type].find(isUnder), dependency: dependencies?.find(isUnder) };
    return { kind: 'instruction', text, case: one, number, ...parts };
  }
  const isHeader =
    document.kind === 'judge'
      ? text.lineKind === LineKind.Header && line === one?.start
      : text.lineKind & (LineKind.ProfileLine | LineKind.ExpectLine);
  if (one && isHeader) return { kind: 'header', text, case: one };

  const totals =
    text.lineKind & (LineKind.Template | LineKind.TypeLine) ? workspace.totalsAt(document, line) : undefined;
  if (!totals) return undefined;
  const index = totals.profile.templateLines.indexOf(line);
  if (index >= 0) {
    const slot = Math.min(character - text.code.start, 2);
    const type = isUnder(text.tokens[0]) ? slotsOf(totals.profile.model.templates[index])[slot] : undefined;
    return { kind: 'template', text, totals, index, type };
  }
  const parts = text.lineKind === LineKind.TypeLine && document.kind === 'profile' ? typeTokens(text) : undefined;
  return parts && 'type' in parts
    ? { kind: 'type', text, totals, type: typeOf(typesNamedIn(parts).find(isUnder) ?? parts.type) }
    : undefined;
}
