/** "Find a Better Order": has one found, and applies it after its diff was seen. */

import { type Disposable, type TextDocument, window, workspace } from 'vscode';
import type { NoOrder } from '../../../server/src/protocol';
import { describeResult } from '../../../server/src/text/results';
import { counted } from '../../../server/src/text/wording';
import { DiffPreview } from '../shared/diff-preview';
import { applyEdits } from '../shared/edits';
import { refuse } from '../shared/messages';
import { ORDER_SCHEME, type Server } from '../connection/server';
import { profileOf, type Target } from '../shared/targets';

const WITHDRAWN =
  'The file or its profile has changed since that order was found, so it is withdrawn. Find a better order again.';

export class OrderFlow implements Disposable {
  readonly diff: DiffPreview;
  /** The files that the offer in the diff was found for. */
  private inputs: readonly TextDocument[] = [];
  private readonly listener = workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
    if (!this.diff.offer || contentChanges.length === 0 || !this.inputs.includes(document)) return;
    refuse(WITHDRAWN);
    void this.diff.close();
  });

  constructor(private readonly server: Server) {
    this.diff = new DiffPreview(server, ORDER_SCHEME, 'bundling.applyOrder', 'reordered');
  }

  /** Returns whether the search was done. */
  async reorder(target: Target): Promise<boolean> {
    const { server } = this;
    const { document } = target;
    const { version } = document;
    const profile = await profileOf(server, target);
    const found = await server.requestWithProgress('Finding a better order', 'bundling/reorder', document, {});
    if (!found) return false;
    if ('refusal' in found) return (await this.offerLine(document, version, found)) && this.reorder(target);
    if (found.edits.length === 0) {
      void window.showInformationMessage(`${found.summary}.`);
      return true;
    }
    const obstacle = async ([current]: readonly TextDocument[]): Promise<string | undefined> => {
      const again = await server.request('bundling/reorder', current, {});
      return current.version === version && JSON.stringify(again) === JSON.stringify(found) ? undefined : WITHDRAWN;
    };
    const limit = found.optimal ? '' : ` No order takes fewer than ${counted(found.bound, 'bundle')}.`;
    const message = [`${found.summary}. As written: ${describeResult(found.before)}.${limit}`, ...found.warnings].join(
      ' ',
    );
    const column = window.visibleTextEditors.find((editor) => editor.document === document)?.viewColumn;
    this.inputs = [document, profile.document];
    await this.diff.show({ files: [{ document, edits: found.edits }], message, obstacle }, column);
    return true;
  }

  dispose(): void {
    this.listener.dispose();
    this.diff.dispose();
  }

  /** Returns whether `order free` was added. */
  private async offerLine(document: TextDocument, version: number, { refusal, addLine }: NoOrder): Promise<boolean> {
    if (!addLine) {
      refuse(refusal);
      return false;
    }
    const options = { modal: true, detail: refusal };
    const choice = await (addLine.warning
      ? window.showWarningMessage(addLine.warning, options, "Add 'order free' Anyway")
      : window.showInformationMessage('May other orders be proposed for this file?', options, "Add 'order free'"));
    return choice !== undefined && applyEdits(this.server, { document, version, edits: addLine.edits });
  }
}
