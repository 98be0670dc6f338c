/** The yardstick for edits: a server that only keeps the text. */
import { createConnection, TextDocuments, TextDocumentSyncKind } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';

const connection = createConnection();
const documents = new TextDocuments(TextDocument);
connection.onInitialize(() => ({ capabilities: { textDocumentSync: TextDocumentSyncKind.Incremental } }));
connection.onRequest('bundling/result', ({ textDocument: { uri } }) => ({
  uri,
  version: documents.get(uri).version,
  cases: [],
}));
connection.languages.inlayHint.on(() => []);
documents.listen(connection);
connection.listen();
