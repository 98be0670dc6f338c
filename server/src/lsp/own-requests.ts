/** The requests of `protocol.ts`. */
import { type CancellationToken, type Connection, LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import { finish, type OnProgress, runNow, type Sliced } from '../base/sliced';
import {
  additions,
  changes,
  convert,
  describeReordered,
  designEdits,
  designProfile,
  editForOrder,
  orderAsJson,
  orderSearchOf,
  otherProfiles,
  planRefactoring,
  profilePage,
  proposals,
  refusalToReorder,
  result,
  svgOf,
  UNSETTLED,
  view,
} from '../features';
import { Trust } from '../loader/loader';
import type { AboutDocument, ImportParams, Requests } from '../protocol';
import type { Files } from '../workspace/resolver/files';
import type { Unreadable } from '../workspace/store/disk-facts';
import { Document } from '../workspace/store/document';
import { isOnDisk, kindBySuffix } from '../workspace/store/paths';
import { importRequest, type StreamFile } from './import-request';
import { progressUnder } from './progress';
import type { Session } from './session';

const FOR_COMMANDS: readonly (keyof Requests)[] = [
  'bundling/convert',
  'bundling/refactor',
  'bundling/reorder',
  'bundling/svg',
];
const NO_PROFILE = { refusal: 'Open a profile or judge input first.' };

export function answerOwnRequests(connection: Connection, session: Session, stream: StreamFile | undefined): void {
  const { workspace, loader } = session;
  const { store } = workspace;

  /** These requests also answer for a file that is not open. */
  function lookUp(files: Files, { textDocument: { uri } }: AboutDocument): Document | Unreadable | undefined {
    const path = store.pathOf(uri);
    const kind = path === undefined ? undefined : kindBySuffix(path);
    return store.buffer(uri) ?? (path !== undefined && kind ? files.document(path, kind) : undefined);
  }

  function documentOf(params: AboutDocument): Document {
    const document = lookUp(workspace.files, params);
    if (document instanceof Document) return document;
    throw new ResponseError(
      LSPErrorCodes.RequestFailed,
      `${params.textDocument.uri} ${document?.reason ?? 'is not open'}.`,
    );
  }

  type Feature<Method extends keyof Requests> = (
    document: Document,
    params: Requests[Method]['params'],
    token: CancellationToken,
  ) => Requests[Method]['result'] | Promise<Requests[Method]['result']>;

  /** A file that the editor provides is not checked before every request. For a command, it is read again. */
  const trustForCommand = ({ path }: Document): Trust =>
    path === undefined || isOnDisk(path) ? Trust.Stamps : Trust.Nothing;

  function on<Method extends keyof Requests>(method: Method, feature: Feature<Method>): void {
    function* answer(params: Requests[Method]['params'], token: CancellationToken): Sliced<unknown> {
      yield* loader.load(({ files }) => lookUp(files, params), Trust.Stamps);
      for (;;) {
        const document = documentOf(params);
        yield* session.refresh(document, FOR_COMMANDS.includes(method) ? trustForCommand(document) : Trust.Stamps);
        if (document === documentOf(params)) return feature(document, params, token);
      }
    }
    connection.onRequest(method, (params: Requests[Method]['params'], token: CancellationToken) =>
      runNow(answer(params, token)),
    );
  }

  /** For what needs all of a profile's programs. */
  function onceCounted<Method extends keyof Requests>(
    method: Method,
    trustIn: (document: Document, params: Requests[Method]['params']) => Trust,
    feature: Feature<Method>,
  ): void {
    on(method, async (document, params, token) => {
      await session.count(() => documentOf(params), trustIn(document, params));
      return feature(documentOf(params), params, token);
    });
  }

  /** For work that a person has asked for: it shows its progress, and ends when they cancel. */
  async function runForUser<T>(
    title: string,
    { workDoneToken }: { workDoneToken?: string | number },
    token: CancellationToken,
    start: (progress: OnProgress) => Sliced<T>,
  ): Promise<T> {
    const progress = progressUnder(connection, workDoneToken, title);
    const outcome = await session.scheduler.run(start, { progress, isWanted: () => !token.isCancellationRequested });
    if (outcome === undefined) throw new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled.');
    return outcome;
  }

  on('bundling/result', (document) => result(workspace.analyze(document)));
  on('bundling/convert', (document) =>
    workspace.shiftsIn(document).length ? UNSETTLED : convert(workspace.analyze(document)),
  );
  // A typed template is weighed at every key, just after the list was made.
  onceCounted(
    'bundling/additions',
    (document, { template }) => (template === undefined ? trustForCommand(document) : Trust.Stamps),
    (document, params) => additions(workspace, document, params, session.run),
  );
  on('bundling/view', (document, params) => {
    session.publisher.hasView = true;
    return view(workspace.analyze(document), params);
  });
  on('bundling/changes', (document) => {
    session.publisher.hasView = true;
    return changes(workspace, document);
  });
  on('bundling/svg', (document, { line }) => svgOf(workspace.analyze(document), line));
  on('bundling/profileOf', (document) => {
    const profile = workspace.profileOf(document);
    return profile ? { uri: profile.uri } : null;
  });
  on('bundling/profiles', async (document) => {
    const folder = workspace.files.folderFor(document);
    await session.scheduler.run(() => loader.loadNames(folder));
    return { uris: otherProfiles(workspace, document) };
  });
  on('bundling/profile', async (_, params) => {
    session.publisher.hasView = true;
    const other = params.compare && { textDocument: { uri: params.compare.uri } };
    const otherDocument = (): Document | undefined => {
      const found = other && lookUp(workspace.files, other);
      return found instanceof Document ? found : undefined;
    };
    for (;;) {
      if (other) await runNow(loader.load(({ files }) => lookUp(files, other), Trust.Stamps));
      const [document, compared] = [documentOf(params), otherDocument()];
      session.countIfQuick(document, Trust.Events);
      // A profile that is not open has nobody else to count its programs.
      if (document.version === null) await session.count(() => documentOf(params), Trust.Events);
      if (compared) await session.count(() => otherDocument() ?? compared, Trust.Events);
      const page = await session.run(() => profilePage(workspace, documentOf(params), params, otherDocument()));
      if (page) return page;
    }
  });
  onceCounted('bundling/design', trustForCommand, (document, params, token) => {
    const { line, templates, reorder, deferPlot } = params;
    const totals = workspace.totalsAt(document, line);
    if (!totals) return NO_PROFILE;
    if (!Number.isInteger(templates) || templates < 1)
      return { refusal: 'The number of templates must be a whole number from 1.' };
    return runForUser('Designing a profile', params, token, function* (progress) {
      const parts = deferPlot ? 1 : 2;
      const answer = yield* designProfile(totals, templates, (share) => progress(share / parts), reorder);
      const plotting = 'found' in answer && !deferPlot ? proposals.get(document.address)?.plotting : undefined;
      if (plotting) yield* plotting.run((share) => progress((1 + share) / parts));
      return answer;
    });
  });
  on('bundling/plot', async ({ address }, params, token) => {
    const plotting = proposals.get(address)?.plotting;
    if (plotting) await runForUser('Working out the plot', params, token, (progress) => plotting.run(progress));
    return { found: plotting !== undefined };
  });
  // A promise must not rest on a change that no event has reported yet.
  onceCounted(
    'bundling/designEdits',
    () => Trust.Nothing,
    (document, { line, answer }) => {
      const totals = workspace.totalsAt(document, line);
      return totals ? finish(designEdits(workspace, totals, answer)) : NO_PROFILE;
    },
  );
  connection.onRequest('bundling/import', (params: ImportParams, token: CancellationToken) =>
    runForUser('Importing a listing', params, token, (progress) => importRequest(params, stream, progress)),
  );
  on('bundling/reorder', async (document, params, token) => {
    if (workspace.shiftsIn(document).length) return UNSETTLED;
    const analysis = workspace.analyze(document);
    const task = orderSearchOf(analysis)?.task;
    if (!task) return refusalToReorder(analysis);
    const found =
      task.result ?? (await runForUser('Finding a better order', params, token, (progress) => task.run(progress)));
    if (workspace.analyze(documentOf(params)) !== analysis)
      return { refusal: 'The file or its profile changed during the search. Try again.' };
    const edit = editForOrder(document, found);
    workspace.expectEdit(document, edit);
    return { ...orderAsJson(found), summary: describeReordered(found), edits: edit.edits };
  });
  on('bundling/refactor', (document, { line, name, selections }) => {
    const plan = planRefactoring(workspace, document, selections?.length ? selections : line, name);
    return 'refusal' in plan ? plan : { title: plan.title, cursor: plan.cursor, edits: plan.edits() };
  });
}
