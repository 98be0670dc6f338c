/** Prints problems as `file:line:column: error: text [code]`. */
import { errorCount, mergeProblems, type Problem, type Problems, SEVERITIES } from '../syntax/problems';
import { counted, printable } from '../text/wording';
import type { Analysis } from '../workspace/analysis';
import { Document } from '../workspace/document';
import type { Inputs } from './inputs';
import { raiseStatus, say, Status } from './output';

/** How many problems of a file the commands other than `check` print. */
export const BRIEF_LIMIT = 20;

export class Reporter {
  errors = 0;
  warnings = 0;
  private readonly reported = new Set<string>();

  constructor(
    private readonly inputs: Inputs,
    /** Only `check` looks at `expect`. */
    private readonly checksExpectations = false,
  ) {}

  /** The problems of a document and of its profile. A file that comes up again is not reported again. */
  report({ document, link, problems }: Analysis): void {
    if (link instanceof Document) this.reportFile(link, [link.reading.problems]);
    this.reportFile(document, problems);
  }

  private reportFile(document: Document, lists: readonly Problems[]): void {
    if (this.reported.has(document.key)) return;
    this.reported.add(document.key);
    const name = this.inputs.nameOf(document);
    const { listed: all, omitted } = mergeProblems(lists, this.inputs.workspace.problemLimit);
    const listed = all.filter(({ code }) => this.checksExpectations || code !== 'expect-failed');
    for (let at = 0; at < listed.length; at += 1000) {
      process.stderr.write(
        listed
          .slice(at, at + 1000)
          .map((problem) => `${printable(describe(name, document, problem))}\n`)
          .join(''),
      );
    }
    if (omitted)
      say(
        `${name}:1:1: note: Not shown: ${counted(omitted, 'more problem')}. 'bundling check' lists them all. [too-many-problems]`,
      );
    const errors = errorCount(lists);
    this.errors += errors;
    this.warnings += listed.length + omitted - errors;
    if (errors || listed.some(({ code }) => code === 'expect-failed')) raiseStatus(Status.FaultyInput);
  }
}

/** Columns count characters, from 1. */
function describe(
  name: string,
  { source, reading }: Document,
  { code, line, span, message, firstLine }: Problem,
): string {
  const column =
    reading.kind === 'refused' ? span.start : Array.from(source.lineText(line).slice(0, span.start)).length;
  const first = firstLine === undefined ? '' : ` The first is on line ${firstLine + 1}.`;
  return `${name}:${line + 1}:${column + 1}: ${SEVERITIES[code]}: ${message}${first} [${code}]`;
}
