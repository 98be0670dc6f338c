/** Works out what kind of place the cursor is at, and completes it. */
import { type CompletionList, InsertTextFormat, type Position } from 'vscode-languageserver-types';
import type { RunSliced } from '../../base/sliced';
import { formOfDirective, LineKind, NOT_BLANK } from '../../syntax/scanner/line-kind';
import { TokenKind } from '../../syntax/scanner/scanner';
import { caseAt } from '../../workspace/analysis/analysis';
import type { Case } from '../../workspace/analysis/cases';
import type { Document } from '../../workspace/store/document';
import type { Workspace } from '../../workspace/workspace';
import { replace } from '../shared/text-edits';
import {
  type Choice,
  type Cursor,
  dependencyChoices,
  expectationChoices,
  keyword,
  lineChoices,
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
  run: RunSliced,
  { takesSnippets = false, isAfterSpace = false }: CompletionOptions = {},
): Promise<CompletionList> {
  const cursor = cursorAt(document, position);
  const { parsed } = document;
  const one = caseAt(workspace.analyze(document), position.line);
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
  if (!cursor || parsed.kind === 'refused') return list([]);
  const { before, text } = cursor;
  const directive = formOfDirective(text.lineKind);
  if (text.lineKind === LineKind.Start || (isAfterSpace && !(directive && text.tokens.length === 1))) return list([]);

  const isNewTemplate = text.lineKind !== LineKind.Template && before.length === 0 && text.tokens.length <= 1;
  const ranked =
    isNewTemplate && takesTemplate(document, one, cursor.line)
      ? await templateCompletions(workspace, document, cursor.line, run)
      : [];
  if (!ranked) return list([], undefined, true);
  const withRanked = (choices: Choice[]): CompletionList => ({
    isIncomplete: false,
    items: [
      ...ranked,
      ...list([...choices, ...(takesSnippets ? snippetChoices(workspace, document, cursor) : [])]).items,
    ],
  });

  if (parsed.kind === 'profile') return withRanked(profileChoices(parsed.profile, cursor));
  if (!one) return withRanked([]);
  if (directive && before.length > 0) {
    // The value replaces all that follows the keyword.
    const { character } = position;
    const span = {
      start: Math.min(text.tokens.at(1)?.start ?? character, character),
      end: Math.max(text.code.end, character),
    };
    if (text.lineKind === LineKind.ProfileLine) return list(pathChoices(workspace, document), span);
    if (text.lineKind === LineKind.ExpectLine) return list(expectationChoices(one), span);
    return list(directive.value ? [keyword(directive.value)] : [], span);
  }
  const typeAt = before.at(1)?.kind === TokenKind.Colon ? 2 : 0;
  if (before.length === typeAt) {
    const isAmongTemplates = parsed.kind === 'judge' && cursor.line <= (one.profile?.templateLines.at(-1) ?? one.start);
    return withRanked([
      ...(one.profile && !isAmongTemplates ? typeChoices(one.profile) : []),
      ...(parsed.kind === 'instructions' && typeAt === 0 ? lineChoices(parsed) : []),
    ]);
  }
  const takesDependency =
    /^[a-z]$/i.test(before[typeAt].text) && (parsed.kind === 'instructions' || before.length === 1);
  return takesDependency ? list(dependencyChoices(document, one, cursor), cursor.span, true) : list([]);
}

/** Undefined in a comment. */
function cursorAt({ source }: Document, { line, character }: Position): Cursor | undefined {
  const text = source.line(line);
  if (text.comment && character > text.text.length - text.comment.length) return undefined;
  const current = text.tokens.find(
    ({ start, end, kind }) => start <= character && character <= end && kind !== TokenKind.Colon,
  );
  // A dependency whose brackets are still empty or open is completed inside them.
  const isInBrackets =
    current?.text.startsWith('(') && character > current.start && text.lineKind & LineKind.BrokenInstruction;
  const span =
    current && isInBrackets
      ? { start: current.start + 1, end: Math.max(current.end - (current.text.endsWith(')') ? 1 : 0), character) }
      : (current ?? { start: character, end: character });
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
  return !!one && (above === one.start || source.lineKindAt(above) === LineKind.Template);
}
