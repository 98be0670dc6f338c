/** The language server, in its own process, with our own messages typed. */
import { type Disposable, type ExtensionContext, type TextDocument, window, workspace } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { type AboutDocument, LANGUAGES, type Notifications, type Requests } from '../../server/src/protocol';

/** Not `git:` and the like: an old version in a diff must not bring its problems back. */
const SCHEMES = ['file', 'untitled'];

export const SELECTOR = Object.keys(LANGUAGES).flatMap((language) => SCHEMES.map((scheme) => ({ language, scheme })));

export function isOurs({ languageId, uri }: TextDocument): boolean {
  return Object.hasOwn(LANGUAGES, languageId) && SCHEMES.includes(uri.scheme);
}

/** Whether it holds instructions. */
export function isProgram(document: TextDocument): boolean {
  return isOurs(document) && document.languageId !== 'bundling-profile';
}

export class Server {
  readonly client: LanguageClient;

  constructor(context: ExtensionContext) {
    const outputChannel = window.createOutputChannel('Bundling', { log: true });
    context.subscriptions.push(outputChannel);
    this.client = new LanguageClient(
      'bundling',
      'Bundling',
      { module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.ipc },
      {
        documentSelector: SELECTOR,
        outputChannel,
        initializationOptions: () => workspace.getConfiguration('bundling'),
      },
    );
  }

  /** Answered for the text as of all edits so far. */
  request<Method extends keyof Requests>(
    method: Method,
    document: TextDocument,
    params: Omit<Requests[Method]['params'], keyof AboutDocument>,
  ): Promise<Requests[Method]['result']> {
    return this.client.sendRequest(method, { ...params, textDocument: { uri: this.uriOf(document) } });
  }

  on<Method extends keyof Notifications>(
    method: Method,
    listener: (params: Notifications[Method]) => void,
  ): Disposable {
    return this.client.onNotification(method, listener);
  }

  uriOf(document: TextDocument): string {
    return this.client.code2ProtocolConverter.asUri(document.uri);
  }

  /** Also starts a server that has crashed too often to be restarted by itself. */
  restart(): Promise<void> {
    return this.client.isRunning() ? this.client.restart() : this.client.start();
  }
}
