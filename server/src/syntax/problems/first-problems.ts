import { byPlace, type CodeTest, isError, type Problem, type Problems } from './problems';

/** Picks the first problems of some lists, errors before others, and counts the rest. */
export class FirstProblems {
  errors = 0;
  others = 0;
  private readonly firstErrors: Problem[] = [];
  private readonly firstOthers: Problem[] = [];

  constructor(
    private readonly limit: number,
    private readonly counts: CodeTest = () => true,
  ) {}

  add(problems: Problems): void {
    if (problems.count === 0) return;
    this.errors += this.take(problems, isError, this.firstErrors);
    this.others += this.take(problems, (code) => !isError(code) && this.counts(code), this.firstOthers);
  }

  /** In the order of the text. */
  get listed(): Problem[] {
    return [...this.firstErrors, ...this.firstOthers].slice(0, this.limit).sort(byPlace);
  }

  get omitted(): number {
    return Math.max(this.errors + this.others - this.limit, 0);
  }

  private take(problems: Problems, passes: CodeTest, taken: Problem[]): number {
    if (taken.length < this.limit)
      for (const problem of problems.each(passes)) if (taken.push(problem) >= this.limit) break;
    return problems.countOf(passes);
  }
}
