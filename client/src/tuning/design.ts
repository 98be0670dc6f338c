/** "Design a Profile…": asks for the size, has the answers found, and applies one after its diff was seen. */
import { type TextDocument, type ViewColumn, window } from 'vscode';
import { DiffPreview } from '../shared/diff-preview';
import { refuse } from '../shared/messages';
import { overviewOf } from '../shared/profile-overview';
import type { Server } from '../connection/server';
import type { Target } from '../shared/targets';

const OUTDATED = 'That diff is out of date, so nothing was changed. Show the diff again from the profile view.';

export class DesignFlow {
  readonly diff: DiffPreview;

  constructor(private readonly server: Server) {
    this.diff = new DiffPreview(server, 'bundling-design', OUTDATED);
  }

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
  async preview({ document, line }: Target, answer: number, column: ViewColumn): Promise<void> {
    const found = await this.server.request('bundling/designEdits', document, { line, answer });
    if ('refusal' in found) return refuse(found.refusal);
    const obstacle = async (current: TextDocument): Promise<string | undefined> => {
      const again = await this.server.request('bundling/designEdits', current, { line, answer });
      return 'refusal' in again
        ? again.refusal
        : JSON.stringify(again) === JSON.stringify(found)
          ? undefined
          : OUTDATED;
    };
    const message = `With these templates the programs take ${found.outcome}.`;
    await this.diff.show({ document, edits: found.edits, title: 'designed', message, obstacle }, column);
  }
}
