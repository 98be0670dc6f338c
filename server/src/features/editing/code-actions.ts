import {
  type CodeAction,
  type CodeActionContext,
  CodeActionKind,
  CodeActionTriggerKind,
  type Range,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver-types';
import { FIX_ALL, type RefactoringName, REFACTORINGS, SERVER_COMMANDS } from '../../protocol';
import { numberAt } from '../../syntax/parser/parsed-program';
import type { Problem } from '../../syntax/problems/problems';
import { caseAt } from '../../workspace/analysis/analysis';
import { type Shift, tokenOf } from '../../workspace/numbering/shifts';
import type { Document } from '../../workspace/store/document';
import type { Workspace } from '../../workspace/workspace';
import { problemsOf, toDiagnostic } from '../annotations/diagnostics';
import { fillsAt } from '../tuning/fill-slot';
import { quickFixes } from './quick-fixes';
import type { Fix } from './refactoring-plan';
import { type ExpectedPlan, type PlanName, planRefactoring } from './refactorings';

/** What the client can do. */
export interface ActionSupport {
  readonly resolvesEdits: boolean;
  readonly showsDisabled: boolean;
  readonly createsFiles: boolean;
}

type Request = Pick<CodeActionContext, 'only' | 'triggerKind'>;

/** What a refactoring carries until its edit is resolved. */
export interface Deferred {
  readonly uri: string;
  readonly version: number | null;
  readonly where: number | readonly Range[];
  readonly name: PlanName;
}

/** A selection may span hundreds of problems, and a menu cannot. */
const FIXED_PROBLEMS = 20;

const FILL_SLOT = `${CodeActionKind.RefactorRewrite}.fillSlot`;
/** Up to this many lines, renumbering is quick enough to be worked out whenever the cursor comes to the warning. */
const RENUMBERED_AT_ONCE = 2000;

const DISABLED_TITLES: Partial<Record<RefactoringName, string>> = {
  delete: 'Delete the instruction and renumber',
  moveUp: 'Move the instruction up and renumber',
  moveDown: 'Move the instruction down and renumber',
};

export function codeActions(
  workspace: Workspace,
  document: Document,
  range: Range,
  { only, triggerKind }: Request,
  support: ActionSupport,
): CodeAction[] {
  const wanted = (kind: string): boolean => isAmong(kind, only);
  const fixes = wanted(CodeActionKind.QuickFix) ? fixActions(workspace, document, range, support) : [];
  // Refactorings apply almost everywhere. Offered unasked they would keep the light bulb on, and beside a fix they would bury it.
  const names =
    triggerKind === CodeActionTriggerKind.Automatic || fixes.length
      ? []
      : REFACTORINGS.filter((name) => wanted(kindOf(name)));
  const fills = wantsFills({ only, triggerKind }) ? fillsAt(workspace, document, range.start.line) : [];
  return [
    ...fixes,
    ...(only && wanted(FIX_ALL) ? fixAllAction(workspace, document, { only, triggerKind }, support) : []),
    ...fills.map(({ name, gain, target, edits }) => ({
      title: `Add the template ${name} (${gain} in this program)`,
      kind: FILL_SLOT,
      edit: editOf(target.uri, edits),
    })),
    ...names.flatMap((name) => refactorAction(workspace, document, range, name, support) ?? []),
  ];
}

export function wantsFills({ only, triggerKind }: Request): boolean {
  return triggerKind !== CodeActionTriggerKind.Automatic && isAmong(FILL_SLOT, only);
}

function isAmong(kind: string, only: readonly string[] | undefined): boolean {
  return only?.some((prefix) => `${kind}.`.startsWith(`${prefix}.`)) ?? true;
}

/** Undefined if the text has changed since the action was offered. */
export function resolveEdit(workspace: Workspace, { uri, version, where, name }: Deferred): WorkspaceEdit | undefined {
  const document = workspace.store.buffer(uri);
  const plan = document?.version === version ? planRefactoring(workspace, document, where, name) : undefined;
  return plan && 'edits' in plan ? editOf(uri, plan.edits()) : undefined;
}

export function editOf(uri: string, edits: TextEdit[]): WorkspaceEdit {
  return { changes: { [uri]: edits } };
}

function fixActions(
  workspace: Workspace,
  document: Document,
  { start, end }: Range,
  support: ActionSupport,
): CodeAction[] {
  const analysis = workspace.analyze(document);
  const problems = problemsOf(workspace, document)
    .filter(({ line, endLine = line }) => line <= end.line && endLine >= start.line)
    .slice(0, FIXED_PROBLEMS);
  const renumbered = new Set<Shift>();
  const actions = problems.flatMap((problem) => {
    const shift = workspace.shiftAt(document, problem.line);
    const fixes = quickFixes(workspace, analysis, problem)
      .filter((fix) => support.createsFiles || fix.create === undefined)
      .map((fix): CodeAction => ({ title: fix.title, edit: editOfFix(document, fix) }));
    const { uri, version } = document;
    const keep = {
      title: 'Keep the numbers as they stand',
      command: SERVER_COMMANDS.keepNumbers,
      arguments: [uri, version, problem.line],
    };
    if (problem.code === 'shifted-numbers') fixes.push({ title: keep.title, command: keep });
    // Several problems of one shift share its fix.
    const isOfShift = shift && goesWith(document, problem, shift);
    const first =
      isOfShift && !renumbered.has(shift) ? renumberAction(workspace, document, problem.line, 'renumber', support) : [];
    if (isOfShift) renumbered.add(shift);
    if (problem.code === 'count-mismatch')
      for (const action of first)
        action.title = `${fixes[0].title} and ${action.title.replace(/^./, (letter) => letter.toLowerCase())}`;
    return [...first, ...fixes].map((action, index) => ({
      ...action,
      kind: CodeActionKind.QuickFix,
      diagnostics: [toDiagnostic(document, problem)],
      isPreferred: index === 0 && !shift?.isInDoubt && (!isOfShift || first.length > 0),
    }));
  });
  // Keeping the numbers is the last resort.
  return actions.sort((a, b) => Number('command' in a) - Number('command' in b));
}

/** Fix All is a person's choice. A save must ask by our own name, since people set the plain one for other languages. */
function fixAllAction(
  workspace: Workspace,
  document: Document,
  { only, triggerKind }: Request,
  support: ActionSupport,
): CodeAction[] {
  const isByName = only?.includes(FIX_ALL);
  if (!isByName && triggerKind === CodeActionTriggerKind.Automatic) return [];
  const isChosen = !isByName && triggerKind === CodeActionTriggerKind.Invoked;
  return renumberAction(workspace, document, 0, isChosen ? 'renumberAll' : 'renumberOnSave', support);
}

/** Whether renumbering fixes the problem too. */
function goesWith(document: Document, { code, line, span }: Problem, shift: Shift): boolean {
  if (code === 'count-mismatch') return document.source.line(line).tokens.at(1)?.start === span.start;
  if (code !== 'self-dependency' && code !== 'forward-dependency') return code === 'shifted-numbers';
  return shift.all().some((one) => one.line === line && tokenOf(document, one).start === span.start);
}

function renumberAction(
  workspace: Workspace,
  document: Document,
  line: number,
  name: PlanName,
  support: ActionSupport,
): CodeAction[] {
  const plan = planRefactoring(workspace, document, line, name);
  const isDeferred = support.resolvesEdits && document.source.lineCount > RENUMBERED_AT_ONCE;
  return 'refusal' in plan ? [] : [{ ...actionOf(plan, document, line, name, isDeferred), kind: FIX_ALL }];
}

function actionOf(
  plan: ExpectedPlan,
  { uri, version }: Document,
  where: Deferred['where'],
  name: PlanName,
  isDeferred: boolean,
): CodeAction {
  const { title } = plan;
  return isDeferred
    ? { title, data: { uri, version, where, name } satisfies Deferred }
    : { title, edit: editOf(uri, plan.edits(false)) };
}

function editOfFix(document: Document, { edits, target = document, create }: Fix): WorkspaceEdit {
  if (create === undefined) return editOf(target.uri, edits);
  return {
    documentChanges: [
      { kind: 'create', uri: create },
      { textDocument: { uri: create, version: null }, edits },
    ],
  };
}

function refactorAction(
  workspace: Workspace,
  document: Document,
  range: Range,
  name: RefactoringName,
  support: ActionSupport,
): CodeAction | undefined {
  const kind = kindOf(name);
  const plan = planRefactoring(workspace, document, [range], name);
  if ('refusal' in plan) {
    const { line } = range.start;
    const one = caseAt(workspace.analyze(document), line);
    const title = support.showsDisabled && one && numberAt(one.program, line) ? DISABLED_TITLES[name] : undefined;
    return title === undefined ? undefined : { title, kind, disabled: { reason: plan.refusal } };
  }
  return { ...actionOf(plan, document, [range], name, support.resolvesEdits), kind };
}

function kindOf(name: RefactoringName): string {
  return `${CodeActionKind.RefactorRewrite}.${name}`;
}
