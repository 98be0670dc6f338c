/** "Design a Profile…": asks for the size, has the answers found, and applies one after its diff was seen. */
import { commands, type Disposable, type Tab, TabInputTextDiff, Uri, type ViewColumn, window, workspace } from 'vscode';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Requests } from '../../server/src/protocol';
import { applyEdits, refuse, reveal } from './editing';
import { overviewOf } from './profile-overview';
import type { Server } from './server';
import type { Target } from './targets';

/** Of the right side of the diff. The manifest shows the Apply button for it. */
const SCHEME = 'bundling-design';

const OUTDATED = 'That diff is out of date, so nothing was changed. Show the diff again from the profile view.';

interface Preview {
  readonly target: Target;
  readonly answer: number;
  /** The edits and their outcome, as the person has seen them. */
  readonly promise: Requests['bundling/designEdits']['result'];
  readonly uri: Uri;
  readonly text: string;
}

export class DesignFlow implements Disposable {
  private previewed: Preview | undefined;
  private previews = 0;
  private readonly provider = workspace.registerTextDocumentContentProvider(SCHEME, {
    provideTextDocumentContent: () => this.previewed?.text,
  });

  constructor(private readonly server: Server) {}

  /** Returns whether there are answers to show. */
  async design(target: Target): Promise<boolean> {
    const { document, line } = target;
    const now = await overviewOf(this.server, target);
    if ('refusal' in now) {
      refuse(now.refusal);
      return false;
    }
    const present = now.templateCount;
    const typed = await window.showInputBox({
      title: 'Design a profile',
      prompt: `How many templates may it have?${present ? ` It has ${present} now.` : ''} Nothing changes until you have seen the diff.`,
      value: present ? String(present) : '',
      validateInput: (text) => (/^\s*0*[1-9]\d{0,5}\s*$/.test(text) ? undefined : 'Write a whole number from 1.'),
    });
    if (typed === undefined) return false;
    const answer = await this.server.requestWithProgress('Designing a profile', 'bundling/design', document, {
      line,
      templates: Number(typed),
    });
    if (answer && 'refusal' in answer) refuse(answer.refusal);
    return answer !== undefined && 'found' in answer;
  }

  /** `column` is where the diff should open. */
  async preview(target: Target, answer: number, column: ViewColumn): Promise<void> {
    const { document, line } = target;
    const found = await this.server.request('bundling/designEdits', document, { line, answer });
    if ('refusal' in found) return refuse(found.refusal);
    await this.closeDiff();
    const text = TextDocument.applyEdits(TextDocument.create('', '', 0, document.getText()), found.edits);
    const uri = Uri.from({ scheme: SCHEME, path: document.uri.path, query: String(++this.previews) });
    this.previewed = { target, answer, promise: found, uri, text };
    const title = `${uri.path.slice(uri.path.lastIndexOf('/') + 1)} ↔ designed`;
    await commands.executeCommand('vscode.diff', document.uri, uri, title, { viewColumn: column });
    const choice = await window.showInformationMessage(
      `With these templates the programs take ${found.outcome}.`,
      'Apply',
      'Cancel',
    );
    const isShown = this.isShown(uri);
    if (choice === 'Apply') return isShown ? this.apply() : refuse(OUTDATED);
    if (choice && isShown) await this.closeDiff();
  }

  /** As one edit, and only if the design and the files are still those that the promise was made for. */
  async apply(): Promise<void> {
    if (!this.previewed) return;
    const { target, answer, promise } = this.previewed;
    const document = await workspace.openTextDocument(target.document.uri);
    const { version } = document;
    const found = await this.server.request('bundling/designEdits', document, { line: target.line, answer });
    await this.closeDiff();
    if ('refusal' in found) return refuse(found.refusal);
    if (JSON.stringify(found) !== JSON.stringify(promise)) return refuse(OUTDATED);
    await reveal(document.uri, { preview: false });
    await applyEdits(this.server, document, version, found.edits);
  }

  dispose(): void {
    this.provider.dispose();
  }

  private isShown(uri: Uri): boolean {
    return this.previewed?.uri === uri;
  }

  private async closeDiff(): Promise<void> {
    const diffs = (): Tab[] =>
      window.tabGroups.all
        .flatMap(({ tabs }) => tabs)
        .filter(({ input }) => input instanceof TabInputTextDiff && input.modified.scheme === SCHEME);
    const [shown, viewColumn] = [this.previewed?.target.document.uri, diffs().at(0)?.group.viewColumn];
    this.previewed = undefined;
    // With a tab of its own, the profile keeps its unsaved text and its group when the diff goes.
    if (shown && viewColumn) await window.showTextDocument(shown, { viewColumn, preview: false });
    await window.tabGroups.close(diffs());
  }
}
