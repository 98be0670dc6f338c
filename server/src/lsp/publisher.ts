/**
 * Tells the client what has changed. It does not track causes: for each open document it lists the
 * objects that the answers are made from, and compares that list with the last one.
 */
import { isDeepStrictEqual } from 'node:util';
import type { ClientCapabilities, Connection } from 'vscode-languageserver';
import { diagnostics, result } from '../features';
import type { DocumentResult, Notifications } from '../protocol';
import { knownAdvice, sameItems, type Subject } from '../workspace/advice-store';
import { analyze } from '../workspace/analysis';
import { IN_THE_BACKGROUND } from '../workspace/budget';
import type { Document, Origin } from '../workspace/document';
import { usagesOf } from '../workspace/tally';
import type { Usage } from '../workspace/usage';
import type { Workspace } from '../workspace/workspace';
import { fitDiagnostic } from './fit-to-client';

interface Published {
  readonly document: Document;
  /** What the results depend on, and what the advice adds. */
  readonly inputs: readonly unknown[];
  readonly advice: readonly unknown[];
  readonly result: DocumentResult;
}

export interface Outcome {
  /** What the open documents can show advice on. */
  readonly subjects: readonly Subject[];
  /** Present while some profile's programs are being counted. */
  readonly progress?: number;
}

/** VS Code drops a pending request for lenses when an editor loses the focus. One that is this late is asked for again. */
const LENSES_OVERDUE_MS = 800;

export class Publisher {
  /** Set once the client has asked for a bundle view. */
  hasView = false;
  /** The documents whose lenses have changed since the client last asked for them. */
  readonly owedLenses = new Set<Origin>();
  private lensTimer: NodeJS.Timeout | undefined;
  private readonly published = new WeakMap<Origin, Published>();
  private needsRefresh = false;

  constructor(
    private readonly connection: Connection,
    private readonly client: ClientCapabilities,
    private readonly workspace: Workspace,
  ) {}

  /** Right after an edit: all but the profiles that it reaches only through their totals. */
  publishEdited(): void {
    for (const document of this.workspace.openDocuments()) {
      if (document.kind !== 'profile' || this.published.get(document.origin)?.document !== document)
        this.publish(document);
    }
    this.refreshIfNeeded();
  }

  publishAll(): Outcome {
    const usages = this.workspace.openDocuments().flatMap((document) => this.publish(document));
    this.refreshIfNeeded();
    return {
      subjects: usages.flatMap(({ subject }) => subject ?? []),
      progress: usages.find(({ isCounting }) => isCounting)?.progress,
    };
  }

  private publish(document: Document): Usage[] {
    if (!document.isLive) return [];
    const analysis = analyze(this.workspace, document);
    const usages = usagesOf(this.workspace, document, IN_THE_BACKGROUND);
    const totals = document.kind === 'profile' ? usages.map((usage) => usage.isCounting || usage) : [];
    const inputs = [analysis, ...totals];
    const advice = usages.map(({ subject }) => knownAdvice(subject));
    const old = this.published.get(document.origin);
    const hasNewInputs = !old || !sameItems(old.inputs, inputs);
    if (!hasNewInputs && sameItems(old.advice, advice)) return usages;

    // After an edit, the client asks again for that document's hints by itself.
    const oldAdvice = new Set(old?.advice);
    this.needsRefresh ||= old?.document === document || advice.some((one) => one && !oldAdvice.has(one));
    const { uri, version } = document;
    const found = diagnostics(this.workspace, document).map((one) => fitDiagnostic(one, this.client));
    void this.connection.sendDiagnostics({ uri, version: version ?? undefined, diagnostics: found });
    const value = result(analysis);
    if (!isDeepStrictEqual(value, old?.result)) this.notify('bundling/result', value);
    if (this.hasView) this.notify('bundling/viewChanged', { uri });
    this.published.set(document.origin, { document, inputs, advice, result: value });
    this.expectLensRequest(document);
    return usages;
  }

  private refreshIfNeeded(): void {
    if (this.needsRefresh) this.refresh();
    this.needsRefresh = false;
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
    this.owedLenses.add(document.origin);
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
