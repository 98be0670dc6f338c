/** Works out what kind of place the cursor is at, and completes it. */
import type { CompletionList, Position } from 'vscode-languageserver-types';
import { TokenKind } from '../../syntax/scanner';
import { NOT_BLANK, Shape } from '../../syntax/shape';
import type { Consult } from '../../workspace/advice-store';
import { analyze, type Case, caseAt } from '../../workspace/analysis';
import type { Document } from '../../workspace/document';
import type { Workspace } from '../../workspace/workspace';
import { replace } from '../shared/text-edits';
import { templateCompletions } from '../tuning/additions';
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

export async function completion(
  workspace: Workspace,
  document: Document,
  position: Position,
  consult: Consult,
): Promise<CompletionList> {
  const cursor = cursorAt(document, position);
  const { reading } = document;
  const one = caseAt(analyze(workspace, document), position.line);
  const list = (choices: Choice[], span = cursor?.span, isIncomplete = false): CompletionList => ({
    isIncomplete,
    items: choices.map((choice, rank) => ({
      ...choice,
      labelDetails: { description: choice.detail },
      sortText: `1${String(rank).padStart(4, '0')}`,
      textEdit: span && replace(position.line, span, choice.label),
    })),
  });
  if (!cursor || reading.kind === 'refused') return list([]);
  const { before, text } = cursor;

  const isNewTemplate = text.shape !== Shape.Template && before.length === 0 && text.tokens.length <= 1;
  const ranked =
    isNewTemplate && takesTemplate(document, one, cursor.line)
      ? await templateCompletions(workspace, document, cursor.line, consult)
      : [];
  if (!ranked) return list([], undefined, true);
  const withRanked = (choices: Choice[]): CompletionList => ({
    isIncomplete: false,
    items: [...ranked, ...list(choices).items],
  });

  if (reading.kind === 'profile') return withRanked(profileChoices(reading.profile, cursor));
  if (!one) return list([]);
  if (text.shape & (Shape.ProfileLine | Shape.ExpectLine) && before.length > 0) {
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
