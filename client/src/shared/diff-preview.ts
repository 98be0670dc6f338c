/** Shows some edits as a diff, and applies them as one edit if they still hold. */

import {
  commands,
  type Disposable,
  type Tab,
  TabInputTextDiff,
  type TextDocument,
  Uri,
  type ViewColumn,
  window,
  workspace,
} from 'vscode';
import type { TextEdit } from 'vscode-languageserver-types';
import { applyEdits as textAfter } from '../../../server/src/text/edits';
import { nameOfFile } from '../../../server/src/workspace/store/paths';
import { applyEdits, reveal } from './edits';
import { refuse } from './messages';
import type { Server } from '../connection/server';

export interface Offer {
  readonly document: TextDocument;
  readonly edits: TextEdit[];
  /** For the right side of the diff, and for the notification with the Apply button. */
  readonly title: string;
  readonly message: string;
  /** Asked just before applying. Returns why the offer no longer holds, if so. */
  obstacle(document: TextDocument): Promise<string | undefined>;
}

export class DiffPreview implements Disposable {
  private shown: { offer: Offer; text: string } | undefined;
  private count = 0;
  private readonly listeners: Disposable[];

  /** The manifest shows an Apply button for `scheme`. `outdated` is the answer to a click on an old notification. */
  constructor(
    private readonly server: Server,
    private readonly scheme: string,
    private readonly outdated: string,
  ) {
    this.listeners = [
      workspace.registerTextDocumentContentProvider(scheme, { provideTextDocumentContent: () => this.shown?.text }),
      // Closing the diff turns the offer down.
      window.tabGroups.onDidChangeTabs(({ closed }) => {
        const isShown = ({ input }: Tab): boolean =>
          input instanceof TabInputTextDiff && input.modified.fragment === String(this.count);
        if (closed.some(isShown) && this.diffs().length === 0) this.shown = undefined;
      }),
    ];
  }

  get offer(): Offer | undefined {
    return this.shown?.offer;
  }

  /** Returns once the diff is open. */
  async show(offer: Offer, viewColumn: ViewColumn | undefined): Promise<void> {
    const { document, edits, title, message } = offer;
    const text = textAfter(document.getText(), edits);
    await this.close();
    // The query tells the server whose profile the proposed text has.
    const uri = Uri.from({
      scheme: this.scheme,
      path: document.uri.path,
      query: document.uri.toString(),
      fragment: String(++this.count),
    });
    this.shown = { offer, text };
    const name = nameOfFile(uri.path);
    await commands.executeCommand('vscode.diff', document.uri, uri, `${name} ↔ ${title}`, { viewColumn });
    void window.showInformationMessage(message, 'Apply', 'Cancel').then(async (choice) => {
      if (choice === 'Apply') return this.offer === offer ? this.apply() : refuse(this.outdated);
      if (choice && this.offer === offer) await this.close();
    });
  }

  async apply(): Promise<void> {
    const { offer } = this;
    if (!offer) return;
    const document = await workspace.openTextDocument(offer.document.uri);
    const { version } = document;
    const obstacle = await offer.obstacle(document);
    await this.close();
    if (obstacle !== undefined) return refuse(obstacle);
    await reveal(document.uri, { preview: false });
    await applyEdits(this.server, document, version, offer.edits);
  }

  async close(): Promise<void> {
    const [uri, group] = [this.offer?.document.uri, this.diffs().at(0)?.group];
    this.shown = undefined;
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
    for (const listener of this.listeners) listener.dispose();
  }

  private diffs(): Tab[] {
    return window.tabGroups.all
      .flatMap(({ tabs }) => tabs)
      .filter(({ input }) => input instanceof TabInputTextDiff && input.modified.scheme === this.scheme);
  }
}
