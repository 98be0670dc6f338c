/** The refactorings by name, and what they all require. */
import type { RefactoringName, Refusal } from '../../protocol';
import { numberAt } from '../../syntax/parser/parsed-program';
import { caseAt } from '../../workspace/analysis/analysis';
import type { Document } from '../../workspace/store/document';
import type { Workspace } from '../../workspace/workspace';
import type { Plan } from './refactoring-plan';
import { planLabelsToNumbers, planNumbersToLabels } from './relabel';
import { planDelete, planInsert, planMove } from './renumber';

export function planRefactoring(
  workspace: Workspace,
  document: Document,
  line: number,
  name: RefactoringName,
): Plan | Refusal {
  const one = caseAt(workspace.analyze(document), line);
  if (!one) return { refusal: 'There are no instructions here.' };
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
