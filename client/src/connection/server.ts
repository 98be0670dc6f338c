/** The language server, with our own messages typed. */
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
import {
  type BaseLanguageClient,
  ErrorCodes,
  type LanguageClientOptions,
  LSPErrorCodes,
  type Middleware,
  ResponseError,
  RevealOutputChannelOn,
  WorkDoneProgress,
} from 'vscode-languageclient';
import {
  type AboutDocument,
  type ClientExtras,
  COMMANDS,
  LANGUAGES,
  type Notifications,
  type Requests,
  SERVER_COMMANDS,
} from '../../../server/src/protocol';
import { checkedEdits } from './checked-edits';
import { isReadOnly, serveFiles } from './editor-files';

/** What differs between Node and a browser. */
export interface Platform {
  /** Whether the server can read `file:` URIs by itself. */
  readonly hasDisk: boolean;
  /** Whether the file's permissions forbid writing. An extension's `fs.stat` does not say. */
  readonly isLocked: (uri: Uri) => Promise<boolean>;
  createClient(options: LanguageClientOptions): BaseLanguageClient;
}

/** Of the walkthrough's files. */
export const SAMPLE_SCHEME = 'bundling-sample';

/** Of a program in another order, in a diff. */
export const ORDER_SCHEME = 'bundling-order';

/** Not `git:` and the like: an old version in a diff must not bring its problems back. */
function fileSchemes(): string[] {
  return [...new Set(['file', SAMPLE_SCHEME, ...(workspace.workspaceFolders ?? []).map(({ uri }) => uri.scheme)])];
}

export function hasOurScheme({ scheme }: Uri): boolean {
  return scheme === 'untitled' || fileSchemes().includes(scheme);
}

export function isOurs({ languageId, uri }: TextDocument): boolean {
  return Object.hasOwn(LANGUAGES, languageId) && hasOurScheme(uri);
}

/** Whether it holds instructions. */
export function isProgram(document: TextDocument): boolean {
  return isOurs(document) && document.languageId !== 'bundling-profile';
}

type Params<Method extends keyof Requests> = Requests[Method]['params'] extends infer Each
  ? Each extends unknown
    ? Omit<Each, keyof AboutDocument>
    : never
  : never;

/** The server has dropped the request, or has been stopped before it answered. */
const ENDED: readonly number[] = [
  LSPErrorCodes.RequestCancelled,
  ErrorCodes.PendingResponseRejected,
  ErrorCodes.ConnectionInactive,
];

/** It starts with the first of our files or commands, so that other people's files cost nothing. */
export class Server {
  readonly client: BaseLanguageClient;
  /** Other parts hook into the client's requests here. */
  readonly middleware: Middleware = checkedEdits((uris) => this.isAnyReadOnly(uris));
  private readonly selector = [{ language: 'bundling-instructions', scheme: ORDER_SCHEME }];
  private schemes: string[] = [];
  private requests = 0;
  private readonly emitters = new Map<string, EventEmitter<unknown>>();
  private started: Promise<void> | undefined;

  constructor(
    context: ExtensionContext,
    private readonly platform: Platform,
  ) {
    const outputChannel = window.createOutputChannel('Bundling', { log: true });
    this.updateSchemes();
    this.client = platform.createClient({
      documentSelector: this.selector,
      outputChannel,
      initializationOptions: () => JSON.parse(JSON.stringify(workspace.getConfiguration('bundling'))) as unknown,
      middleware: this.middleware,
      markdown: { isTrusted: { enabledCommands: [SERVER_COMMANDS.fillSlot, COMMANDS.openLine] }, supportHtml: true },
      // A request that fails goes to the log. Where a person waits for one, its caller says what happened.
      revealOutputChannelOn: RevealOutputChannelOn.Never,
    });
    this.client.registerFeature({
      fillClientCapabilities: (capabilities) => {
        capabilities.experimental = {
          bundling: {
            fileSchemes: this.schemes,
            commandLinks: true,
            styledHovers: true,
          } satisfies ClientExtras,
        };
      },
      initialize: () => undefined,
      clear: () => undefined,
      getState: () => ({ kind: 'static' }),
    });
    serveFiles(this.client);
    context.subscriptions.push(
      outputChannel,
      workspace.onDidChangeWorkspaceFolders(() => this.updateSchemes() && this.started && this.restart()),
    );
  }

  /** Whether the server can read a file without the editor's help. */
  reads({ scheme }: Uri): boolean {
    return this.platform.hasDisk && scheme === 'file';
  }

  async isAnyReadOnly(uris: readonly Uri[]): Promise<boolean> {
    return (await Promise.all(uris.map((uri) => isReadOnly(uri, this.platform.isLocked)))).includes(true);
  }

  /** The client and the server learn the schemes when they start. Returns whether there is a new one. */
  private updateSchemes(): boolean {
    const fresh = fileSchemes().filter((scheme) => !this.schemes.includes(scheme));
    const added = this.schemes.length ? fresh : ['untitled', ...fresh];
    this.selector.push(...Object.keys(LANGUAGES).flatMap((language) => added.map((scheme) => ({ language, scheme }))));
    this.schemes = [...this.schemes, ...fresh];
    return fresh.length > 0;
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

  /** With a notification that shows the progress. Undefined if the person cancels, asks anew, or restarts the server. */
  requestWithProgress<Method extends 'bundling/design' | 'bundling/plot' | 'bundling/import' | 'bundling/reorder'>(
    title: string,
    method: Method,
    about: { uri: Uri },
    params: Params<Method>,
  ): Thenable<Requests[Method]['result'] | undefined> {
    return window.withProgress(
      { location: ProgressLocation.Notification, title, cancellable: true },
      async (progress, token) => {
        const workDoneToken = `bundling-${++this.requests}`;
        let shown = 0;
        const listener = this.client.onProgress(WorkDoneProgress.type, workDoneToken, (step) => {
          if (step.kind === 'report' && step.percentage)
            progress.report({ increment: -shown + (shown = step.percentage) });
        });
        try {
          return await this.request(method, about, { ...params, workDoneToken }, token);
        } catch (error) {
          if (token.isCancellationRequested || (error instanceof ResponseError && ENDED.includes(error.code)))
            return undefined;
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
    return (this.started = this.client.isRunning()
      ? this.client.stop().then(() => this.client.start())
      : this.client.start());
  }
}
