/**
 * Tells the client what has changed. It does not track causes: for each open document it lists the
 * objects that the answers are made from, and compares that list with the last one.
 */
import type { ClientCapabilities, Connection } from 'vscode-languageserver';
import { diagnostics } from '../features/annotations/diagnostics';
import { result } from '../features/annotations/result';
import type { Notifications } from '../protocol';
import { knownAdvice, sameItems, type Subject, subjectOf } from '../workspace/advice-store';
import { analyze } from '../workspace/analysis';
import type { Document } from '../workspace/document';
import { isLive } from '../workspace/uri';
import { savedProfileOf, usagesOf } from '../workspace/usage';
import type { Workspace } from '../workspace/workspace';

interface Published {
  readonly version: number | null;
  /** What the results depend on, and what the advice adds. */
  readonly inputs: readonly unknown[];
  readonly advice: readonly unknown[];
  readonly result: string;
}

export interface Outcome {
  /** Whether some document's results changed without an edit of its own. */
  readonly changedFromOutside: boolean;
  /** What the open documents can show advice on. */
  readonly subjects: readonly Subject[];
}

/** VS Code drops a pending request for lenses when an editor loses the focus. One that is this late is asked for again. */
const LENSES_OVERDUE_MS = 800;

export class Publisher {
  /** Set once the client has asked for a bundle view. */
  hasView = false;
  /** The documents whose lenses have changed since the client last asked for them. */
  readonly owedLenses = new Set<Document>();
  private lensTimer: NodeJS.Timeout | undefined;
  private readonly published = new WeakMap<Document, Published>();

  constructor(
    private readonly connection: Connection,
    private readonly client: ClientCapabilities,
    private readonly workspace: Workspace,
  ) {}

  publish(): Outcome {
    const subjects: Subject[] = [];
    let changedFromOutside = false;
    let needsRefresh = false;
    for (const document of this.workspace.openDocuments().filter(({ key }) => isLive(key))) {
      const analysis = analyze(this.workspace, document);
      const usages = usagesOf(this.workspace, document);
      const users = document.kind === 'profile' ? usages.flatMap((usage) => usage.users) : [];
      const inputs = [
        analysis,
        savedProfileOf(this.workspace, document),
        ...users.flatMap((user) => [user.program, user.packing]),
      ];
      const own = usages.flatMap((usage) => {
        const subject = subjectOf(usage);
        return subject ? [subject] : [];
      });
      const advice = own.map(knownAdvice);
      for (const subject of own) subjects.push(subject);

      const old = this.published.get(document);
      const hasNewInputs = !old || !sameItems(old.inputs, inputs);
      if (!hasNewInputs && sameItems(old.advice, advice)) continue;
      const { uri, version } = document;
      // After an edit, the client asks again for that document's hints by itself.
      const wasEdited = old?.version !== version;
      changedFromOutside ||= hasNewInputs && !wasEdited;
      const oldAdvice = new Set(old?.advice);
      needsRefresh ||= !wasEdited || advice.some((one) => one && !oldAdvice.has(one));

      void this.connection.sendDiagnostics({
        uri,
        version: version ?? undefined,
        diagnostics: diagnostics(this.workspace, document),
      });
      const value = result(analysis);
      const text = JSON.stringify(value);
      if (text !== old?.result) this.notify('bundling/result', value);
      if (hasNewInputs && this.hasView) this.notify('bundling/viewChanged', { uri });
      this.published.set(document, { version, inputs, advice, result: text });
      this.expectLensRequest(document);
    }
    if (needsRefresh) this.refresh();
    return { changedFromOutside, subjects };
  }

  /** Has the client ask again for all hints and lenses. A client that refuses just keeps its own timing. */
  refresh(): void {
    this.askToRefresh('inlayHint');
    this.askToRefresh('codeLens');
  }

  private askToRefresh(feature: 'inlayHint' | 'codeLens'): void {
    if (!this.client.workspace?.[feature]?.refreshSupport) return;
    this.connection.sendRequest(`workspace/${feature}/refresh`).catch(() => undefined);
  }

  private expectLensRequest(document: Document): void {
    this.owedLenses.add(document);
    clearTimeout(this.lensTimer);
    this.lensTimer = setTimeout(() => {
      if (this.owedLenses.size) this.askToRefresh('codeLens');
      this.owedLenses.clear();
    }, LENSES_OVERDUE_MS);
  }

  private notify<Method extends keyof Notifications>(method: Method, params: Notifications[Method]): void {
    void this.connection.sendNotification(method, params);
  }
}
