/**
 * Makes VS Code ask for hints when it does not do so in time by itself.
 *
 * After a key or a refresh it waits as long as the last six answers took on average, and each further key starts the wait
 * again. So a few slow answers can stop the hints until the typing pauses. It also loses a refresh that comes during a
 * request. But when a document's providers change, it asks at once, and starts a new average.
 *
 * It then also takes all hints away for a moment. That spoils the column that it remembers for Up and Down, which it counts
 * from the end of the hint on the caret's line. So once keys have taken the caret off the typed line, we only repeat the refresh.
 * A forced request can still cross with such a key on its way, so we force none while a comment is typed, which changes no hint.
 */
import { type Disposable, languages, type TextDocument, window } from 'vscode';
import { isOurs, isProgram } from '../connection/server';
import { showsHints } from './hint-decorations';

/** VS Code asks 25 ms after a key at best. Forcing a request sooner than this would often cancel one on its way. */
const OVERDUE_MS = 100;
/** A request that has not come after this time counts as lost. Even a forced request can be lost, if a key follows it. */
const LOST_MS = 300;
/** A timer that is this late has been held up. */
const HELD_UP_MS = 40;

export class HintRequests implements Disposable {
  /** The documents that VS Code should ask about, each with the timer that forces it. */
  private readonly awaited = new WeakMap<TextDocument, ReturnType<typeof setTimeout>>();
  /** For each language, providers that give no hints. They are there only to be added and removed. */
  private readonly idleProviders = new Map<string, Disposable[]>();
  /** When a request was forced, if none has come since. */
  private forcedAt = 0;
  private openCount = 0;
  /** How long VS Code gets to ask by itself. */
  private wait = OVERDUE_MS;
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
    this.wait = isProgram(document) && isAlone ? OVERDUE_MS : LOST_MS;
    this.mayForce = true;
    this.expect(document);
  }

  /** Forcing cancels the requests of all editors. On a busy machine, doing it again too soon would let no answer through. */
  expect(document: TextDocument, wait = this.wait): void {
    const isInSight = window.visibleTextEditors.some((editor) => editor.document === document);
    if (this.awaited.has(document) || !isInSight || !isOurs(document) || !showsHints(document)) return;
    const overdue = (): void => {
      this.awaited.delete(document);
      if (this.openCount || Date.now() - this.forcedAt < LOST_MS) this.expect(document, OVERDUE_MS);
      else if (this.mayForce) this.force(document);
      else this.repeatRefresh(document);
    };
    const due = Date.now() + wait;
    // After the extensions were held up, timers run before the messages that came meanwhile. One may say that the caret has left.
    const whenDue = (): void => {
      if (Date.now() - due < HELD_UP_MS) overdue();
      else this.awaited.set(document, setTimeout(overdue, HELD_UP_MS));
    };
    this.awaited.set(document, setTimeout(whenDue, wait));
  }

  /** VS Code has asked about the document, and waits for `answer`. */
  track<T>(document: TextDocument, answer: Promise<T>): Promise<T> {
    clearTimeout(this.awaited.get(document));
    this.awaited.delete(document);
    this.forcedAt = 0;
    this.openCount++;
    return answer.finally(() => this.openCount--);
  }

  dispose(): void {
    for (const provider of [...this.idleProviders.values()].flat()) provider.dispose();
  }

  private repeatRefresh(document: TextDocument): void {
    this.isRepeating = true;
    this.refresh(document);
    this.isRepeating = false;
    this.expect(document, LOST_MS);
  }

  /**
   * VS Code keeps an average for each set of providers. Here the set becomes A, AB, B, BC, C and so on. That is one change each
   * time, and never a set that it has seen before. Only this language's providers change, so other languages keep their averages.
   */
  private force({ languageId }: TextDocument): void {
    this.forcedAt = Date.now();
    const providers = this.idleProviders.get(languageId) ?? [];
    this.idleProviders.set(languageId, providers);
    if (providers.length > 1) providers.shift()?.dispose();
    else providers.push(languages.registerInlayHintsProvider(languageId, { provideInlayHints: () => [] }));
  }
}
