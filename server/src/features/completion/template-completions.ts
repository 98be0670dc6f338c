/** The best templates to add, as completions on a new template line. */
import { type CompletionItem, CompletionItemKind } from 'vscode-languageserver-types';
import { Packing } from '../../core/packing';
import { isError, type Problem } from '../../syntax/problems';
import { readCase } from '../../syntax/read-case';
import { Source } from '../../syntax/source';
import { type Consult, type Subject, subjectFor } from '../../workspace/advice-store';
import { analyze, caseAt } from '../../workspace/analysis';
import type { Case } from '../../workspace/cases';
import type { Document } from '../../workspace/document';
import { usageAt } from '../../workspace/tally';
import type { Usage } from '../../workspace/usage';
import type { Workspace } from '../../workspace/workspace';
import { describeAddition } from '../shared/advice-text';
import { setCount } from '../shared/template-edits';
import { replace } from '../shared/text-edits';

/** For a line that is empty or half typed. The gains are those of the text without that line. Undefined if an edit came first. */
export async function templateCompletions(
  workspace: Workspace,
  document: Document,
  line: number,
  consult: Consult,
): Promise<CompletionItem[] | undefined> {
  const usage = usageAt(workspace, document, line);
  if (usage?.isCounting) return undefined;
  const one = caseAt(analyze(workspace, document), line);
  const subject = usage && (usage.subject ?? (one ? caseWithout(document, one, line) : profileWithout(usage, line)));
  if (!usage || !subject) return [];
  const advice = await consult(subject);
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
      additionalTextEdits: setCount(document, one, 'templates', usage.profile.templateLines.length + 1),
    }));
}

/** A half-typed line adds no template, so the packings stand, provided that it is the only fault. */
function profileWithout({ document, users, packings }: Usage, line: number): Subject | undefined {
  const [fault] = document.reading.problems.each(isError) as Iterable<Problem | undefined>;
  const isOnlyFault = document.reading.problems.errors === 1 && fault?.line === line;
  const areSound = users.every((user) => user.case.packing?.complete && user.document.reading.problems.errors === 0);
  return isOnlyFault && areSound && packings.length ? subjectFor(packings) : undefined;
}

/** In a judge case a half-typed template may pass for an instruction, so the case is read again without it. */
function caseWithout({ source }: Document, { start, end, packing: earlier }: Case, line: number): Subject | undefined {
  const lines = Array.from({ length: end - start }, (_, at) =>
    start + at === line ? '' : source.lineText(start + at),
  );
  const rest = new Source(lines.join('\n'));
  const { profile, program, problems } = readCase(rest, { start: 0, end: lines.length });
  const templateCount = rest.line(0).code.start;
  // The completion itself corrects the count of templates.
  const isSound =
    problems.errors <= 1 &&
    [...problems.each(isError)].every((one) => one.code === 'count-mismatch' && one.span.start === templateCount);
  const packing = isSound ? new Packing(profile.profile, program.program, earlier) : undefined;
  return packing?.complete ? subjectFor([packing]) : undefined;
}
