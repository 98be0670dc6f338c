import {
  type CompletionItem,
  CompletionItemKind,
  type CompletionList,
  type Position,
} from 'vscode-languageserver-types';
import { letterOf, slotTypeSet, takersOf, typesIn } from '../core/model';
import { type Line, parseLine, type Span, type Token } from '../syntax/line';
import { countAbove, labelsUpTo, lineOf } from '../syntax/program-text';
import { spellPath } from '../syntax/read-instructions';
import type { ProfileText } from '../syntax/read-profile';
import { TokenKind } from '../syntax/scanner';
import { NOT_BLANK, Shape } from '../syntax/shape';
import { shortened } from '../syntax/wording';
import type { Consult } from '../workspace/advice-store';
import { analyze, type Case, caseAt } from '../workspace/analysis';
import type { Document } from '../workspace/document';
import type { Workspace } from '../workspace/workspace';
import { templateCompletions } from './additions';
import { replace } from './edits';
import { profilePaths } from './profile-paths';

/** How many earlier instructions are offered at a time. Typing narrows the choice and brings up others. */
const DEPENDENCY_CHOICES = 100;

interface Cursor {
  readonly line: number;
  readonly text: Line;
  /** The finished tokens to its left. */
  readonly before: readonly Token[];
  /** The token that it is in or ends, or its own empty place. */
  readonly span: Span;
  /** The part of that token to its left. */
  readonly typed: string;
}

/** Best first. */
type Choice = Pick<CompletionItem, 'label' | 'kind' | 'detail'>;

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
  if (text.shape === Shape.ProfileLine && before.length > 0) {
    const span = {
      start: text.tokens.at(1)?.start ?? position.character,
      end: Math.max(text.code.end, position.character),
    };
    return list(
      profilePaths(workspace, document).map((path) => ({ label: spellPath(path), kind: CompletionItemKind.File })),
      span,
    );
  }
  if (text.shape === Shape.ExpectLine && before.length === 1) {
    const result =
      one.packing?.complete && one.program.sound && !one.profile?.document.reading.problems.errors
        ? one.packing.result
        : undefined;
    const span = { start: cursor.span.start, end: Math.max(text.code.end, position.character) };
    return list(
      result
        ? [{ label: `${result.bundles} ${result.stops}`, kind: CompletionItemKind.Value, detail: 'the result now' }]
        : [],
      span,
    );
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

function profileChoices(profile: ProfileText, { text, before }: Cursor): Choice[] {
  if (before.length === 0) return text.shape === Shape.Template ? [] : [keyword('type')];
  if (text.shape !== Shape.TypeLine) {
    const details = ['no stop', 'a stop after slot 1', 'a stop after slot 2'];
    const takesStop = before.length === 1 && /^[a-z]{3}$/i.test(before[0].text);
    return takesStop
      ? details.map((detail, stop) => ({ label: String(stop), kind: CompletionItemKind.Value, detail }))
      : [];
  }
  const slotTypes = typesIn(slotTypeSet(profile.profile));
  if (before.length === 1)
    return slotTypes.filter((type) => !profile.typeLines.has(type)).map((type) => typeChoice(profile, type));
  if (!before.some((token) => token.text.toLowerCase() === 'fits')) return [keyword('fits')];
  const named = before.map((token) => token.text.toUpperCase());
  return slotTypes.filter((type) => !named.includes(letterOf(type))).map((type) => typeChoice(profile, type));
}

/** The types that some template takes. */
function typeChoices(profile: ProfileText): Choice[] {
  const types = typesIn(slotTypeSet(profile.profile)).flatMap((slot) => takersOf(profile.profile, slot));
  return [...new Set(types)].sort((a, b) => a - b).map((type) => typeChoice(profile, type));
}

function typeChoice({ typeLines }: ProfileText, type: number): Choice {
  return { label: letterOf(type), kind: CompletionItemKind.TypeParameter, detail: typeLines.get(type)?.description };
}

function keyword(label: string): Choice {
  return { label, kind: CompletionItemKind.Keyword };
}

/** Nearest first. An instruction is offered by its label if it has one, unless a number is being typed. */
function dependencyChoices({ source }: Document, { program }: Case, { line, typed }: Cursor): Choice[] {
  const earlier = countAbove(program, line);
  const isNumber = /^\d/.test(typed);
  const numbers: number[] = [];
  if (typed === '' || isNumber) {
    for (let number = earlier; number > 0 && numbers.length < DEPENDENCY_CHOICES; number--) {
      if (String(number).startsWith(typed)) numbers.push(number);
    }
  } else {
    const wanted = typed.toLowerCase();
    for (const [name, number] of labelsUpTo(source, program, earlier)) {
      if (name.toLowerCase().includes(wanted)) numbers.push(number);
    }
    numbers.sort((a, b) => b - a).splice(DEPENDENCY_CHOICES);
  }
  const choices = numbers.map((number): Choice => {
    const { instruction, text } = parseLine(source.lineText(lineOf(program, number)));
    const label = isNumber ? undefined : instruction?.label?.text;
    const summary = shortened(
      text
        .slice(label ? instruction?.type.start : 0)
        .trim()
        .replace(/\s+/g, ' '),
      40,
    );
    return label
      ? { label, kind: CompletionItemKind.Variable, detail: `${number}: ${summary}` }
      : { label: String(number), kind: CompletionItemKind.Reference, detail: summary };
  });
  return '0'.startsWith(typed)
    ? [...choices, { label: '0', kind: CompletionItemKind.Value, detail: 'no dependency' }]
    : choices;
}
