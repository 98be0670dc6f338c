/** The language server, in its own process, with our own messages typed. */
import { randomUUID } from 'node:crypto';
import {
  type CancellationToken,
  type Disposable,
  EventEmitter,
  type ExtensionContext,
  ProgressLocation,
  type TextDocument,
  type Uri,
  window,
  workspace,
} from 'vscode';
import { LanguageClient, TransportKind, WorkDoneProgress } from 'vscode-languageclient/node';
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

type Params<Method extends keyof Requests> = Omit<Requests[Method]['params'], keyof AboutDocument>;

/** It starts with the first of our files or commands, so that other people's files cost nothing. */
export class Server {
  readonly client: LanguageClient;
  private readonly emitters = new Map<string, EventEmitter<unknown>>();
  private started: Promise<void> | undefined;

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

  start(): Promise<void> {
    return (this.started ??= this.client.start());
  }

  /** Answered for the text as of all edits so far. */
  async request<Method extends keyof Requests>(
    method: Method,
    about: { uri: Uri },
    params: Params<Method>,
    token?: CancellationToken,
  ): Promise<Requests[Method]['result']> {
    await this.start();
    const all = { ...params, textDocument: { uri: this.uriOf(about) } };
    return token ? this.client.sendRequest(method, all, token) : this.client.sendRequest(method, all);
  }

  /** With a notification that shows the progress. Undefined if the person cancels. */
  requestWithProgress<Method extends 'bundling/design' | 'bundling/import'>(
    title: string,
    method: Method,
    about: { uri: Uri },
    params: Params<Method>,
  ): Thenable<Requests[Method]['result'] | undefined> {
    return window.withProgress(
      { location: ProgressLocation.Notification, title, cancellable: true },
      async (progress, token) => {
        const workDoneToken = randomUUID();
        let shown = 0;
        const listener = this.client.onProgress(WorkDoneProgress.type, workDoneToken, (step) => {
          if (step.kind === 'report' && step.percentage)
            progress.report({ increment: -shown + (shown = step.percentage) });
        });
        try {
          return await this.request(method, about, { ...params, workDoneToken }, token);
        } catch (error) {
          if (token.isCancellationRequested) return undefined;
          throw error;
        } finally {
          listener.dispose();
        }
      },
    );
  }

  /** The client library keeps one handler for a method, and several parts listen. */
  on<Method extends keyof Notifications>(
    method: Method,
    listener: (params: Notifications[Method]) => void,
  ): Disposable {
    let emitter = this.emitters.get(method);
    if (!emitter) {
      const fresh = (emitter = new EventEmitter<unknown>());
      this.emitters.set(method, fresh);
      this.client.onNotification(method, (params: unknown) => fresh.fire(params));
    }
    return emitter.event((params) => listener(params as Notifications[Method]));
  }

  uriOf({ uri }: { uri: Uri }): string {
    return this.client.code2ProtocolConverter.asUri(uri);
  }

  /** Also starts a server that has crashed too often to be restarted by itself. */
  restart(): Promise<void> {
    return (this.started = this.client.isRunning() ? this.client.restart() : this.client.start());
  }
}
