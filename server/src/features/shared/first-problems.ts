import { FirstProblems } from '../../syntax/first-problems';
import { type Analysis, problemListsOf } from '../../workspace/analysis';

/** VS Code underlines no more than this many problems. */
export const PROBLEM_LIMIT = 500;

const known = new WeakMap<Analysis, FirstProblems>();

/** With room for the note that says how many are left out. */
export function firstProblemsOf(analysis: Analysis): FirstProblems {
  let first = known.get(analysis);
  if (first) return first;
  known.set(analysis, (first = new FirstProblems(PROBLEM_LIMIT - 1)));
  for (const problems of problemListsOf(analysis)) first.add(problems);
  return first;
}
