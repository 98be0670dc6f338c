/** The best templates to add, as completions on a new template line. */
import { type CompletionItem, CompletionItemKind } from 'vscode-languageserver-types';
import type { RunSliced, Task } from '../../base/sliced';
import type { Advice } from '../../core/advice/advice';
import { Packing } from '../../core/packing/packing';
import { parseCase } from '../../syntax/parser/parse-case';
import { isError, type Problem } from '../../syntax/problems/problems';
import { Source } from '../../syntax/scanner/source';
import { caseAt } from '../../workspace/analysis/analysis';
import type { Case } from '../../workspace/analysis/cases';
import type { Document } from '../../workspace/store/document';
import { adviceTaskFor } from '../../workspace/totals/advice-cache';
import type { ProfileTotals } from '../../workspace/totals/profile-totals';
import type { Workspace } from '../../workspace/workspace';
import { describeAddition } from '../shared/advice-text';
import { setCount } from '../shared/template-edits';
import { replace } from '../shared/text-edits';

/** For a line that is empty or half typed. The gains are those of the text without that line. Undefined if an edit came first. */
export async function templateCompletions(
  workspace: Workspace,
  document: Document,
  line: number,
  run: RunSliced,
): Promise<CompletionItem[] | undefined> {
  const totals = workspace.totalsAt(document, line);
  if (totals?.isCounting) return undefined;
  const one = caseAt(workspace.analyze(document), line);
  const task = totals && (totals.adviceTask ?? (one ? caseWithout(document, one, line) : profileWithout(totals, line)));
  if (!totals || !task) return [];
  const advice = await run((progress) => task.run(progress));
  if (!advice) return undefined;
  const { code, tokens } = document.source.line(line);
  const span = tokens.length ? code : { start: 0, end: document.source.lineText(line).search(/\S|$/) };
  return advice.additions
    .map((addition) => describeAddition(advice.result, addition))
    .map(({ name, gain, outcome }, rank) => ({
      label: name,
      labelDetails: { description: gain },
      detail: `${gain}: ${outcome}`,
      kind: CompletionItemKind.Struct,
      sortText: `0${rank}`,
      textEdit: replace(line, span, name),
      additionalTextEdits: setCount(document, one, 'templates', totals.profile.templateLines.length + 1),
    }));
}

/** A half-typed line adds no template, so the packings stand, provided that it is the only fault. */
function profileWithout({ document, programs, packings }: ProfileTotals, line: number): Task<Advice> | undefined {
  const [fault] = document.parsed.problems.each(isError) as Iterable<Problem | undefined>;
  const isOnlyFault = document.parsed.problems.errors === 1 && fault?.line === line;
  const areSound = programs.every(
    (solved) => solved.case.packing?.complete && solved.document.parsed.problems.errors === 0,
  );
  return isOnlyFault && areSound && packings.length ? adviceTaskFor(packings) : undefined;
}

/** In a judge case a half-typed template may pass for an instruction, so the case is read again without it. */
function caseWithout(
  { source }: Document,
  { start, end, packing: earlier }: Case,
  line: number,
): Task<Advice> | undefined {
  const lines = Array.from({ length: end - start }, (_, at) =>
    start + at === line ? '' : source.lineText(start + at),
  );
  const rest = new Source(lines.join('\n'));
  const { profile, program, problems } = parseCase(rest, { start: 0, end: lines.length });
  const countColumn = rest.line(0).code.start;
  // The completion itself corrects the count of templates.
  const isErrorFree =
    problems.errors <= 1 &&
    [...problems.each(isError)].every((one) => one.code === 'count-mismatch' && one.span.start === countColumn);
  const packing = isErrorFree ? new Packing(profile.model, program.model, earlier) : undefined;
  return packing?.complete ? adviceTaskFor([packing]) : undefined;
}
