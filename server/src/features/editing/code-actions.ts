import {
  type CodeAction,
  type CodeActionContext,
  CodeActionKind,
  CodeActionTriggerKind,
  type Range,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver-types';
import { type RefactoringName, REFACTORINGS } from '../../protocol';
import { numberAt } from '../../syntax/parser/parsed-program';
import { caseAt } from '../../workspace/analysis/analysis';
import type { Document } from '../../workspace/store/document';
import type { Workspace } from '../../workspace/workspace';
import { problemsOf, toDiagnostic } from '../annotations/diagnostics';
import { quickFixes } from './quick-fixes';
import type { Fix } from './refactoring-plan';
import { planRefactoring } from './refactorings';

/** What the client can do. */
export interface ActionSupport {
  readonly resolvesEdits: boolean;
  readonly showsDisabled: boolean;
  readonly createsFiles: boolean;
}

/** What a refactoring carries until its edit is resolved. */
export interface Deferred {
  readonly uri: string;
  readonly version: number | null;
  readonly line: number;
  readonly name: RefactoringName;
}

/** A selection may span hundreds of problems, and a menu cannot. */
const FIXED_PROBLEMS = 20;

const DISABLED_TITLES: Partial<Record<RefactoringName, string>> = {
  delete: 'Delete the instruction and renumber',
  moveUp: 'Move the instruction up and renumber',
  moveDown: 'Move the instruction down and renumber',
};

export function codeActions(
  workspace: Workspace,
  document: Document,
  range: Range,
  { only, triggerKind }: Pick<CodeActionContext, 'only' | 'triggerKind'>,
  support: ActionSupport,
): CodeAction[] {
  const wanted = (kind: string): boolean => only?.some((prefix) => `${kind}.`.startsWith(`${prefix}.`)) ?? true;
  // Refactorings apply almost everywhere. Offered unasked, they would keep the light bulb on and hide that there is a fix.
  const names =
    triggerKind === CodeActionTriggerKind.Automatic ? [] : REFACTORINGS.filter((name) => wanted(kindOf(name)));
  return [
    ...(wanted(CodeActionKind.QuickFix) ? fixActions(workspace, document, range, support) : []),
    ...names.flatMap((name) => refactorAction(workspace, document, range.start.line, name, support) ?? []),
  ];
}

/** Undefined if the text has changed since the action was offered. */
export function resolveEdit(workspace: Workspace, { uri, version, line, name }: Deferred): WorkspaceEdit | undefined {
  const document = workspace.store.buffer(uri);
  const plan = document?.version === version ? planRefactoring(workspace, document, line, name) : undefined;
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
  return problemsOf(workspace, document)
    .filter(({ line, endLine = line }) => line <= end.line && endLine >= start.line)
    .slice(0, FIXED_PROBLEMS)
    .flatMap((problem) =>
      quickFixes(workspace, analysis, problem)
        .filter((fix) => support.createsFiles || fix.create === undefined)
        .map((fix, index) => ({
          title: fix.title,
          kind: CodeActionKind.QuickFix,
          diagnostics: [toDiagnostic(document, problem)],
          isPreferred: index === 0,
          edit: editOfFix(document, fix),
        })),
    );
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
  line: number,
  name: RefactoringName,
  support: ActionSupport,
): CodeAction | undefined {
  const kind = kindOf(name);
  const plan = planRefactoring(workspace, document, line, name);
  if ('refusal' in plan) {
    const one = caseAt(workspace.analyze(document), line);
    const title = support.showsDisabled && one && numberAt(one.program, line) ? DISABLED_TITLES[name] : undefined;
    return title === undefined ? undefined : { title, kind, disabled: { reason: plan.refusal } };
  }
  if (!support.resolvesEdits) return { title: plan.title, kind, edit: editOf(document.uri, plan.edits()) };
  return {
    title: plan.title,
    kind,
    data: { uri: document.uri, version: document.version, line, name } satisfies Deferred,
  };
}

function kindOf(name: RefactoringName): string {
  return `${CodeActionKind.RefactorRewrite}.${name}`;
}
