/** The requests of `protocol.ts`. */
import { type Connection, LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import { result } from '../features/annotations/result';
import { convert } from '../features/conversion/convert';
import { planRefactoring } from '../features/editing/refactorings';
import { additions } from '../features/tuning/additions';
import { view } from '../features/views/bundle-view';
import type { Requests } from '../protocol';
import { analyze } from '../workspace/analysis';
import { Document } from '../workspace/document';
import { canonical, isFile, kindBySuffix } from '../workspace/uri';
import type { Session } from './session';

export function answerOwnRequests(connection: Connection, session: Session): void {
  const { workspace } = session;

  /** These also answer for a file on disk that is not open. */
  function on<Method extends keyof Requests>(
    method: Method,
    feature: (
      document: Document,
      params: Requests[Method]['params'],
    ) => Requests[Method]['result'] | Promise<Requests[Method]['result']>,
  ): void {
    connection.onRequest(method, (params: Requests[Method]['params']): unknown => {
      const key = canonical(params.textDocument.uri);
      const kind = isFile(key) ? kindBySuffix(key) : undefined;
      const document = kind ? workspace.document(key, kind) : workspace.buffer(key);
      if (document instanceof Document) return feature(document, params);
      throw new ResponseError(
        LSPErrorCodes.RequestFailed,
        `${params.textDocument.uri} ${document?.reason ?? 'is not open'}.`,
      );
    });
  }

  on('bundling/result', (document) => result(analyze(workspace, document)));
  on('bundling/convert', (document) => convert(analyze(workspace, document)));
  on('bundling/additions', (document, { line }) => additions(workspace, document, line, session.advisor.consult));
  on('bundling/view', (document, params) => {
    session.publisher.hasView = true;
    return view(analyze(workspace, document), params);
  });
  on('bundling/refactor', (document, { line, name }) => {
    const plan = planRefactoring(workspace, document, line, name);
    return 'refusal' in plan ? plan : { title: plan.title, cursor: plan.cursor, edits: plan.edits() };
  });
}
