/**
 * An item in the status bar that tells VS Code only of changes. VS Code's own sends a message at each `show` and `hide`,
 * and after a key the hints would have to wait behind those.
 */
import { type Disposable, StatusBarAlignment, type StatusBarItem, window } from 'vscode';

type Content = Pick<StatusBarItem, 'text' | 'tooltip' | 'accessibilityInformation' | 'backgroundColor'>;

export class StatusItem implements Disposable {
  private readonly item: StatusBarItem;
  private shown: Content | undefined;

  constructor(id: string, name: string, command: string) {
    this.item = Object.assign(window.createStatusBarItem(id, StatusBarAlignment.Right, 101), { name, command });
  }

  /** Undefined while it is hidden. */
  get content(): Content | undefined {
    return this.shown;
  }

  set content(content: Content | undefined) {
    if (JSON.stringify(content) === JSON.stringify(this.shown)) return;
    this.shown = content;
    if (content) Object.assign(this.item, content).show();
    else this.item.hide();
  }

  dispose(): void {
    this.item.dispose();
  }
}
