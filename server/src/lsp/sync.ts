/** The notifications that keep the server's picture of documents, files and settings current. */
import {
  type Connection,
  DidChangeConfigurationNotification,
  DidChangeWorkspaceFoldersNotification,
} from 'vscode-languageserver';
import { LANGUAGES } from '../protocol';
import type { FileKind } from '../syntax/read';
import { kindBySuffix, pathOfUri } from '../workspace/paths';
import type { Session } from './session';
import { hasSettings, readSettings } from './settings';

export function listenForChanges(connection: Connection, session: Session): void {
  const { workspace } = session;

  connection.onDidOpenTextDocument(({ textDocument: { uri, languageId, version, text } }) => {
    workspace.open(uri, kindOf(languageId, uri), version, text);
    session.changed();
  });
  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
    workspace.edit(uri, contentChanges, version);
    session.changed();
  });
  connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
    const document = workspace.buffer(uri);
    workspace.close(uri);
    if (document) void connection.sendDiagnostics({ uri: document.uri, diagnostics: [] });
    session.changed();
  });

  connection.onDidSaveTextDocument(({ textDocument: { uri } }) => session.filesChanged([uri]));
  connection.onDidChangeWatchedFiles(({ changes }) => session.filesChanged(changes.map(({ uri }) => uri)));
  connection.workspace.onDidRenameFiles(({ files }) =>
    session.filesChanged(files.flatMap(({ oldUri, newUri }) => [oldUri, newUri])),
  );
  connection.workspace.onDidDeleteFiles(({ files }) => session.filesChanged(files.map(({ uri }) => uri)));

  const initial = session.settings;
  const applySettings = (raw: unknown): void => {
    const settings = hasSettings(raw) ? readSettings(raw) : initial;
    if (JSON.stringify(settings) === JSON.stringify(session.settings)) return;
    session.settings = settings;
    session.changed();
    session.publisher.refresh();
  };
  const pullSettings = (): void => {
    if (!session.client.workspace?.configuration) return;
    connection.workspace.getConfiguration('bundling').then(
      (raw: unknown) => raw && applySettings(raw),
      () => undefined,
    );
  };
  connection.onDidChangeConfiguration(({ settings }: { settings: unknown }) =>
    hasSettings(settings) || (settings && !session.client.workspace?.configuration)
      ? applySettings(settings)
      : pullSettings(),
  );

  connection.onInitialized(() => {
    connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event: { added, removed } }) => {
      const [gone, fresh] = [removed, added].map((folders) => folders.flatMap(({ uri }) => pathOfUri(uri) ?? []));
      workspace.roots = [...workspace.roots.filter((path) => !gone.includes(path)), ...fresh];
      session.changed();
    });
    if (session.client.workspace?.didChangeConfiguration?.dynamicRegistration) {
      connection.client.register(DidChangeConfigurationNotification.type).catch(() => undefined);
    }
    session.watch();
    pullSettings();
  });
}

/** The language id decides. An editor that has its own names for languages falls back on the suffix. */
function kindOf(languageId: string, uri: string): FileKind {
  return Object.hasOwn(LANGUAGES, languageId)
    ? LANGUAGES[languageId as keyof typeof LANGUAGES]
    : (kindBySuffix(uri) ?? 'judge');
}
