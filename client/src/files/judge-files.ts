/** Judge input under another name, such as `1.in`. It is only ever offered: no file is taken over unasked. */
import { type Disposable, languages, type Memento, Range, type TextDocument, Uri, window, workspace } from 'vscode';
import { refuse } from '../shared/messages';
import { StatusItem } from '../shared/status-item';
import { hasOurScheme, isOurs } from '../connection/server';

export const OPEN_AS_JUDGE = 'bundling.openAsJudgeInput';
const JUDGE = 'bundling';
const [FILES, OFFERED] = ['judgeFiles', 'hasOfferedJudgeInput'];
const REMEMBERED = 1000;
/** Up to three counts, then a template, and then another or an instruction. A title may stand above them, and comments anywhere. */
const CLEARLY_JUDGE = /^(?:[^\d\n]{0,40}\n)*\s*(?:\d+\s+){2,3}[A-J]{3} [012]\s+(?:[A-J]{3} [012]|[A-J] 0)(?!\S)/;

const OFFER = {
  text: '$(package) Open as Judge Input',
  accessibilityInformation: { label: 'Open as Judge Input' },
  tooltip: 'This looks like input for the Bundling contest problem.',
  backgroundColor: undefined,
};

export class JudgeFiles implements Disposable {
  private readonly offer = new StatusItem('bundling.offer', 'Bundling Offer', OPEN_AS_JUDGE);
  private readonly listeners: Disposable[];

  constructor(private readonly memory: Memento) {
    this.listeners = [
      this.offer,
      workspace.onDidOpenTextDocument((document) => this.opened(document)),
      workspace.onDidCloseTextDocument((document) => this.closed(document)),
      window.onDidChangeActiveTextEditor(() => this.updateOffer()),
      workspace.onDidChangeTextDocument(
        ({ document }) => document === window.activeTextEditor?.document && this.updateOffer(),
      ),
    ];
    for (const document of workspace.textDocuments) this.opened(document);
  }

  /** A menu passes a URI, the palette nothing. */
  async open(chosen: unknown): Promise<void> {
    const document =
      chosen instanceof Uri ? (await window.showTextDocument(chosen)).document : window.activeTextEditor?.document;
    if (!document) return refuse('Open the text that holds the judge input first.');
    await this.remember(document, true);
    await languages.setTextDocumentLanguage(document, JUDGE);
  }

  dispose(): void {
    for (const listener of this.listeners) listener.dispose();
  }

  private get files(): string[] {
    return this.memory.get<string[]>(FILES, []);
  }

  private remember({ uri, isUntitled }: TextDocument, isJudge: boolean): Thenable<void> {
    const others = this.files.filter((one) => one !== uri.toString());
    return this.memory.update(
      FILES,
      (isJudge && !isUntitled ? [...others, uri.toString()] : others).slice(-REMEMBERED),
    );
  }

  private opened(document: TextDocument): void {
    if (!isOurs(document) && this.files.includes(document.uri.toString()))
      void languages.setTextDocumentLanguage(document, JUDGE);
    this.updateOffer();
  }

  /** A document that closes and is still there is getting another language, which the person has chosen. */
  private closed(document: TextDocument): void {
    if (!document.isClosed && document.languageId === JUDGE) void this.remember(document, false);
  }

  /** The status bar makes the offer. A notification points to it, once ever. */
  private updateOffer(): void {
    const document = window.activeTextEditor?.document;
    const isPlain =
      document &&
      !isOurs(document) &&
      (document.isUntitled || (document.languageId === 'plaintext' && hasOurScheme(document.uri)));
    const isOffered =
      isPlain &&
      !this.files.includes(document.uri.toString()) &&
      CLEARLY_JUDGE.test(
        document
          .getText(new Range(0, 0, 40, 0))
          .slice(0, 4000)
          .replace(/#.*/g, '')
          .trimStart()
          .slice(0, 400),
      );
    this.offer.content = isOffered ? OFFER : undefined;
    if (!isOffered || this.memory.get(OFFERED)) return;
    void this.memory.update(OFFERED, true);
    void window
      .showInformationMessage('This looks like input for the Bundling contest problem.', 'Open as Judge Input')
      .then((choice) => choice && this.open(document.uri));
  }
}
