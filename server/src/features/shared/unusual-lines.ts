/** Judge input that a judge would take, but whose line breaks are not those that the editor can put hints on. */
import { memoize } from '../../base/cache';
import { reflow } from '../../syntax/parser/reflow';
import { isError, LINE_START, type Problem } from '../../syntax/problems/problems';
import type { Analysis } from '../../workspace/analysis/analysis';
import { firstProblemsOf } from './first-problems';

const SMALL_TEXT = 100_000;
const MANY_ERRORS = 10;
/** Several times the length of a usual line. */
const LONG_LINE = 50;

/** The text in the usual lines, and one problem that stands for all those which the breaks cause. */
export const unusualLinesOf = memoize((analysis: Analysis): { text: string; problem: Problem } | undefined => {
  const { document } = analysis;
  if (document.kind !== 'judge') return undefined;
  const { errors, listed } = firstProblemsOf(analysis);
  const text = errors > 0 && !isBeingTyped(analysis, errors) ? reflow(document.source)?.text : undefined;
  const { line = 0, span = LINE_START } = listed.find(({ code }) => isError(code)) ?? {};
  const message =
    'A judge would read this input, but the editor needs each header, template and instruction on a line of its own. Use the quick fix to break it into lines.';
  return text === undefined ? undefined : { text, problem: { code: 'malformed-line', line, span, message } };
});

/** A large file of usual lines with only a few errors is being typed in, and is not worth a second reading at every key. */
function isBeingTyped({ document: { source }, parsed }: Analysis, errors: number): boolean {
  const hasShortLines = parsed.kind !== 'refused' && source.length <= LONG_LINE * source.lineCount;
  return source.length >= SMALL_TEXT && hasShortLines && errors <= MANY_ERRORS;
}
