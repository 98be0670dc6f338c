import { memoize } from '../../base/cache';
import { FirstProblems } from '../../syntax/problems/first-problems';
import { type Analysis, problemListsOf } from '../../workspace/analysis/analysis';

/** VS Code underlines no more than this many problems. */
export const PROBLEM_LIMIT = 500;

/** With room for the note that says how many are left out. */
export const firstProblemsOf = memoize((analysis: Analysis): FirstProblems => {
  const first = new FirstProblems(PROBLEM_LIMIT - 1);
  for (const problems of problemListsOf(analysis)) first.add(problems);
  return first;
});
