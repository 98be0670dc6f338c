/** What a scanned line looks like, whatever kind of file it stands in. The kinds are bits, so that they make sets. */
import { makeTemplate, type Template } from '../../core/model/model';
import { isDigit, type Scanner, TokenKind, typeOfLetter } from './scanner';

export const enum LineKind {
  Blank = 1 << 0,
  /** A type and one number: the contest's form of an instruction. */
  Plain = 1 << 1,
  /** Any other well-formed instruction. */
  Instruction = 1 << 2,
  Template = 1 << 3,
  /** One number. */
  Count = 1 << 4,
  /** Two numbers. */
  Header = 1 << 5,
  ProfileLine = 1 << 6,
  ExpectLine = 1 << 7,
  TypeLine = 1 << 8,
  /** Starts with a digit, but is neither a count nor a header. */
  BrokenNumbers = 1 << 9,
  /** Starts with a label or a type, but is no instruction. */
  BrokenInstruction = 1 << 10,
  Other = 1 << 11,
  /** `---`, perhaps with a title. */
  Start = 1 << 12,
  OrderLine = 1 << 13,
  WeightLine = 1 << 14,
}

export interface DirectiveForm {
  readonly lineKind: LineKind;
  /** The only value that it takes, if there is just one. */
  readonly value?: string;
  /** For completion. */
  readonly summary: string;
  /** For its hover. Without one, the hover describes the program's result. */
  readonly meaning?: string;
}

/** The lines that say something about a whole instruction file. Everything that spells or explains one reads this. */
export const DIRECTIVE_FORMS = {
  profile: { lineKind: LineKind.ProfileLine, summary: 'the file with the templates' },
  expect: { lineKind: LineKind.ExpectLine, summary: 'the result that a check demands' },
  order: {
    lineKind: LineKind.OrderLine,
    value: 'free',
    summary: 'other orders may be proposed',
    meaning:
      "The line 'order free' promises that the file lists every constraint on the order, so that other orders may be proposed. " +
      "Some instructions need no stop, but must stay after another: for example, one that overwrites a register that x reads. Write that as 'A (x)'.",
  },
  weight: {
    lineKind: LineKind.WeightLine,
    summary: 'how often the program runs',
    meaning:
      'The weight says how often this program runs, in proportion to the others. In every total, a program of weight 3 counts as three copies of it would. ' +
      'A program of weight 0 must still be packed, but does not count. Its own result and hints are never weighted.',
  },
} as const satisfies Record<string, DirectiveForm>;

export type DirectiveName = keyof typeof DIRECTIVE_FORMS;

export const DIRECTIVE_NAMES = Object.keys(DIRECTIVE_FORMS) as DirectiveName[];

export function formOfDirective(lineKind: LineKind): DirectiveForm | undefined {
  return Object.values(DIRECTIVE_FORMS).find((form) => form.lineKind === lineKind);
}

export const INSTRUCTIONS = LineKind.Plain | LineKind.Instruction;
export const NUMBERS = LineKind.Count | LineKind.Header | LineKind.BrokenNumbers;
export const DIRECTIVES = DIRECTIVE_NAMES.reduce((set, name) => set | DIRECTIVE_FORMS[name].lineKind, 0);
export const NOT_BLANK = ~LineKind.Blank;

export const START_MARK = '---';

const KEYWORDS = new Map<string, LineKind>([
  ...DIRECTIVE_NAMES.map((name) => [name, DIRECTIVE_FORMS[name].lineKind] as const),
  ['type', LineKind.TypeLine],
]);

export function lineKindOf(line: Scanner): LineKind {
  const { count, kinds } = line;
  if (count === 0) return LineKind.Blank;
  if (count === 2 && kinds[1] === TokenKind.Number && typeAt(line, 0) >= 0) return LineKind.Plain;
  return rarerLineKindOf(line);
}

function rarerLineKindOf(line: Scanner): LineKind {
  const { count, kinds } = line;
  if (isDigit(line.codes[line.starts[0]])) {
    if (count > 2 || kinds[0] !== TokenKind.Number || kinds[count - 1] !== TokenKind.Number)
      return LineKind.BrokenNumbers;
    return count === 1 ? LineKind.Count : LineKind.Header;
  }
  if (line.text.startsWith(START_MARK, line.starts[0])) return LineKind.Start;
  const type = typeToken(line);
  if (type > 0 || typeAt(line, 0) >= 0) {
    if (kinds[0] !== TokenKind.Word || type >= count || typeAt(line, type) < 0) return LineKind.BrokenInstruction;
    for (let token = type + 1; token < count; token++)
      if (kinds[token] > TokenKind.Bracketed) return LineKind.BrokenInstruction;
    return LineKind.Instruction;
  }
  if (templateOf(line) >= 0) return LineKind.Template;
  return KEYWORDS.get(line.textOf(0).toLowerCase()) ?? LineKind.Other;
}

/** Which token of an instruction is its type: the third after a label, else the first. */
export function typeToken(line: Scanner): number {
  return line.count > 1 && line.kinds[1] === TokenKind.Colon ? 2 : 0;
}

/** The type that a token of one letter names, or -1. */
export function typeAt(line: Scanner, token: number): number {
  return line.ends[token] - line.starts[token] === 1 ? typeOfLetter(line.codes[line.starts[token]]) : -1;
}

/** The template on the line, or -1. */
export function templateOf(line: Scanner): Template {
  const { codes, kinds, values } = line;
  const start = line.starts[0];
  if (line.count !== 2 || line.ends[0] - start !== 3 || kinds[1] !== TokenKind.Number || values[1] > 2) return -1;
  const [first, second, third] = [
    typeOfLetter(codes[start]),
    typeOfLetter(codes[start + 1]),
    typeOfLetter(codes[start + 2]),
  ];
  return (first | second | third) < 0 ? -1 : makeTemplate(first, second, third, values[1]);
}
