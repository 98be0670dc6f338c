/** The templates of the pick list: the best ones to add, or the one that the person has typed. */
import { type Addition, adviseOnMissing } from '../../core/advice';
import { nameOf, type Profile, type Program, setOfTypes, takenTypeSet, type Template, typesIn } from '../../core/model';
import { packablePart } from '../../core/packable';
import { joinPrograms } from '../../core/program-arrays';
import type { Sliced } from '../../core/sliced';
import { solveInSlices } from '../../core/solver';
import { RunTable } from '../../core/table';
import type { OfferedTemplate, Refusal } from '../../protocol';
import { faultOfTemplate } from '../../syntax/check-template';
import { parseTemplate } from '../../syntax/line';
import { isError } from '../../syntax/problems';
import { describeResult } from '../../text/results';
import { quoted } from '../../text/wording';
import type { Consult, Run } from '../../workspace/advice-store';
import type { Document } from '../../workspace/document';
import { usageAt } from '../../workspace/tally';
import type { Workspace } from '../../workspace/workspace';
import { culpritOf, describeAddition, describeTypes } from '../shared/advice-text';
import { addTemplate } from '../shared/template-edits';

export async function additions(
  workspace: Workspace,
  document: Document,
  { line, template: typed }: { line: number; template?: string },
  helpers: { consult: Consult; run: Run },
): Promise<{ additions: OfferedTemplate[] } | Refusal> {
  const usage = usageAt(workspace, document, line, Infinity);
  if (!usage) return { refusal: 'Open a profile or judge input to add a template to it.' };
  if (usage.users.length === 0)
    return { refusal: 'No program in the workspace uses this profile, so there is nothing to gain on.' };
  if (usage.faulty)
    return {
      refusal: `The gains cannot be exact while there are errors. Fix those in ${quoted(culpritOf(usage), 80)} first.`,
    };
  const { subject, programs, missingTypes } = usage;
  const { profile } = usage.profile;
  const template = typed === undefined ? undefined : parseTemplate(typed);
  const refusal = typed === undefined ? undefined : refusalOfTyped(profile, typed, template);
  if (refusal) return { refusal };

  const found =
    template !== undefined
      ? await helpers.run(weigh(profile, programs, template))
      : subject
        ? (await helpers.consult(subject))?.additions
        : await helpers.run(adviseOnMissing(profile, programs));
  if (!found) return { refusal: 'The text changed while the gains were being worked out. Try again.' };
  const missing = setOfTypes(missingTypes.map(({ type }) => type));
  return {
    additions: found.map((addition) => ({
      ...(subject ? describeAddition(usage.total, addition) : describeFix(profile, missing, addition)),
      edits: addTemplate(workspace, document, line, addition.template),
    })),
  };
}

function refusalOfTyped(profile: Profile, typed: string, template: Template | undefined): string | undefined {
  if (template === undefined)
    return `${quoted(typed)} is no template. Write three type letters and a stop position, like 'MII 0'.`;
  if (profile.templates.includes(template)) return `${nameOf(template)} is in the profile already.`;
  const fault = faultOfTemplate(profile, template);
  return fault && isError(fault.code) ? fault.message : undefined;
}

function* weigh(profile: Profile, programs: readonly Program[], template: Template): Sliced<Addition[]> {
  const table = new RunTable({ ...profile, templates: [...profile.templates, template] });
  const result = yield* solveInSlices(table, packablePart(joinPrograms(programs), table.typeSet).program);
  return result ? [{ template, result }] : [];
}

/** There is no total to gain on while a type has no slot, so this says which types the template gives one. */
function describeFix(
  profile: Profile,
  missing: number,
  { template, result }: Addition,
): Omit<OfferedTemplate, 'edits'> {
  const taken = takenTypeSet({ ...profile, templates: [template] }) & missing;
  const left = missing & ~taken;
  return {
    name: nameOf(template),
    gain: taken ? `takes ${describeTypes(typesIn(taken))}` : 'takes no missing type',
    outcome: describeResult(result) + (left ? `, still without ${describeTypes(typesIn(left))}` : ''),
  };
}
