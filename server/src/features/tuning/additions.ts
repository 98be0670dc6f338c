/** The best templates to add: for the pick list, and as completions on a new template line. */
import { type CompletionItem, CompletionItemKind } from 'vscode-languageserver-types';
import type { Advice } from '../../core/advice';
import { nameOf } from '../../core/model';
import { Packing } from '../../core/packing';
import type { OfferedTemplate, Refusal } from '../../protocol';
import { isError, type Problem } from '../../syntax/problems';
import { readCase } from '../../syntax/read-case';
import { Source } from '../../syntax/source';
import { describeChange, describeResult } from '../../text/results';
import { type Consult, type Subject, subjectFor } from '../../workspace/advice-store';
import { analyze, type Case, caseAt } from '../../workspace/analysis';
import type { Document } from '../../workspace/document';
import { usageAt } from '../../workspace/tally';
import type { Usage } from '../../workspace/usage';
import type { Workspace } from '../../workspace/workspace';
import { addTemplate, setCount } from '../shared/template-edits';
import { replace } from '../shared/text-edits';

export async function additions(
  workspace: Workspace,
  document: Document,
  line: number,
  consult: Consult,
): Promise<{ additions: OfferedTemplate[] } | Refusal> {
  const usage = usageAt(workspace, document, line, Infinity);
  if (!usage) return { refusal: 'Open a profile or judge input to add a template to it.' };
  if (usage.users.length === 0)
    return { refusal: 'No program in the workspace uses this profile, so there is nothing to gain on.' };
  const { subject } = usage;
  if (!subject)
    return {
      refusal: 'The gains cannot be exact while there are errors. Fix those in the profile and its programs first.',
    };
  const advice = await consult(subject);
  if (!advice) return { refusal: 'The text changed while the advice was being computed. Try again.' };
  return {
    additions: offers(advice).map(({ template, ...offer }) => ({
      ...offer,
      edits: addTemplate(workspace, document, line, template),
    })),
  };
}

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
  return offers(advice).map(({ name, gain, outcome }, rank) => ({
    label: name,
    labelDetails: { description: gain },
    detail: `${gain}: ${outcome}`,
    kind: CompletionItemKind.Struct,
    sortText: `0${rank}`,
    textEdit: replace(line, span, name),
    additionalTextEdits: setCount(document, one, 'templates', usage.profile.templateLines.length + 1),
  }));
}

function offers({ result, additions }: Advice): (Omit<OfferedTemplate, 'edits'> & { template: number })[] {
  return additions.map((addition) => ({
    template: addition.template,
    name: nameOf(addition.template),
    gain: describeChange(result, addition.result),
    outcome: describeResult(addition.result),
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
