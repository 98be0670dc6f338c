import { type DocumentSymbol, SymbolKind } from 'vscode-languageserver-types';
import { firstIndex } from '../../base/binary-search';
import { letterOf, nameOf } from '../../core/model/model';
import type { ParsedProfile } from '../../syntax/parser/parse-profile';
import { lineOf, type ParsedProgram } from '../../syntax/parser/parsed-program';
import { NOT_BLANK } from '../../syntax/scanner/line-kind';
import type { Source } from '../../syntax/scanner/source';
import { counted, printable } from '../../text/wording';
import type { Analysis } from '../../workspace/analysis/analysis';
import type { Case } from '../../workspace/analysis/cases';
import { measureSections, type Section, titledSections } from '../../workspace/analysis/sections';
import { describeCase, describeSection } from '../shared/result';
import { rangeOf } from '../shared/text-edits';

/** Editors ask for the outline after every edit, so a list ends here, with an entry for the rest. */
const LIST_LIMIT = 2000;
/** Enough for the functions of a large program. */
const SECTION_LIMIT = 10_000;

export function outline({ document: { source }, parsed, cases }: Analysis): DocumentSymbol[] {
  if (parsed.kind === 'profile') return profileSymbols(source, parsed.profile);
  if (parsed.kind === 'judge')
    return capped(
      source,
      parsed.starts,
      (start) => start,
      'case',
      (_, index) => caseSymbol(source, cases.kept[index]),
    );
  if (parsed.kind === 'refused') return [];
  const profileLine = parsed.directives.profile;
  const profile = profileLine
    ? [symbol(source, `profile ${printable(profileLine.value)}`, '', SymbolKind.File, profileLine.line)]
    : [];
  const sections = titledSections(source);
  if (sections.length === 0)
    return [...profile, ...labelSymbols(source, parsed.program, labelledNumbers(parsed.program))];
  return [...profile, ...sectionSymbols(source, cases.kept[0], sections)];
}

function profileSymbols(source: Source, { model: profile, templateLines, typeLines }: ParsedProfile): DocumentSymbol[] {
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
  const children = partsOfCase(one).map(({ noun, count, first, last }) =>
    symbol(source, counted(count, noun), '', SymbolKind.Array, first, last),
  );
  return { ...whole, children };
}

/** The templates and the instructions of a judge case, where it has any. */
export function partsOfCase({
  profile,
  program,
}: Case): { noun: string; count: number; first: number; last: number }[] {
  const lines = profile?.templateLines ?? [];
  const { length } = program.model;
  return [
    { noun: 'template', count: lines.length, first: lines[0], last: lines[lines.length - 1] },
    { noun: 'instruction', count: length, first: lineOf(program, 1), last: lineOf(program, length) },
  ].filter(({ count }) => count > 0);
}

/** Labels stand under their sections, unless there are so many that they would bury them. */
function sectionSymbols(
  source: Source,
  { program: text, packing, provisional }: Case,
  sections: readonly Section[],
): DocumentSymbol[] {
  const measured = measureSections(source, text, packing, sections).slice(-sections.length);
  const labelled = text.labels.length > 4 * LIST_LIMIT ? undefined : labelledNumbers(text);
  const labels = labelled && labelled.length <= LIST_LIMIT ? labelSymbols(source, text, labelled) : [];
  const labelsIn = (first: number, last: number): DocumentSymbol[] =>
    labels.slice(
      ...[first, last + 1].map((line) => firstIndex(labels.length, (at) => labels[at].range.start.line >= line)),
    );
  const describe = ({ title, first, last }: Section, index: number): DocumentSymbol => ({
    ...symbol(source, title, describeSection(measured[index], provisional), SymbolKind.Function, first, last),
    children: labelsIn(first, last),
  });
  return [
    ...labelsIn(0, sections[0].first),
    ...capped(source, sections, ({ first }) => first, 'section', describe, SECTION_LIMIT),
  ];
}

function labelledNumbers({ labels }: ParsedProgram): Int32Array {
  return labels.filter((number) => number > 0).sort();
}

function labelSymbols(source: Source, program: ParsedProgram, numbers: Int32Array): DocumentSymbol[] {
  return capped(
    source,
    numbers,
    (number) => lineOf(program, number),
    'label',
    (number) => {
      const line = lineOf(program, number);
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
  limit = LIST_LIMIT,
): DocumentSymbol[] {
  const symbols = Array.from({ length: Math.min(items.length, limit) }, (_, index) => describe(items[index], index));
  if (items.length <= limit) return symbols;
  const name = counted(items.length - limit, `more ${noun}`);
  return [...symbols, symbol(source, name, '', SymbolKind.Array, lineOfItem(items[limit]))];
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
