/** The templates of the pick list: the best ones to add, or the one that the person has typed. */
import type { RunSliced, Sliced } from '../../base/sliced';
import { type Addition, adviseOnMissing } from '../../core/advice/advice';
import { nameOf, type Profile, setOfTypes, takenTypeSet, type Template, typesIn } from '../../core/model/model';
import { packableWorkload } from '../../core/model/packable';
import type { Workload } from '../../core/model/workload';
import { totalUnder } from '../../core/solver/solver';
import { RunTable } from '../../core/solver/table';
import type { OfferedTemplate, Refusal } from '../../protocol';
import { faultOfTemplate } from '../../syntax/problems/check-template';
import { isError } from '../../syntax/problems/problems';
import { parseTemplate } from '../../syntax/scanner/line';
import { describeTotal } from '../../text/results';
import { quoted } from '../../text/wording';
import type { Document } from '../../workspace/store/document';
import type { Workspace } from '../../workspace/workspace';
import { describeAddition, describeTypes, obstacleToFigures } from '../shared/advice-text';
import { addTemplate } from '../shared/template-edits';

export async function additions(
  workspace: Workspace,
  document: Document,
  { line, template: typed }: { line: number; template?: string },
  run: RunSliced,
): Promise<{ additions: OfferedTemplate[] } | Refusal> {
  const totals = workspace.totalsAt(document, line);
  if (!totals) return { refusal: 'Open a profile or judge input to add a template to it.' };
  if (totals.programs.length === 0)
    return { refusal: 'No program in the workspace uses this profile, so no template can gain anything.' };
  const obstacle = obstacleToFigures(totals);
  if (obstacle) return { refusal: obstacle };
  const { adviceTask, workload, missingTypes } = totals;
  const { model: profile } = totals.profile;
  const template = typed === undefined ? undefined : parseTemplate(typed);
  const refusal = typed === undefined ? undefined : refusalOfTyped(profile, typed, template);
  if (refusal) return { refusal };

  const found =
    template !== undefined
      ? await run(() => weigh(profile, workload, template))
      : adviceTask
        ? (await run((progress) => adviceTask.run(progress)))?.additions
        : await run(() => adviseOnMissing(profile, workload));
  if (!found) return { refusal: 'The text changed while the gains were being worked out. Try again.' };
  const warning = template === undefined ? undefined : faultOfTemplate(profile, template)?.message;
  const missing = setOfTypes(missingTypes.map(({ type }) => type));
  return {
    additions: found.map((addition) => ({
      ...(adviceTask ? describeAddition(totals.total, addition) : describeFix(profile, missing, addition)),
      warning,
      edits: addTemplate(workspace, document, line, addition.template),
    })),
  };
}

function refusalOfTyped(profile: Profile, typed: string, template: Template | undefined): string | undefined {
  if (template === undefined)
    return `${quoted(typed)} is not a template. Write three type letters and a stop position, like 'MII 0'.`;
  if (profile.templates.includes(template)) return `${nameOf(template)} is in the profile already.`;
  const fault = faultOfTemplate(profile, template);
  return fault && isError(fault.code) ? fault.message : undefined;
}

function* weigh(profile: Profile, workload: Workload, template: Template): Sliced<Addition[]> {
  const table = new RunTable({ ...profile, templates: [...profile.templates, template] });
  return [{ template, result: yield* totalUnder(table, packableWorkload(workload, table.typeSet)) }];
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
    outcome: describeTotal(result) + (left ? `, still without ${describeTypes(typesIn(left))}` : ''),
  };
}
