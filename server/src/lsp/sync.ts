/** The notifications that keep the server's picture of documents, files and settings current. */
import {
  type Connection,
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  DidChangeWorkspaceFoldersNotification,
  WatchKind,
} from 'vscode-languageserver';
import { finish, runNow } from '../base/sliced';
import { Trust } from '../loader/loader';
import { type ClientNotifications, LANGUAGES } from '../protocol';
import type { NumberTracker } from '../workspace/numbering/tracker';
import { type FileKind, kindBySuffix, SUFFIXES } from '../text/paths';
import type { Session } from './session';
import { hasSettings, readSettings } from './settings';

export function listenForChanges(connection: Connection, session: Session): void {
  const { store } = session.workspace;

  connection.onDidOpenTextDocument(({ textDocument: { uri, languageId, version, text } }) => {
    session.workspace.open(uri, kindOf(languageId, uri), version, text);
    session.changed();
  });
  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
    const document = store.buffer(uri);
    if (document?.path && session.fileSystem.isLocal(document.path))
      finish(session.loader.loadSaved(document, Trust.Stamps));
    session.workspace.edit(uri, contentChanges, version);
    session.changed();
  });
  connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
    const document = store.buffer(uri);
    session.workspace.close(uri);
    if (document) void connection.sendDiagnostics({ uri: document.uri, diagnostics: [] });
    session.changed();
  });

  connection.onNotification('bundling/hidden', ({ uris }: ClientNotifications['bundling/hidden']) => {
    store.setHidden(uris);
    session.changed();
  });

  // Both a save and a reload end with the same text in the buffer and the file. So while the editor waits to write, the
  // old file gets its last chance to show a reload. No edit is ever sent.
  const numbersAt = (uri: string): NumberTracker | undefined => {
    const document = store.buffer(uri);
    return document && document.kind !== 'profile' ? session.workspace.numbersOf(document) : undefined;
  };
  connection.onWillSaveTextDocumentWaitUntil(async ({ textDocument: { uri } }) => {
    const document = store.buffer(uri);
    if (document) await runNow(session.checkForReload(document));
    numbersAt(uri)?.willSave();
    return [];
  });
  connection.onDidSaveTextDocument(({ textDocument: { uri } }) => {
    numbersAt(uri)?.saved();
    session.filesChanged([uri]);
  });
  connection.onDidChangeWatchedFiles(({ changes }) => session.filesChanged(changes.map(({ uri }) => uri)));
  connection.workspace.onDidRenameFiles(({ files }) => {
    for (const { oldUri, newUri } of files) session.workspace.renamed(oldUri, newUri);
    session.filesChanged(files.flatMap(({ oldUri, newUri }) => [oldUri, newUri]));
  });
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
      const [gone, fresh] = [removed, added].map((folders) =>
        folders.flatMap(({ uri }) => store.pathOfFolder(uri) ?? []),
      );
      store.roots = [...store.roots.filter((path) => !gone.includes(path)), ...fresh];
      session.changed();
    });
    if (session.client.workspace?.didChangeConfiguration?.dynamicRegistration) {
      connection.client.register(DidChangeConfigurationNotification.type).catch(() => undefined);
    }
    if (session.client.workspace?.didChangeWatchedFiles?.dynamicRegistration) watchFiles(connection);
    session.startPolling();
    pullSettings();
  });
}

/** A renamed folder sends one event, for the folder, so all names are watched for coming and going. */
function watchFiles(connection: Connection): void {
  const inAnyCase = (suffix: string): string =>
    suffix.replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`);
  const watchers = [
    ...[SUFFIXES.profile, SUFFIXES.instructions].map((suffix) => ({ globPattern: `**/*${inAnyCase(suffix)}` })),
    { globPattern: '**/*', kind: WatchKind.Create | WatchKind.Delete },
  ];
  connection.client
    .register(DidChangeWatchedFilesNotification.type, { watchers })
    .catch(() => connection.console.info('The editor does not watch files, so they are polled.'));
}

/** The language id decides. An editor that has its own names for languages falls back on the suffix. */
function kindOf(languageId: string, uri: string): FileKind {
  return Object.hasOwn(LANGUAGES, languageId)
    ? LANGUAGES[languageId as keyof typeof LANGUAGES]
    : (kindBySuffix(uri.replace(/[?#].*/, '')) ?? 'judge');
}
