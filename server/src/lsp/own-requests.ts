/** The requests of `protocol.ts`. */
import { type Connection, LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import { additions, convert, planRefactoring, result, view } from '../features';
import type { AboutDocument, Requests } from '../protocol';
import { analyze } from '../workspace/analysis';
import { Document } from '../workspace/document';
import { kindBySuffix, pathOfUri } from '../workspace/paths';
import type { Session } from './session';

export function answerOwnRequests(connection: Connection, session: Session): void {
  const { workspace } = session;

  /** These also answer for a file on disk that is not open. */
  function documentOf({ textDocument: { uri } }: AboutDocument): Document {
    const path = pathOfUri(uri);
    const kind = path === undefined ? undefined : kindBySuffix(path);
    const document = workspace.buffer(uri) ?? (path !== undefined && kind ? workspace.document(path, kind) : undefined);
    if (document instanceof Document) return document;
    throw new ResponseError(LSPErrorCodes.RequestFailed, `${uri} ${document?.reason ?? 'is not open'}.`);
  }

  type Feature<Method extends keyof Requests> = (
    document: Document,
    params: Requests[Method]['params'],
  ) => Requests[Method]['result'] | Promise<Requests[Method]['result']>;

  function on<Method extends keyof Requests>(method: Method, feature: Feature<Method>): void {
    connection.onRequest(method, (params: Requests[Method]['params']): unknown =>
      workspace.look.during(() => feature(documentOf(params), params)),
    );
  }

  /** For what needs all of a profile's programs. */
  function onceCounted<Method extends keyof Requests>(method: Method, feature: Feature<Method>): void {
    on(method, async (_, params) => {
      await session.counted(() => documentOf(params));
      return workspace.look.during(() => feature(documentOf(params), params));
    });
  }

  on('bundling/result', (document) => result(analyze(workspace, document)));
  on('bundling/convert', (document) => convert(analyze(workspace, document)));
  onceCounted('bundling/additions', (document, { line }) =>
    additions(workspace, document, line, session.advisor.consult),
  );
  on('bundling/view', (document, params) => {
    session.publisher.hasView = true;
    return view(analyze(workspace, document), params);
  });
  on('bundling/refactor', (document, { line, name }) => {
    const plan = planRefactoring(workspace, document, line, name);
    return 'refusal' in plan ? plan : { title: plan.title, cursor: plan.cursor, edits: plan.edits() };
  });
}
