/** Shows some edits as a diff, and applies them as one edit if they still hold. */

import {
  commands,
  type Disposable,
  ProgressLocation,
  type Tab,
  TabInputText,
  TabInputTextDiff,
  type TextDocument,
  Uri,
  type ViewColumn,
  window,
  workspace,
} from 'vscode';
import type { TextEdit } from 'vscode-languageserver-types';
import { applyEdits as textAfter } from '../../../server/src/text/edits';
import { nameOfFile } from '../../../server/src/text/paths';
import { applyEdits } from './edits';
import { plain, refuse } from './messages';
import type { Server } from '../connection/server';

export interface Offer {
  readonly files: readonly { readonly document: TextDocument; readonly edits: TextEdit[] }[];
  /** For the notification. */
  readonly message: string;
  /** Asked just before applying, with the files as they are then. Returns why the offer no longer holds, if so. */
  obstacle(documents: readonly TextDocument[]): Promise<string | undefined>;
}

export class DiffPreview implements Disposable {
  /** `texts` are the proposed ones, by the URI of their file. */
  private shown: { offer: Offer; texts: Map<string, string> } | undefined;
  private hideNotification: (() => void) | undefined;
  private count = 0;
  private isApplying = false;
  private readonly listeners: Disposable[];

  /** The manifest shows a button for `applyCommand` while a diff of `scheme` is in front. `title` names the right side. */
  constructor(
    private readonly server: Server,
    private readonly scheme: string,
    private readonly applyCommand: string,
    private readonly title: string,
  ) {
    let wasInFront = false;
    const noteFront = (): void => {
      const isInFront = this.diffs().some(({ isActive, group }) => isActive && group.isActive);
      if (isInFront !== wasInFront) void commands.executeCommand('setContext', `${scheme}.inFront`, isInFront);
      wasInFront = isInFront;
    };
    this.listeners = [
      workspace.registerTextDocumentContentProvider(scheme, {
        provideTextDocumentContent: ({ query }) => this.shown?.texts.get(query),
      }),
      window.tabGroups.onDidChangeTabGroups(noteFront),
      window.tabGroups.onDidChangeTabs(({ closed }) => {
        noteFront();
        // Closing the diff turns the offer down.
        const isShown = (tab: Tab): boolean => this.proposedIn(tab)?.fragment === String(this.count);
        if (closed.some(isShown) && this.diffs().length === 0) this.withdraw();
      }),
    ];
    // An offer ends with its window, but VS Code brings the tab back after a reload.
    void window.tabGroups.close(this.diffs(), true);
  }

  get offer(): Offer | undefined {
    return this.shown?.offer;
  }

  /** Returns once the diff is open. */
  async show(offer: Offer, viewColumn: ViewColumn | undefined): Promise<void> {
    const texts = new Map(
      offer.files.map(({ document, edits }) => [document.uri.toString(), textAfter(document.getText(), edits)]),
    );
    await this.close();
    const fragment = String(++this.count);
    // The query tells the server whose profile the proposed text has.
    const pairs = offer.files.map(({ document: { uri } }) => [
      uri,
      Uri.from({ scheme: this.scheme, path: uri.path, query: uri.toString(), fragment }),
    ]);
    this.shown = { offer, texts };
    const [[first, proposed]] = pairs;
    const title = `${nameOfFile(first.path)} ↔ ${this.title}`;
    if (pairs.length === 1) {
      await commands.executeCommand('vscode.diff', first, proposed, title, { viewColumn });
    } else {
      // The diff of several files opens in the group that has the focus.
      await window.showTextDocument(first, { viewColumn, preview: false });
      await commands.executeCommand(
        'vscode.changes',
        title,
        pairs.map((pair) => [pair[0], ...pair]),
      );
    }
    if (this.offer === offer) this.notify(offer.message);
  }

  /** A double click asks twice, and applies once. */
  async apply(): Promise<void> {
    const { offer } = this;
    if (!offer || this.isApplying) return;
    this.isApplying = true;
    await this.applyOffer(offer).finally(() => (this.isApplying = false));
  }

  private async applyOffer(offer: Offer): Promise<void> {
    const documents = await Promise.all(offer.files.map(({ document }) => workspace.openTextDocument(document.uri)));
    const files = documents.map((document, at) => ({
      document,
      version: document.version,
      edits: offer.files[at].edits,
    }));
    const obstacle = await offer.obstacle(documents);
    await this.close();
    if (obstacle !== undefined) return refuse(obstacle);
    await applyEdits(this.server, ...files);
  }

  async close(): Promise<void> {
    const [uri, group] = [this.offer?.files[0].document.uri, this.diffs().at(0)?.group];
    this.withdraw();
    // With a tab of its own, the file keeps its unsaved text and its group when the diff goes.
    if (uri && group)
      await window.showTextDocument(uri, {
        viewColumn: group.viewColumn,
        preview: false,
        preserveFocus: !group.isActive,
      });
    await window.tabGroups.close(this.diffs(), true);
  }

  dispose(): void {
    this.withdraw();
    for (const listener of this.listeners) listener.dispose();
  }

  /** A notification of progress is the only kind that an extension can take back. Its one button is Cancel, so Apply is a link. */
  private notify(message: string): void {
    const title = `${plain(message)} [Apply](command:${this.applyCommand})`;
    const hidden = new Promise<void>((resolve) => (this.hideNotification = resolve));
    void window.withProgress(
      { location: ProgressLocation.Notification, title, cancellable: true },
      (progress, token) => {
        token.onCancellationRequested(() => this.close());
        progress.report({ increment: 100 });
        return hidden;
      },
    );
  }

  private withdraw(): void {
    this.shown = undefined;
    this.hideNotification?.();
  }

  private diffs(): Tab[] {
    // A restored tab with several diffs does not say which, so it is known by its label. A person's own diff has a type.
    const isRestored = ({ input, label }: Tab): boolean =>
      !(input instanceof TabInputText || input instanceof TabInputTextDiff) && label.includes(` ↔ ${this.title}`);
    return window.tabGroups.all.flatMap(({ tabs }) => tabs).filter((tab) => this.proposedIn(tab) ?? isRestored(tab));
  }

  /** The first proposed file in a tab of ours. The API has no type yet for a tab with several diffs. */
  private proposedIn({ input }: Tab): Uri | undefined {
    const diff = (input as { textDiffs?: unknown[] } | undefined)?.textDiffs?.at(0) ?? input;
    return diff instanceof TabInputTextDiff && diff.modified.scheme === this.scheme ? diff.modified : undefined;
  }
}
