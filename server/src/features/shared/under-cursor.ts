/** What stands at a position. */
import type { Position } from 'vscode-languageserver-types';
import { slotsOf } from '../../core/model';
import { type Line, type Span, type Token, typeOf } from '../../syntax/line';
import { numberAt } from '../../syntax/program-text';
import { typesNamedIn, typeTokens } from '../../syntax/read-types';
import { Shape } from '../../syntax/shape';
import { analyze, caseAt } from '../../workspace/analysis';
import type { Case } from '../../workspace/cases';
import type { Document } from '../../workspace/document';
import { usageAt } from '../../workspace/tally';
import type { Usage } from '../../workspace/usage';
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
  readonly usage: Usage;
  readonly index: number;
  /** The type of the slot under the cursor, if any. */
  readonly type?: number;
}

/** On a `type` line. */
export interface TypeSpot {
  readonly kind: 'type';
  readonly text: Line;
  readonly usage: Usage;
  readonly type: number;
}

/** A case's header, or a `profile` or `expect` line. */
export interface HeaderSpot {
  readonly kind: 'header';
  readonly text: Line;
  readonly case: Case;
}

export function spotAt(workspace: Workspace, document: Document, { line, character }: Position): Spot | undefined {
  if (document.reading.kind === 'refused') return undefined;
  const text = document.source.line(line);
  const isUnder = (span: Span | undefined): span is Token => !!span && span.start <= character && character <= span.end;
  const one = caseAt(analyze(workspace, document), line);
  const number = one ? numberAt(one.program, line) : 0;
  if (one && number) {
    const { label, type, dependencies } = text.instruction ?? {};
    const parts = { label: [label].find(isUnder), type: [type].find(isUnder), dependency: dependencies?.find(isUnder) };
    return { kind: 'instruction', text, case: one, number, ...parts };
  }
  const isHeader =
    document.kind === 'judge'
      ? text.shape === Shape.Header && line === one?.start
      : text.shape & (Shape.ProfileLine | Shape.ExpectLine);
  if (one && isHeader) return { kind: 'header', text, case: one };

  const usage = text.shape & (Shape.Template | Shape.TypeLine) ? usageAt(workspace, document, line) : undefined;
  if (!usage) return undefined;
  const index = usage.profile.templateLines.indexOf(line);
  if (index >= 0) {
    const slot = Math.min(character - text.code.start, 2);
    const type = isUnder(text.tokens[0]) ? slotsOf(usage.profile.profile.templates[index])[slot] : undefined;
    return { kind: 'template', text, usage, index, type };
  }
  const parts = text.shape === Shape.TypeLine && document.kind === 'profile' ? typeTokens(text) : undefined;
  return parts && 'type' in parts
    ? { kind: 'type', text, usage, type: typeOf(typesNamedIn(parts).find(isUnder) ?? parts.type) }
    : undefined;
}
