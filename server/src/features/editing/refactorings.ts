/** The refactorings by name, and what they all require. */
import type { Range, TextEdit } from 'vscode-languageserver-types';
import type { RefactoringName, Refusal } from '../../protocol';
import { numberAt } from '../../syntax/parser/parsed-program';
import { INSTRUCTIONS } from '../../syntax/scanner/line-kind';
import type { Source } from '../../syntax/scanner/source';
import { caseAt } from '../../workspace/analysis/analysis';
import type { Case } from '../../workspace/analysis/cases';
import { casesIn } from '../../workspace/numbering/numbering';
import type { Shift } from '../../workspace/numbering/shifts';
import type { Document } from '../../workspace/store/document';
import type { Workspace } from '../../workspace/workspace';
import { UNSETTLED } from '../shared/shifted-numbers';
import { planMove } from './move';
import type { Plan } from './refactoring-plan';
import { planLabelsToNumbers, planNumbersToLabels } from './relabel';
import { planDelete, planInsert, planRenumbering } from './renumber';

/** Beside the refactorings, the fix for the shifted numbers of one case, of all, and of those that a save may touch. */
export type PlanName = RefactoringName | 'renumber' | 'renumberAll' | 'renumberOnSave';

/** A plan whose edits the tracker of the numbers gets to know. `isChosen` is false if they are only listed in a menu. */
export interface ExpectedPlan extends Omit<Plan, 'edits'> {
  readonly edits: (isChosen?: boolean) => TextEdit[];
}

/** `where` is a line, or the selections. */
export function planRefactoring(
  workspace: Workspace,
  document: Document,
  where: number | readonly Range[],
  name: PlanName,
): ExpectedPlan | Refusal {
  const lines = typeof where === 'number' ? [where] : linesMeantBy(where, document.source);
  const [line] = lines;
  const analysis = workspace.analyze(document);
  const one = caseAt(analysis, line);
  if (!one) return { refusal: 'There are no instructions here.' };
  const [shifts, own] = [workspace.shiftsIn(document), workspace.shiftAt(document, line)];
  let settled: Shift[] = [];
  let plan: Plan | Refusal;
  if (name === 'renumber' || name === 'renumberAll' || name === 'renumberOnSave') {
    const wanted = {
      renumber: () => shifts.filter((shift) => shift === own),
      renumberAll: () => shifts.filter((shift) => !shift.isInDoubt),
      renumberOnSave: () => (shifts.length ? workspace.numbersOf(document).shiftsForSave() : []),
    }[name]();
    const isReadable = ({ caseIndex }: Shift): boolean =>
      casesIn(document)[caseIndex].problems.countOf((code) => code === 'malformed-line') === 0;
    settled = wanted.filter(isReadable);
    plan = planRenumbering(analysis, settled);
  } else {
    plan = own ? UNSETTLED : planFor(document, one, lines, name);
  }
  if ('refusal' in plan) return plan;
  const edits = (isChosen = true): TextEdit[] => {
    const [edit, fixed] = [plan.edits(), new Set(settled)];
    const unsettled = shifts.filter((shift) => !fixed.has(shift));
    // A person could make a single edit by hand while it is listed. So it is followed like theirs, which gives the same numbers.
    if (isChosen || edit.edits.length > 1) workspace.numbersOf(document).expect(edit, unsettled);
    return edit.edits;
  };
  return { ...plan, edits };
}

/**
 * The first instructions on the lines that an editor's own line commands would take: a selection that ends at the start of a
 * line leaves that line out. If there is none, the first line.
 */
function linesMeantBy(selections: readonly Range[], source: Source): number[] {
  const lines = selections.flatMap(({ start, end }) => {
    const after = end.line > start.line && end.character === 0 ? end.line : end.line + 1;
    const [first, second] = source.linesOf(INSTRUCTIONS, start.line, after);
    return [first, second].filter(Number.isInteger);
  });
  return lines.length ? [...new Set(lines)] : [selections[0].start.line];
}

function planFor(document: Document, one: Case, lines: readonly number[], name: RefactoringName): Plan | Refusal {
  if (!one.program.isWellFormed)
    return { refusal: 'Some lines have errors, so it is unclear which instruction a number means. Fix them first.' };

  if (name === 'numbersToLabels' || name === 'labelsToNumbers') {
    if (document.kind !== 'instructions')
      return { refusal: 'Judge input has no labels. Convert it to an instruction file first.' };
    return (name === 'numbersToLabels' ? planNumbersToLabels : planLabelsToNumbers)(document.source, one.program);
  }
  if (lines.length > 1) return { refusal: 'Several instructions are selected. Select one, or put the cursor on it.' };
  const selected = { document, case: one, number: numberAt(one.program, lines[0]) };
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
