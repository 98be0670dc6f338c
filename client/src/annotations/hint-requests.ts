/**
 * Makes VS Code ask for hints when it does not do so in time by itself.
 *
 * After a key or a refresh it waits as long as the last six answers took on average, and each further key starts the wait
 * again. So a few slow answers can stop the hints until the typing pauses. It also loses a refresh that comes during a
 * request. But when a document's providers change, it asks at once, and starts a new average.
 *
 * It then also takes all hints away for a moment. That spoils the column that it remembers for Up and Down, which it counts
 * from the end of the hint on the caret's line. We hear of such a key too late to hold a request back. So we force one at a key
 * that finds an earlier key unanswered, when the next key is furthest away, and otherwise only after a long wait. We force none
 * once keys have taken the caret off the typed line, nor while a comment is typed, which changes no hint.
 */
import { type Disposable, languages, type TextDocument, window } from 'vscode';
import { isOurs, isProgram } from '../connection/server';
import { showsHints } from './hint-decorations';

/** VS Code asks 25 ms after a key at best. Forcing a request sooner than this would often cancel one on its way. */
const OVERDUE_MS = 100;
/** A request that has not come after this time counts as lost. Even a forced request can be lost, if a key follows it. */
const LOST_MS = 250;
/**
 * Without a further key, a request is forced when it has counted as lost this often. A recent VS Code has asked by then. We count
 * and do not read the clock, because after the extensions were held up, a timer runs before the news that the caret has left.
 */
const PATIENCE = 3;

interface Wait {
  readonly since: number;
  timer?: ReturnType<typeof setTimeout>;
}

export class HintRequests implements Disposable {
  /** The documents that VS Code should ask about. */
  private readonly awaited = new WeakMap<TextDocument, Wait>();
  /** For each language, providers that give no hints. They are there only to be added and removed. */
  private readonly idleProviders = new Map<string, Disposable[]>();
  /** When a request was forced, if none has come since. */
  private forcedAt = 0;
  private openCount = 0;
  /** Whether the last request came only after all our patience. Old versions of VS Code wait 1,250 ms after every key. */
  private isAlwaysLate = false;
  private mayForce = true;
  private isRepeating = false;

  constructor(private readonly refresh: (document: TextDocument) => void) {}

  caretMoved(isOffTypedLineByKey: boolean, isInComment: boolean): void {
    this.mayForce = !isOffTypedLineByKey && !isInComment;
  }

  /** A refresh that we repeat for one document starts no wait for the others, or they would go on repeating it in turns. */
  refreshed(): void {
    if (!this.isRepeating) for (const { document } of window.visibleTextEditors) this.expect(document);
  }

  /**
   * Forcing restarts the hints of every editor in sight. So we wait longer if one of them has a file in another language. We
   * also wait longer while a profile is typed, since its keys do not delay the requests of the programs beside it.
   */
  edited(document: TextDocument): void {
    const isAlone = window.visibleTextEditors.every((editor) => isOurs(editor.document));
    const overdue = Date.now() - (isProgram(document) && isAlone ? OVERDUE_MS : LOST_MS);
    for (const { document: one } of window.visibleTextEditors)
      if ((this.awaited.get(one)?.since ?? Infinity) <= overdue) this.tryToForce(one);
    this.mayForce = true;
    this.expect(document);
  }

  /** The first answer is slow, and VS Code would wait as long after the first key. */
  forgetFirstAnswer(document: TextDocument): void {
    this.expect(document, 1);
  }

  /** VS Code has asked about the document, and waits for `answer`. */
  track<T>(document: TextDocument, answer: Promise<T>): Promise<T> {
    clearTimeout(this.awaited.get(document)?.timer);
    this.awaited.delete(document);
    this.isAlwaysLate &&= this.forcedAt > 0;
    this.forcedAt = 0;
    this.openCount++;
    return answer.finally(() => this.openCount--);
  }

  dispose(): void {
    for (const provider of [...this.idleProviders.values()].flat()) provider.dispose();
  }

  private expect(document: TextDocument, patience = this.isAlwaysLate ? 1 : PATIENCE): void {
    if (this.awaited.has(document)) return;
    const wait: Wait = { since: Date.now() };
    const watch = (count: number): void => {
      const isInSight = window.visibleTextEditors.some((editor) => editor.document === document);
      if (!isInSight || !isOurs(document) || !showsHints(document)) return void this.awaited.delete(document);
      if (count >= patience && this.tryToForce(document)) this.isAlwaysLate ||= count >= PATIENCE;
      else if (count > 0 && this.openCount === 0) this.repeatRefresh(document);
      wait.timer = setTimeout(watch, LOST_MS, count + 1);
    };
    this.awaited.set(document, wait);
    watch(0);
  }

  private repeatRefresh(document: TextDocument): void {
    this.isRepeating = true;
    this.refresh(document);
    this.isRepeating = false;
  }

  /**
   * VS Code keeps an average for each set of providers. Here the set becomes A, AB, B, BC, C and so on. That is one change each
   * time, and never a set that it has seen before. Only this language's providers change, so other languages keep their averages.
   *
   * Forcing cancels the requests of all editors. On a busy machine, doing it again too soon would let no answer through.
   */
  private tryToForce({ languageId }: TextDocument): boolean {
    if (!this.mayForce || this.openCount || Date.now() - this.forcedAt < LOST_MS) return false;
    this.forcedAt = Date.now();
    const providers = this.idleProviders.get(languageId) ?? [];
    this.idleProviders.set(languageId, providers);
    if (providers.length > 1) providers.shift()?.dispose();
    else providers.push(languages.registerInlayHintsProvider(languageId, { provideInlayHints: () => [] }));
    return true;
  }
}
