/**
 * The client library applies the server's edits without a look at their versions, and VS Code lets an extension edit a
 * read-only file. These hooks hold such edits to the checks that our own commands make.
 */
import {
  CancellationTokenSource,
  CodeAction,
  CodeActionKind,
  CodeActionTriggerKind,
  commands,
  Uri,
  window,
  workspace,
  type WorkspaceEdit,
} from 'vscode';
import type { Middleware } from 'vscode-languageclient';
import { FIX_ALL } from '../../../server/src/protocol';
import { OUTDATED, READ_ONLY, refuse } from '../shared/messages';
import { openDocumentAt } from './editor-files';

/** An action is handed over without its edit. VS Code asks for that just before it applies it. */
const held = new WeakMap<CodeAction, Held>();

interface Held {
  readonly edit: WorkspaceEdit | undefined;
  readonly uris: readonly Uri[];
  readonly versions: ReadonlyMap<string, number>;
  readonly isSave: boolean;
}

export const checkedEdits = (isAnyReadOnly: (uris: readonly Uri[]) => Promise<boolean>): Middleware => ({
  async provideCodeActions(document, range, context, token, next) {
    const versions = new Map(workspace.textDocuments.map(({ uri, version }) => [uri.toString(), version]));
    // If the settings name both `source.fixAll` and ours, a save asks only for the first.
    const onSave = workspace.getConfiguration('editor', document).get<Record<string, unknown>>('codeActionsOnSave', {});
    const isNamed = Array.isArray(onSave) ? onSave.includes(FIX_ALL) : onSave[FIX_ALL] && onSave[FIX_ALL] !== 'never';
    const ours = CodeActionKind.Empty.append(FIX_ALL);
    const isSave = isNamed && context.triggerKind === CodeActionTriggerKind.Automatic && context.only?.contains(ours);
    const actions = (await next(document, range, isSave ? { ...context, only: ours } : context, token)) ?? [];
    for (const action of actions) {
      if (!(action instanceof CodeAction) || action.command) continue;
      const uris = action.edit?.entries().map(([uri]) => uri) ?? [document.uri];
      held.set(action, { edit: action.edit, uris, versions, isSave: Boolean(isSave) });
      action.edit = undefined;
    }
    return actions;
  },

  async resolveCodeAction(action, token, next) {
    const { edit, uris = [], versions, isSave } = held.get(action) ?? {};
    const resolved = edit ? Object.assign(new CodeAction(action.title), { edit }) : await next(action, token);
    // VS Code offers no action in a read-only editor. So the file in front is writable, whatever the settings say.
    const front = window.activeTextEditor?.document.uri.toString();
    if (await isAnyReadOnly(uris.filter((uri) => uri.toString() !== front))) refuse(READ_ONLY);
    else if (uris.some((uri) => hasChanged(uri, versions?.get(uri.toString())))) refuse(OUTDATED);
    else {
      // The title is like `Renumber 2 dependencies`.
      if (isSave) void window.showInformationMessage(`${action.title.replace(/^Renumber/, 'Saving has renumbered')}.`);
      return resolved;
    }
    return action;
  },

  async executeCommand(command, args, next) {
    // The command may come from a link in a hover, which would go on showing the old packing. VS Code 1.91 cannot close one.
    commands.executeCommand('editor.action.hideHover').then(undefined, () => undefined);
    try {
      return (await next(command, args)) as unknown;
    } catch (error) {
      return refuse(error instanceof Error ? error.message : String(error));
    }
  },

  workspace: {
    async handleApplyEdit(params, apply) {
      const changes = params.edit.documentChanges ?? [];
      const uris = changes.flatMap((change) => ('textDocument' in change ? Uri.parse(change.textDocument.uri) : []));
      return (await isAnyReadOnly(uris)) ? { applied: false } : apply(params, new CancellationTokenSource().token);
    },
  },
});

/** `version` is undefined for a file that was not open. */
function hasChanged(uri: Uri, version: number | undefined): boolean {
  const document = openDocumentAt(uri);
  return document !== undefined && (version === undefined ? document.isDirty : document.version !== version);
}
