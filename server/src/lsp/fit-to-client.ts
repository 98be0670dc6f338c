/** Leaves out of an answer, or replaces, what the client has not said that it understands. */
import {
  type ClientCapabilities,
  type CodeAction,
  type Command,
  type CompletionItem,
  CompletionItemKind,
  type Diagnostic,
  type DocumentSymbol,
  type MarkupContent,
  MarkupKind,
  type SymbolInformation,
  SymbolKind,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { toPlainText } from '../features';
import type { FileStore } from '../workspace/store/file-store';

/** Carries an edit for a client that knows code actions only as commands. */
export const APPLY_EDIT = 'bundling.applyEdit';

/** Every client knows the kinds of the protocol's first version, which end with these. */
const LAST_FIRST_SYMBOL = SymbolKind.Array;
const LAST_FIRST_COMPLETION = CompletionItemKind.Reference;

/** A client lists the format that it prefers first. */
export function fitMarkdown(markdown: string, formats: readonly MarkupKind[] | undefined): MarkupContent {
  return formats?.find((format) => MarkupKind.is(format)) === MarkupKind.Markdown
    ? { kind: MarkupKind.Markdown, value: markdown }
    : { kind: MarkupKind.PlainText, value: toPlainText(markdown) };
}

export function fitDiagnostic(
  { tags, relatedInformation, ...rest }: Diagnostic,
  client: ClientCapabilities,
): Diagnostic {
  const support = client.textDocument?.publishDiagnostics;
  return {
    ...rest,
    tags: support?.tagSupport && tags,
    relatedInformation: support?.relatedInformation ? relatedInformation : undefined,
  };
}

export function fitSymbols(
  symbols: readonly DocumentSymbol[],
  uri: string,
  client: ClientCapabilities,
): DocumentSymbol[] | SymbolInformation[] {
  const support = client.textDocument?.documentSymbol;
  const known = (kind: SymbolKind): SymbolKind =>
    kind <= LAST_FIRST_SYMBOL || support?.symbolKind?.valueSet?.includes(kind) ? kind : SymbolKind.Class;
  const nested = (list: readonly DocumentSymbol[]): DocumentSymbol[] =>
    list.map((symbol) => ({
      ...symbol,
      kind: known(symbol.kind),
      children: symbol.children && nested(symbol.children),
    }));
  const flat = (list: readonly DocumentSymbol[], containerName?: string): SymbolInformation[] =>
    list.flatMap(({ name, kind, range, children = [] }) => [
      { name, kind: known(kind), containerName, location: { uri, range } },
      ...flat(children, name),
    ]);
  return support?.hierarchicalDocumentSymbolSupport ? nested(symbols) : flat(symbols);
}

export function fitCompletion(
  { kind, labelDetails, ...rest }: CompletionItem,
  client: ClientCapabilities,
): CompletionItem {
  const support = client.textDocument?.completion;
  const isKnown = !kind || kind <= LAST_FIRST_COMPLETION || support?.completionItemKind?.valueSet?.includes(kind);
  return {
    ...rest,
    kind: isKnown ? kind : CompletionItemKind.Class,
    labelDetails: support?.completionItem?.labelDetailsSupport ? labelDetails : undefined,
  };
}

export function takesActionLiterals(client: ClientCapabilities): boolean {
  return client.textDocument?.codeAction?.codeActionLiteralSupport !== undefined;
}

/** A client that takes `documentChanges` gets the version that each edit is for, and can refuse one that comes too late. */
export function fitEdit(edit: WorkspaceEdit, store: FileStore, client: ClientCapabilities): WorkspaceEdit {
  if (!edit.changes || !client.workspace?.workspaceEdit?.documentChanges) return edit;
  return {
    documentChanges: Object.entries(edit.changes).map(([uri, edits]) => ({
      textDocument: { uri, version: store.buffer(uri)?.version ?? null },
      edits,
    })),
  };
}

export function fitActions(
  actions: readonly CodeAction[],
  store: FileStore,
  client: ClientCapabilities,
): (CodeAction | Command)[] {
  const fitted = actions.map(({ edit, isPreferred, ...rest }) => ({
    ...rest,
    edit: edit && fitEdit(edit, store, client),
    isPreferred: client.textDocument?.codeAction?.isPreferredSupport ? isPreferred : undefined,
  }));
  if (takesActionLiterals(client)) return fitted;
  return fitted.flatMap(({ title, edit, command }) =>
    edit && client.workspace?.applyEdit ? { title, command: APPLY_EDIT, arguments: [edit] } : (command ?? []),
  );
}
