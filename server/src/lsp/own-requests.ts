/** The requests of `protocol.ts`. */
import { type CancellationToken, type Connection, LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import { type OnProgress, runNow, type Sliced } from '../base/sliced';
import {
  additions,
  type Change,
  changes,
  isMoved,
  convert,
  describeReordered,
  designEdits,
  designProfile,
  orderAsJson,
  orderSearchOf,
  otherProfiles,
  planChange,
  type PlannedChange,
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
import type { Resolver } from '../workspace/resolver/resolver';
import type { Unreadable } from '../workspace/store/disk-facts';
import { secondProfileWarnings } from '../workspace/resolver/second-profile';
import { type Address, Document } from '../workspace/store/document';
import { isOnDisk, kindBySuffix, relativePath } from '../text/paths';
import type { ProfileTotals } from '../workspace/totals/profile-totals';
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

  /** Nothing reports a change to a file that the editor provides until the next event or poll. So a command reads it again. */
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
    isCurrent = (): boolean => true,
  ): Promise<T> {
    const progress = progressUnder(connection, workDoneToken, title);
    const outcome = await session.scheduler.run(start, {
      progress,
      isWanted: () => !token.isCancellationRequested && isCurrent(),
    });
    if (outcome === undefined) throw new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled.');
    return outcome;
  }

  /** A change may reach any program in the workspace, or in the folder of the document that it starts from. */
  function* plan(document: Document, change: Change): Sliced<PlannedChange> {
    const folder = workspace.files.folderFor(document);
    yield* loader.loadPrograms(folder, Trust.Events);
    const index = yield* workspace.resolver.indexer.index(folder);
    const nameOf = (path: string): string => relativePath(store.roots.at(0) ?? folder ?? '/', path);
    return yield* loader.load((resolver) => planChange(resolver, index, change, nameOf), Trust.Events);
  }

  /** For each profile, the last request for a design. An earlier one that still runs is dropped. */
  const lastDesigns = new WeakMap<Address, object>();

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
  on('bundling/svg', (document, { line, first }) => svgOf(workspace.analyze(document), line, first));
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
    const uris = params.compare ? [params.compare.uri, ...(params.compare.more ?? [])] : [];
    const otherDocument = (uri: string, files = workspace.files): Document | undefined => {
      const found = lookUp(files, { textDocument: { uri } });
      return found instanceof Document ? found : undefined;
    };
    for (;;) {
      for (const uri of uris) await runNow(loader.load(({ files }) => otherDocument(uri, files), Trust.Stamps));
      const document = documentOf(params);
      session.countIfQuick(document, Trust.Events);
      // A profile that is not open has nobody else to count its programs.
      if (document.version === null) await session.count(() => documentOf(params), Trust.Events);
      for (const uri of uris) {
        const compared = otherDocument(uri);
        if (compared) await session.count(() => otherDocument(uri) ?? compared, Trust.Events);
      }
      const page = await session.run(() =>
        profilePage(
          workspace,
          documentOf(params),
          params,
          uris.map((uri) => otherDocument(uri)),
        ),
      );
      if (page) return page;
    }
  });
  onceCounted('bundling/design', trustForCommand, (document, params, token) => {
    const totals = workspace.totalsAt(document, params.line);
    if (!totals) return NO_PROFILE;
    const { address } = document;
    lastDesigns.set(address, params);
    function* design(progress: OnProgress): Sliced<Requests['bundling/design']['result']> {
      const parts = params.deferPlot ? 1 : 2;
      const answer = yield* designProfile(totals as ProfileTotals, params, (share) => progress(share / parts));
      const plotting = 'found' in answer && !params.deferPlot ? proposals.get(address)?.plotting : undefined;
      if (plotting) yield* plotting.run((share) => progress((1 + share) / parts));
      return answer;
    }
    return runForUser('Designing a profile', params, token, design, () => lastDesigns.get(address) === params);
  });
  on('bundling/plot', async ({ address }, params, token) => {
    const plotting = proposals.get(address)?.plotting;
    const isCurrent = (): boolean => proposals.get(address)?.plotting === plotting;
    if (plotting)
      await runForUser('Working out the plot', params, token, (progress) => plotting.run(progress), isCurrent);
    return { found: plotting !== undefined };
  });
  // A promise must not rest on a change that no event has reported yet.
  onceCounted(
    'bundling/designEdits',
    () => Trust.Nothing,
    (document, params) => {
      const totals = workspace.totalsAt(document, params.line);
      return totals ? runNow(designEdits(workspace, totals, params, (change) => plan(document, change))) : NO_PROFILE;
    },
  );
  connection.onRequest(
    'bundling/newFiles',
    async ({ textDocument, names }: Requests['bundling/newFiles']['params']) => {
      const folder = store.pathOf(textDocument.uri);
      const warningsIn = ({ files }: Resolver): string[] => (folder ? secondProfileWarnings(files, folder, names) : []);
      return { warnings: await runNow(loader.load(warningsIn, Trust.Nothing)) };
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
    const change = { orders: new Map([[document, found.order]]) };
    const planned = isMoved(found.order) ? await session.scheduler.run(() => plan(document, change)) : undefined;
    if (workspace.analyze(documentOf(params)) !== analysis)
      return { refusal: 'The file or its profile changed during the search. Try again.' };
    const edit = planned?.programs.at(0) ?? { edits: [] };
    workspace.expectEdit(document, edit);
    return {
      ...orderAsJson(found),
      summary: describeReordered(found),
      edits: edit.edits,
      warnings: planned?.warnings ?? [],
    };
  });
  on('bundling/refactor', (document, { line, name, selections }) => {
    const plan = planRefactoring(workspace, document, selections?.length ? selections : line, name);
    return 'refusal' in plan ? plan : { title: plan.title, cursor: plan.cursor, edits: plan.edits() };
  });
}
