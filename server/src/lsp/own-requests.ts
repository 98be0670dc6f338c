/** The requests of `protocol.ts`. */
import { type CancellationToken, type Connection, LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import {
  additions,
  convert,
  designEdits,
  designProfile,
  planRefactoring,
  profilePage,
  result,
  svgOf,
  view,
} from '../features';
import type { AboutDocument, ImportParams, Requests } from '../protocol';
import { analyze } from '../workspace/analysis';
import { Document } from '../workspace/document';
import { kindBySuffix, pathOfUri } from '../workspace/paths';
import { usageAt } from '../workspace/tally';
import { importRequest } from './import-request';
import { runForUser } from './run-for-user';
import type { Session } from './session';

const NO_PROFILE = { refusal: 'Open a profile or judge input first.' };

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
    token: CancellationToken,
  ) => Requests[Method]['result'] | Promise<Requests[Method]['result']>;

  function on<Method extends keyof Requests>(method: Method, feature: Feature<Method>): void {
    connection.onRequest(method, (params: Requests[Method]['params'], token: CancellationToken): unknown =>
      workspace.look.during(() => feature(documentOf(params), params, token)),
    );
  }

  /** For what needs all of a profile's programs. */
  function onceCounted<Method extends keyof Requests>(method: Method, feature: Feature<Method>): void {
    on(method, async (_, params, token) => {
      await session.counted(() => documentOf(params));
      return workspace.look.during(() => feature(documentOf(params), params, token));
    });
  }

  on('bundling/result', (document) => result(analyze(workspace, document)));
  on('bundling/convert', (document) => convert(analyze(workspace, document)));
  onceCounted('bundling/additions', (document, params) =>
    additions(workspace, document, params, { consult: session.advisor.consult, run: session.run }),
  );
  on('bundling/view', (document, params) => {
    session.publisher.hasView = true;
    return view(analyze(workspace, document), params);
  });
  on('bundling/svg', (document, { line }) => svgOf(analyze(workspace, document), line));
  on('bundling/profileOf', (document) => {
    const { link } = analyze(workspace, document);
    return link instanceof Document ? { uri: link.uri } : null;
  });
  on('bundling/profile', async (_, params) => {
    session.publisher.hasView = true;
    for (;;) {
      const page = await session.run(profilePage(workspace, documentOf(params), params));
      if (page) return page;
    }
  });
  onceCounted('bundling/design', (document, { line, templates, workDoneToken }, token) => {
    const usage = usageAt(workspace, document, line, Infinity);
    if (!usage) return NO_PROFILE;
    if (!Number.isInteger(templates) || templates < 1)
      return { refusal: 'The number of templates must be a whole number from 1.' };
    return runForUser(connection, 'Designing a profile', workDoneToken, token, (progress) =>
      designProfile(usage, templates, progress),
    );
  });
  onceCounted('bundling/designEdits', (document, { line, answer }) => {
    // A promise must not rest on a change that no event has reported yet.
    workspace.lookAgain();
    const usage = usageAt(workspace, document, line, Infinity);
    return usage ? designEdits(usage, answer) : NO_PROFILE;
  });
  connection.onRequest('bundling/import', (params: ImportParams, token: CancellationToken) =>
    runForUser(connection, 'Importing a listing', params.workDoneToken, token, (progress) =>
      importRequest(params, progress),
    ),
  );
  on('bundling/refactor', (document, { line, name }) => {
    const plan = planRefactoring(workspace, document, line, name);
    return 'refusal' in plan ? plan : { title: plan.title, cursor: plan.cursor, edits: plan.edits() };
  });
}
