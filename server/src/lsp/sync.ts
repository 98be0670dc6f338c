/** The notifications that keep the server's picture of documents, files and settings current. */
import {
  type Connection,
  DidChangeConfigurationNotification,
  DidChangeWorkspaceFoldersNotification,
} from 'vscode-languageserver';
import { LANGUAGES } from '../protocol';
import type { FileKind } from '../syntax/read';
import { canonical, kindBySuffix } from '../workspace/uri';
import type { Session } from './session';
import { readSettings } from './settings';

export function listenForChanges(connection: Connection, session: Session): void {
  const { workspace } = session;

  connection.onDidOpenTextDocument(({ textDocument: { uri, languageId, version, text } }) => {
    workspace.open(uri, kindOf(languageId, uri), version, text);
    session.changed();
  });
  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
    workspace.buffer(uri)?.apply(contentChanges, version);
    session.changed();
  });
  connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
    const document = workspace.buffer(uri);
    workspace.close(uri);
    if (document) void connection.sendDiagnostics({ uri: document.uri, diagnostics: [] });
    session.changed();
  });

  const filesChanged = (): void => session.filesChanged();
  connection.onDidSaveTextDocument(filesChanged);
  connection.onDidChangeWatchedFiles(filesChanged);
  connection.workspace.onDidRenameFiles(filesChanged);
  connection.workspace.onDidDeleteFiles(filesChanged);

  const applySettings = (raw: unknown): void => {
    const settings = readSettings(raw);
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
    settings ? applySettings(settings) : pullSettings(),
  );

  connection.onInitialized(() => {
    connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event: { added, removed } }) => {
      const gone = removed.map(({ uri }) => canonical(uri));
      workspace.folders = [...workspace.folders.filter((uri) => !gone.includes(uri)), ...added.map(({ uri }) => uri)];
      filesChanged();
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
