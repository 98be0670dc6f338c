/** Works out what kind of place the cursor is at, and completes it. */
import { type CompletionList, InsertTextFormat, type Position } from 'vscode-languageserver-types';
import { TokenKind } from '../../syntax/scanner';
import { NOT_BLANK, Shape, START_MARK } from '../../syntax/shape';
import type { Consult } from '../../workspace/advice-store';
import { analyze, caseAt } from '../../workspace/analysis';
import type { Case } from '../../workspace/cases';
import type { Document } from '../../workspace/document';
import type { Workspace } from '../../workspace/workspace';
import { replace } from '../shared/text-edits';
import {
  type Choice,
  type Cursor,
  dependencyChoices,
  expectationChoices,
  keyword,
  pathChoices,
  profileChoices,
  typeChoices,
} from './candidates';
import { snippetChoices } from './snippets';
import { templateCompletions } from './template-completions';

export interface CompletionOptions {
  readonly takesSnippets?: boolean;
  /** Whether only a typed space asks for it. That opens a list where a value must follow, and nowhere else. */
  readonly isAfterSpace?: boolean;
}

export async function completion(
  workspace: Workspace,
  document: Document,
  position: Position,
  consult: Consult,
  { takesSnippets = false, isAfterSpace = false }: CompletionOptions = {},
): Promise<CompletionList> {
  const cursor = cursorAt(document, position);
  const { reading } = document;
  const one = caseAt(analyze(workspace, document), position.line);
  const list = (choices: Choice[], span = cursor?.span, isIncomplete = false): CompletionList => ({
    isIncomplete,
    items: choices.map(({ snippet, ...choice }, rank) => ({
      ...choice,
      labelDetails: { description: choice.detail },
      sortText: `1${String(rank).padStart(4, '0')}`,
      textEdit: span && replace(position.line, span, snippet ?? choice.label),
      ...(snippet && { insertTextFormat: InsertTextFormat.Snippet }),
    })),
  });
  if (!cursor || reading.kind === 'refused') return list([]);
  const { before, text } = cursor;
  const isDirective = (text.shape & (Shape.ProfileLine | Shape.ExpectLine)) !== 0;
  if (text.shape === Shape.Start || (isAfterSpace && !(isDirective && text.tokens.length === 1))) return list([]);

  const isNewTemplate = text.shape !== Shape.Template && before.length === 0 && text.tokens.length <= 1;
  const ranked =
    isNewTemplate && takesTemplate(document, one, cursor.line)
      ? await templateCompletions(workspace, document, cursor.line, consult)
      : [];
  if (!ranked) return list([], undefined, true);
  const withRanked = (choices: Choice[]): CompletionList => ({
    isIncomplete: false,
    items: [
      ...ranked,
      ...list([...choices, ...(takesSnippets ? snippetChoices(workspace, document, cursor) : [])]).items,
    ],
  });

  if (reading.kind === 'profile') return withRanked(profileChoices(reading.profile, cursor));
  if (!one) return withRanked([]);
  if (isDirective && before.length > 0) {
    // The value replaces all that follows the keyword.
    const { character } = position;
    const span = {
      start: Math.min(text.tokens.at(1)?.start ?? character, character),
      end: Math.max(text.code.end, character),
    };
    return list(text.shape === Shape.ProfileLine ? pathChoices(workspace, document) : expectationChoices(one), span);
  }
  const typeAt = before.at(1)?.kind === TokenKind.Colon ? 2 : 0;
  if (before.length === typeAt) {
    const isAmongTemplates =
      reading.kind === 'judge' && cursor.line <= (one.profile?.templateLines.at(-1) ?? one.start);
    const keywords =
      reading.kind === 'instructions' && typeAt === 0
        ? [!reading.profileLine && 'profile', !reading.expectLine && 'expect']
        : [];
    return withRanked([
      ...(one.profile && !isAmongTemplates ? typeChoices(one.profile) : []),
      ...keywords.flatMap((word) => (word ? keyword(word) : [])),
      ...(keywords.length ? [{ ...keyword(START_MARK), detail: 'the next instruction starts a bundle' }] : []),
    ]);
  }
  const takesDependency =
    /^[a-z]$/i.test(before[typeAt].text) && (reading.kind === 'instructions' || before.length === 1);
  return takesDependency ? list(dependencyChoices(document, one, cursor), cursor.span, true) : list([]);
}

/** Undefined in a comment. */
function cursorAt({ source }: Document, { line, character }: Position): Cursor | undefined {
  const text = source.line(line);
  if (text.comment && character > text.text.length - text.comment.length) return undefined;
  const current = text.tokens.find(
    ({ start, end, kind }) => start <= character && character <= end && kind !== TokenKind.Colon,
  );
  const span = current ?? { start: character, end: character };
  return {
    line,
    text,
    span,
    before: text.tokens.filter(({ end }) => end <= span.start),
    typed: text.text.slice(span.start, character),
  };
}

/** Anywhere in a profile; in judge input, below the header or a template. */
function takesTemplate({ kind, source }: Document, one: Case | undefined, line: number): boolean {
  if (kind !== 'judge') return kind === 'profile';
  const above = source.previous(NOT_BLANK, line);
  return !!one && (above === one.start || source.shapeAt(above) === Shape.Template);
}
