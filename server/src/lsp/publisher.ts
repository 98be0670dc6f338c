/**
 * Tells the client what has changed. It does not track causes: for each open document it lists the
 * objects that the answers are made from, and compares that list with the last one.
 */
import type { ClientCapabilities, Connection } from 'vscode-languageserver';
import { sameItems } from '../base/cache';
import { diagnostics, orderSearchOf, result } from '../features';
import type { CaseResult, DocumentResult, Notifications } from '../protocol';
import { savedProfileOf } from '../workspace/analysis/saved-profile';
import { Document, type Address } from '../workspace/store/document';
import type { Workspace } from '../workspace/workspace';
import { fitDiagnostic } from './fit-to-client';

interface Published {
  readonly document: Document;
  /** What the results depend on, and what the advice adds. */
  readonly inputs: readonly unknown[];
  readonly advice: readonly unknown[];
  /** What the search for a better order has found. Only a lens shows it. */
  readonly order: unknown;
  readonly result: DocumentResult;
}

/** VS Code drops a pending request for lenses when an editor loses the focus. One that is this late is asked for again. */
const LENSES_OVERDUE_MS = 800;

export class Publisher {
  /** Set once the client has asked for a view, or for changes. */
  hasView = false;
  /** The documents whose lenses have changed since the client last asked for them. */
  readonly owedLenses = new Set<Address>();
  private lensTimer: ReturnType<typeof setTimeout> | undefined;
  private readonly published = new WeakMap<Address, Published>();
  private needsRefresh = false;

  constructor(
    private readonly connection: Connection,
    private readonly client: ClientCapabilities,
    private readonly workspace: Workspace,
  ) {}

  /** Whether this very version has been published. */
  hasSeen(document: Document): boolean {
    return this.published.get(document.address)?.document === document;
  }

  publish(documents: readonly Document[]): void {
    for (const document of documents) this.publishOne(document);
    if (this.needsRefresh) this.refresh();
    this.needsRefresh = false;
  }

  private publishOne(document: Document): void {
    const analysis = this.workspace.analyze(document);
    const totals = document.kind === 'profile' ? this.workspace.totalsAt(document) : undefined;
    const saved = analysis.link instanceof Document && savedProfileOf(this.workspace.files, analysis.link);
    // A comparison drops a profile whose file has been deleted.
    const isOnDisk = totals && this.workspace.files.savedVersionOf(document) !== undefined;
    const inputs = [
      analysis,
      saved,
      isOnDisk,
      totals?.isCounting === true || totals,
      this.workspace.shiftsIn(document),
    ];
    const advice = this.workspace.adviceIn(document).flatMap(({ task }) => task.result ?? []);
    const old = this.published.get(document.address);
    const hasNewInputs = !old || !sameItems(old.inputs, inputs);
    const order = orderSearchOf(analysis)?.task.result;
    if (!hasNewInputs && sameItems(old.advice, advice)) {
      if (order !== old.order) this.askToRefresh('codeLens');
      this.published.set(document.address, { ...old, order });
      return;
    }

    // After an edit, the client asks again for that document's hints by itself.
    const oldAdvice = new Set(old?.advice);
    this.needsRefresh ||= old?.document === document || advice.some((one) => !oldAdvice.has(one));
    const { uri, version } = document;
    const found = diagnostics(this.workspace, document).map((one) => fitDiagnostic(one, this.client));
    void this.connection.sendDiagnostics({ uri, version: version ?? undefined, diagnostics: found });
    const value = result(analysis);
    if (!old || !isSameResult(value, old.result)) this.notify('bundling/result', value);
    if (this.hasView) this.notify('bundling/viewChanged', { uri });
    this.published.set(document.address, { document, inputs, advice, order, result: value });
    this.expectLensRequest(document);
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
    this.owedLenses.add(document.address);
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

/** Not by their JSON, which for a million cases would take a fifth of the heap. */
function isSameResult(a: DocumentResult, b: DocumentResult): boolean {
  const fieldsOf = ({ line, bundles, stops, provisional }: CaseResult): unknown[] => [
    line,
    bundles,
    stops,
    provisional,
  ];
  return (
    a === b ||
    (a.version === b.version &&
      a.cases.length === b.cases.length &&
      a.cases.every((one, at) => sameItems(fieldsOf(one), fieldsOf(b.cases[at]))))
  );
}
