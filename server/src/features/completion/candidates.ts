/** What completion can offer at each kind of place. */
import { type CompletionItem, CompletionItemKind } from 'vscode-languageserver-types';
import { letterOf, slotTypeSet, takenTypeSet, typesIn } from '../../core/model/model';
import type { InstructionFile } from '../../syntax/parser/parse-instructions';
import type { ParsedProfile } from '../../syntax/parser/parse-profile';
import { countAbove, labelsUpTo, lineOf } from '../../syntax/parser/parsed-program';
import { CLAUSE_NAMES, clauseOf, CLAUSES } from '../../syntax/scanner/clauses';
import type { Line, Span, Token } from '../../syntax/scanner/line';
import {
  DIRECTIVE_FORMS,
  DIRECTIVE_NAMES,
  type DirectiveForm,
  LineKind,
  START_MARK,
} from '../../syntax/scanner/line-kind';
import { spellPath } from '../../text/spelling';
import { shortened } from '../../text/wording';
import type { Case } from '../../workspace/analysis/cases';
import type { Document } from '../../workspace/store/document';
import type { Workspace } from '../../workspace/workspace';
import { profilePaths } from '../shared/profile-paths';

/** How many earlier instructions are offered at a time. Typing narrows the choice and brings up others. */
const DEPENDENCY_CHOICES = 100;

export interface Cursor {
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
export type Choice = Pick<CompletionItem, 'label' | 'kind' | 'detail'> & { readonly snippet?: string };

export function profileChoices(profile: ParsedProfile, { text, before }: Cursor): Choice[] {
  if (before.length === 0) return text.lineKind === LineKind.Template ? [] : [keyword('type')];
  if (text.lineKind !== LineKind.TypeLine) {
    const details = ['no stop', 'a stop after slot 1', 'a stop after slot 2'];
    const takesStop = before.length === 1 && /^[a-z]{3}$/i.test(before[0].text);
    return takesStop
      ? details.map((detail, stop) => ({ label: String(stop), kind: CompletionItemKind.Value, detail }))
      : [];
  }
  const slotTypes = typesIn(slotTypeSet(profile.model));
  if (before.length === 1)
    return slotTypes.filter((type) => !profile.typeLines.has(type)).map((type) => typeChoice(profile, type));
  const clauses = before.slice(2).map((token) => clauseOf(token.text));
  const clause = clauses.findLast(Boolean);
  const takes = clause ? CLAUSES[clause].takes : 'nothing';
  const needsValue = takes !== 'nothing' && clauses.at(-1) === clause;
  const value = (label: string): Choice => ({ label, kind: CompletionItemKind.Value });
  if (needsValue && takes === 'a number') return ['1', '2'].map(value);
  const named = before.map((token) => token.text.toUpperCase());
  const listed = named.slice(named.lastIndexOf('AT'));
  const slots = takes === 'slots' ? ['1', '2', '3'].filter((slot) => !listed.includes(slot)) : [];
  const takesType = takes === 'types' || (needsValue && takes === 'a type');
  const types = takesType ? slotTypes.filter((type) => !named.includes(letterOf(type))) : [];
  const keywords = needsValue ? [] : CLAUSE_NAMES.filter((name) => !clauses.includes(name));
  return [
    ...slots.map(value),
    ...types.map((type) => typeChoice(profile, type)),
    ...keywords.map((name) => ({ ...keyword(name), detail: CLAUSES[name].summary })),
  ];
}

/** What may start a line of an instruction file, beside an instruction. */
export function lineChoices({ directives }: InstructionFile): Choice[] {
  return [
    ...DIRECTIVE_NAMES.filter((name) => !directives[name]).map((name) => {
      const { value, summary }: DirectiveForm = DIRECTIVE_FORMS[name];
      return { ...keyword(value ? `${name} ${value}` : name), detail: summary };
    }),
    { ...keyword(START_MARK), detail: 'the next instruction starts a bundle' },
  ];
}

/** The types that some template takes. */
export function typeChoices(profile: ParsedProfile): Choice[] {
  return typesIn(takenTypeSet(profile.model)).map((type) => typeChoice(profile, type));
}

function typeChoice({ typeLines }: ParsedProfile, type: number): Choice {
  return { label: letterOf(type), kind: CompletionItemKind.TypeParameter, detail: typeLines.get(type)?.description };
}

export function pathChoices(workspace: Workspace, document: Document): Choice[] {
  return profilePaths(workspace, document).map((path) => ({ label: spellPath(path), kind: CompletionItemKind.File }));
}

/** The result, provided that only the unfinished `expect` line makes it provisional. */
export function expectationChoices({ packing, program, profile }: Case): Choice[] {
  if (!packing?.complete || !program.isWellFormed || profile?.document.parsed.problems.errors) return [];
  const { bundles, stops } = packing.result;
  return [{ label: `${bundles} ${stops}`, kind: CompletionItemKind.Value, detail: 'the result now' }];
}

export function keyword(label: string): Choice {
  return { label, kind: CompletionItemKind.Keyword };
}

/** Nearest first. An instruction is offered by its label if it has one, unless a number is being typed. */
export function dependencyChoices({ source }: Document, { program }: Case, { line, typed }: Cursor): Choice[] {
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
    const { instruction, text } = source.line(lineOf(program, number));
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
