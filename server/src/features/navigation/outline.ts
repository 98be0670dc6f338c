import { type DocumentSymbol, SymbolKind } from 'vscode-languageserver-types';
import { letterOf, nameOf } from '../../core/model';
import { lineOf, type ProgramText } from '../../syntax/program-text';
import type { ProfileText } from '../../syntax/read-profile';
import { NOT_BLANK } from '../../syntax/shape';
import type { Source } from '../../syntax/source';
import { counted, printable } from '../../text/wording';
import type { Analysis, Case } from '../../workspace/analysis';
import { describeCase } from '../annotations/result';
import { rangeOf } from '../shared/text-edits';

/** Editors ask for the outline after every edit, so a list ends here, with an entry for the rest. */
const LIST_LIMIT = 2000;

export function outline({ document: { source }, reading, cases }: Analysis): DocumentSymbol[] {
  if (reading.kind === 'profile') return profileSymbols(source, reading.profile);
  if (reading.kind === 'judge')
    return capped(
      source,
      reading.starts,
      (start) => start,
      'case',
      (_, index) => caseSymbol(source, cases.kept[index]),
    );
  if (reading.kind === 'refused') return [];
  const { profileLine } = reading;
  const profile = profileLine
    ? [symbol(source, `profile ${printable(profileLine.value)}`, '', SymbolKind.File, profileLine.line)]
    : [];
  return [...profile, ...labelSymbols(source, reading.program)];
}

function profileSymbols(source: Source, { profile, templateLines, typeLines }: ProfileText): DocumentSymbol[] {
  return [
    ...[...typeLines].map(([type, { line, description }]) =>
      symbol(source, `type ${letterOf(type)}`, description, SymbolKind.TypeParameter, line),
    ),
    ...capped(
      source,
      templateLines,
      (line) => line,
      'template',
      (line, index) => symbol(source, nameOf(profile.templates[index]), '', SymbolKind.Struct, line),
    ),
  ];
}

function caseSymbol(source: Source, one: Case): DocumentSymbol {
  const whole = symbol(
    source,
    `Case ${one.index + 1}`,
    describeCase(one),
    SymbolKind.Module,
    one.start,
    source.previous(NOT_BLANK, one.end),
  );
  const children = sectionsOf(one).map(({ noun, count, first, last }) =>
    symbol(source, counted(count, noun), '', SymbolKind.Array, first, last),
  );
  return { ...whole, children };
}

/** The templates and the instructions of a judge case, where it has any. */
export function sectionsOf({ profile, program }: Case): { noun: string; count: number; first: number; last: number }[] {
  const lines = profile?.templateLines ?? [];
  const { length } = program.program;
  return [
    { noun: 'template', count: lines.length, first: lines[0], last: lines[lines.length - 1] },
    { noun: 'instruction', count: length, first: lineOf(program, 1), last: lineOf(program, length) },
  ].filter(({ count }) => count > 0);
}

function labelSymbols(source: Source, text: ProgramText): DocumentSymbol[] {
  const numbers = text.labels.array.filter((number) => number > 0).sort();
  return capped(
    source,
    numbers,
    (number) => lineOf(text, number),
    'label',
    (number) => {
      const line = lineOf(text, number);
      const detail = `instruction ${number}`;
      return symbol(source, source.line(line).tokens[0].text, detail, SymbolKind.Variable, line);
    },
  );
}

function capped<T>(
  source: Source,
  items: ArrayLike<T>,
  lineOfItem: (item: T) => number,
  noun: string,
  describe: (item: T, index: number) => DocumentSymbol,
): DocumentSymbol[] {
  const symbols = Array.from({ length: Math.min(items.length, LIST_LIMIT) }, (_, index) =>
    describe(items[index], index),
  );
  if (items.length <= LIST_LIMIT) return symbols;
  const name = counted(items.length - LIST_LIMIT, `more ${noun}`);
  return [...symbols, symbol(source, name, '', SymbolKind.Array, lineOfItem(items[LIST_LIMIT]))];
}

function symbol(
  source: Source,
  name: string,
  detail: string,
  kind: SymbolKind,
  line: number,
  lastLine = line,
): DocumentSymbol {
  const range = rangeOf(line, { start: 0, end: source.lineText(lastLine).length }, lastLine);
  return { name, detail, kind, range, selectionRange: rangeOf(line, source.line(line).code) };
}
