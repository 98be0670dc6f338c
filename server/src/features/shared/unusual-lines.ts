/** Judge input that a judge would take, but whose line breaks are not those that the editor can put hints on. */
import { isError, LINE_START, type Problem } from '../../syntax/problems';
import { reflow } from '../../syntax/reflow';
import type { Analysis } from '../../workspace/analysis';
import { firstProblemsOf } from './first-problems';

const SMALL_TEXT = 100_000;
const MANY_ERRORS = 10;
/** Several times the length of a usual line. */
const LONG_LINE = 50;

const known = new WeakMap<Analysis, { text: string; problem: Problem } | undefined>();

/** The text in the usual lines, and one problem that stands for all those which the breaks cause. */
export function unusualLinesOf(analysis: Analysis): { text: string; problem: Problem } | undefined {
  const { document } = analysis;
  if (document.kind !== 'judge' || known.has(analysis)) return known.get(analysis);
  const { errors, listed } = firstProblemsOf(analysis);
  const text = errors > 0 && !isBeingTyped(analysis, errors) ? reflow(document.source)?.text : undefined;
  const { line = 0, span = LINE_START } = listed.find(({ code }) => isError(code)) ?? {};
  const message =
    'A judge would read this input, but the editor needs each header, template and instruction on a line of its own. Use the quick fix to break it into lines.';
  known.set(
    analysis,
    text === undefined ? undefined : { text, problem: { code: 'malformed-line', line, span, message } },
  );
  return known.get(analysis);
}

/** A large file of usual lines with only a few errors is being typed in, and is not worth a second reading at every key. */
function isBeingTyped({ document: { source }, reading }: Analysis, errors: number): boolean {
  const hasUsualLines = reading.kind !== 'refused' && source.length <= LONG_LINE * source.lineCount;
  return source.length >= SMALL_TEXT && hasUsualLines && errors <= MANY_ERRORS;
}
