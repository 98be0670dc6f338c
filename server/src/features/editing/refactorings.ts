/** The refactorings by name, and what they all require. */
import type { TextEdit } from 'vscode-languageserver-types';
import type { RefactoringName, Refusal } from '../../protocol';
import { numberAt } from '../../syntax/parser/parsed-program';
import { caseAt } from '../../workspace/analysis/analysis';
import type { Case } from '../../workspace/analysis/cases';
import type { Shift } from '../../workspace/numbering/shifts';
import type { Document } from '../../workspace/store/document';
import type { Workspace } from '../../workspace/workspace';
import { UNSETTLED } from '../shared/shifted-numbers';
import { planMove } from './move';
import type { Plan } from './refactoring-plan';
import { planLabelsToNumbers, planNumbersToLabels } from './relabel';
import { planDelete, planInsert, planRenumbering } from './renumber';

/** Beside the refactorings, the fix for the shifted numbers of one case, and of all. */
export type PlanName = RefactoringName | 'renumber' | 'renumberAll';

export function planRefactoring(
  workspace: Workspace,
  document: Document,
  line: number,
  name: PlanName,
): Plan<TextEdit[]> | Refusal {
  const analysis = workspace.analyze(document);
  const one = caseAt(analysis, line);
  if (!one) return { refusal: 'There are no instructions here.' };
  const [shifts, own] = [workspace.shiftsIn(document), workspace.shiftAt(document, line)];
  // `renumberAll` runs unasked when the file is saved, so it leaves alone what a person has to decide.
  const isCertain = ({ isInDoubt, caseIndex }: Shift): boolean =>
    !isInDoubt && !analysis.cases.kept[caseIndex].program.broken;
  const settled = shifts.filter((shift) => (name === 'renumberAll' ? isCertain(shift) : shift === own));
  const plan =
    name === 'renumber' || name === 'renumberAll'
      ? planRenumbering(analysis, settled)
      : own
        ? UNSETTLED
        : planFor(document, one, line, name);
  if ('refusal' in plan) return plan;
  const edits = (): TextEdit[] => {
    const edit = plan.edits();
    workspace.numbersOf(document).expect(
      edit,
      shifts.filter((shift) => !settled.includes(shift)),
    );
    return edit.edits;
  };
  return { ...plan, edits };
}

function planFor(document: Document, one: Case, line: number, name: RefactoringName): Plan | Refusal {
  if (!one.program.isWellFormed)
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
