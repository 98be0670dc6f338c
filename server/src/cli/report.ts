/** Prints problems as `file:line:column: error: text [code]`. */
import { FirstProblems } from '../syntax/problems/first-problems';
import { type Code, inOrder, isError, type Problem, SEVERITIES } from '../syntax/problems/problems';
import { counted, printable } from '../text/wording';
import type { Analysis } from '../workspace/analysis/analysis';
import type { Case } from '../workspace/analysis/cases';
import type { ProfileLink } from '../workspace/resolver/profile-link';
import { Document } from '../workspace/store/document';
import type { Inputs } from './inputs';
import { print, raiseStatus, say, Status } from './output';

/** How many problems of a file the commands other than `check` print. */
const BRIEF_LIMIT = 20;

/** A file that comes up again, under any name, is not reported again. */
export class Reporter {
  errors = 0;
  warnings = 0;
  /** Those of the warnings that are about an `expect` line. */
  failedExpects = 0;
  private readonly reported = new Set<string>();

  constructor(private readonly inputs: Inputs) {}

  /** The first problems of a document and of its profile. */
  report(analysis: Analysis): void {
    const cases = this.casesOf(analysis);
    while (!cases.next().done);
  }

  /** Goes through the cases, and reports as `report` does once it is past the last. */
  *casesOf(analysis: Analysis): Generator<Case> {
    const { document, parsed, link, cases } = analysis;
    if (link instanceof Document && this.isNew(link)) {
      const own = new FirstProblems(BRIEF_LIMIT);
      own.add(link.parsed.problems);
      this.printFirst(link, own);
    }
    // Only `check` looks at `expect`. And a judge may repeat a template, so that is nothing to tell someone who solves.
    const counts = (code: Code): boolean =>
      code !== 'expect-failed' && (code !== 'duplicate-template' || document.kind !== 'judge');
    const first = new FirstProblems(BRIEF_LIMIT, counts);
    if (document.kind === 'judge') first.add(parsed.problems);
    for (const one of cases) {
      for (const problems of one.problems) first.add(problems);
      yield one;
    }
    if (document.kind !== 'judge') first.add(parsed.problems);
    if (first.errors + first.others > 0 && this.isNew(document, link)) this.printFirst(document, first);
  }

  /** Every problem, none of them held once it is printed. */
  async reportAll({ document, parsed, link, cases }: Analysis): Promise<void> {
    if (link instanceof Document && this.isNew(link)) await this.printAll(link, link.parsed.problems.each());
    function* inCases(): Generator<Problem> {
      for (const { problems } of cases)
        if (problems.some(({ count }) => count)) yield* inOrder(problems.map((list) => list.each()));
    }
    if (this.isNew(document, link)) await this.printAll(document, inOrder([parsed.problems.each(), inCases()]));
  }

  private isNew(document: Document, link?: ProfileLink): boolean {
    const key = `${this.inputs.idOf(document)}\0${link instanceof Document ? this.inputs.idOf(link) : ''}`;
    return this.reported.size < this.reported.add(key).size;
  }

  private printFirst(document: Document, { listed, omitted, errors }: FirstProblems): void {
    for (const problem of listed) say(this.describe(document, problem));
    if (omitted)
      say(
        `${this.inputs.nameOf(document)}:1:1: note: Not shown: ${counted(omitted, 'more problem')}. 'bundling check' lists them all. [too-many-problems]`,
      );
    this.errors += errors;
    if (errors) raiseStatus(Status.FaultyInput);
  }

  private printAll(document: Document, problems: Iterable<Problem>): Promise<void> {
    return print(this.describeAll(document, problems), process.stderr);
  }

  private *describeAll(document: Document, problems: Iterable<Problem>): Generator<string> {
    for (const problem of problems) {
      if (isError(problem.code)) this.errors++;
      else this.warnings++;
      if (problem.code === 'expect-failed') this.failedExpects++;
      if (isError(problem.code) || problem.code === 'expect-failed') raiseStatus(Status.FaultyInput);
      yield `${printable(this.describe(document, problem))}\n`;
    }
  }

  private describe(document: Document, { code, line, span, message, firstLine }: Problem): string {
    const { inputs } = this;
    const place = inputs.placeOf(document, line, span.start);
    const first =
      firstLine === undefined ? '' : ` The first is on line ${inputs.placeOf(document, firstLine, 0).line}.`;
    return `${inputs.nameOf(document)}:${place.line}:${place.column}: ${SEVERITIES[code]}: ${message}${first} [${code}]`;
  }
}
