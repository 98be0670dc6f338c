/** The refactorings by name, and what they all require. */
import type { RefactoringName, Refusal } from '../../protocol';
import { numberAt } from '../../syntax/parser/parsed-program';
import { caseAt } from '../../workspace/analysis/analysis';
import type { Case } from '../../workspace/analysis/cases';
import type { Document } from '../../workspace/store/document';
import type { Workspace } from '../../workspace/workspace';
import type { Plan } from './refactoring-plan';
import { planLabelsToNumbers, planNumbersToLabels } from './relabel';
import { planDelete, planInsert, planMove, planRenumbering } from './renumber';

/** Beside the refactorings, the fix for the shifted numbers of one case, and of all. */
export type PlanName = RefactoringName | 'renumber' | 'renumberAll';

export function planRefactoring(
  workspace: Workspace,
  document: Document,
  line: number,
  name: PlanName,
): Plan | Refusal {
  const analysis = workspace.analyze(document);
  const one = caseAt(analysis, line);
  if (!one) return { refusal: 'There are no instructions here.' };
  const scope = name === 'renumberAll' ? undefined : one.program;
  const shifts = workspace.numbers.shiftsIn(document).filter(({ program }) => !scope || program === scope);
  const plan =
    name !== 'renumber' && name !== 'renumberAll'
      ? planFor(document, one, line, name)
      : shifts.length
        ? planRenumbering(analysis, shifts)
        : { refusal: 'No number has shifted.' };
  return 'refusal' in plan ? plan : { ...plan, edits: () => workspace.numbers.trust(document, plan.edits(), scope) };
}

function planFor(document: Document, one: Case, line: number, name: RefactoringName): Plan | Refusal {
  if (!one.program.sound)
    return { refusal: 'Some lines have errors, so it is unclear which instruction a number means. Fix them first.' };

  if (name === 'numbersToLabels' || name === 'labelsToNumbers') {
    if (document.kind !== 'instructions')
      return { refusal: 'Judge input has no labels. Convert it to an instruction file first.' };
    return (name === 'numbersToLabels' ? planNumbersToLabels : planLabelsToNumbers)(document.source, one.program);
  }
  const selected = { document, case: one, number: numberAt(one.program, line) };
  if (selected.number === 0) return { refusal: 'Put the cursor on an instruction.' };
  switch (name) {
    case 'insertAbove':
      return planInsert(selected, 'above');
    case 'insertBelow':
      return planInsert(selected, 'below');
    case 'delete':
      return planDelete(selected, false);
    case 'deleteAndDropDependencies':
      return planDelete(selected, true);
    case 'moveUp':
      return planMove(selected, 'up');
    case 'moveDown':
      return planMove(selected, 'down');
  }
}
