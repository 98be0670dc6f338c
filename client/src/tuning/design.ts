/** "Design a Profile…": asks for the size, has the answers found, and applies one after its diff was seen. */
import { type QuickPickItem, type TextDocument, Uri, type ViewColumn, window, workspace } from 'vscode';
import type { ProfilePage } from '../../../server/src/protocol';
import { counted } from '../../../server/src/text/wording';
import { DiffPreview } from '../shared/diff-preview';
import { refuse } from '../shared/messages';
import { overviewOf } from '../shared/profile-overview';
import type { Server } from '../connection/server';
import type { Target } from '../shared/targets';

const OUTDATED = 'That diff is out of date, so nothing was changed. Show the diff again from the profile view.';

export class DesignFlow {
  readonly diff: DiffPreview;

  constructor(private readonly server: Server) {
    this.diff = new DiffPreview(server, 'bundling-design', 'bundling.applyDesign');
  }

  /** Returns whether there are answers to show. They come without their plot. */
  async design(target: Target): Promise<boolean> {
    const { document, line } = target;
    const now = await overviewOf(this.server, target);
    if ('refusal' in now) {
      refuse(now.refusal);
      return false;
    }
    const wish = await askForWish(now);
    if (!wish) return false;
    const answer = await this.server.requestWithProgress('Designing a profile', 'bundling/design', document, {
      ...wish,
      line,
      deferPlot: true,
    });
    if (answer && 'refusal' in answer) refuse(answer.refusal);
    return answer !== undefined && 'found' in answer;
  }

  /** Returns when the plot of the last design is there, or the person has cancelled it. */
  async plot({ document }: Target): Promise<void> {
    await this.server.requestWithProgress('Working out the plot', 'bundling/plot', document, {});
  }

  /** `column` is where the diff should open. */
  async preview({ document, line }: Target, answer: number, column: ViewColumn): Promise<void> {
    const found = await this.server.request('bundling/designEdits', document, { line, answer });
    if ('refusal' in found) return refuse(found.refusal);
    const obstacle = async ([current]: readonly TextDocument[]): Promise<string | undefined> => {
      const again = await this.server.request('bundling/designEdits', current, { line, answer });
      if ('refusal' in again) return again.refusal;
      const editsOf = ({ edits, programs }: typeof found): string =>
        JSON.stringify([edits, programs.map((program) => [Uri.parse(program.uri).toString(), program.edits])]);
      return again.outcome === found.outcome && editsOf(again) === editsOf(found) ? undefined : OUTDATED;
    };
    const programs = await Promise.all(
      found.programs.map(async ({ uri, edits }) => ({
        document: await workspace.openTextDocument(Uri.parse(uri)),
        edits,
      })),
    );
    const orders = programs.length ? `, and other orders in ${counted(programs.length, 'program')},` : '';
    const message = `With these templates${orders} the total is ${found.outcome}.`;
    const files = [{ document, edits: found.edits }, ...programs];
    await this.diff.show({ files, title: 'designed', message, obstacle }, column);
  }
}

interface Way extends QuickPickItem {
  readonly reorder?: boolean;
}

/** One box asks both: the number is typed, and the list below it has the ways to design. */
function askForWish({
  templateCount,
  hasOrderFree,
}: ProfilePage): Promise<{ templates: number; reorder: boolean } | undefined> {
  const ways: Way[] = hasOrderFree
    ? [
        { label: 'Keep the orders as written', description: 'Only the profile changes.', reorder: false },
        { label: 'Choose the orders too', description: "Programs with 'order free' may be reordered.", reorder: true },
      ]
    : [{ label: 'Design', description: 'Nothing changes until you have seen the diff.', reorder: false }];
  const list = window.createQuickPick<Way>();
  const isNumber = (): boolean => /^\s*0*[1-9]\d{0,5}\s*$/.test(list.value);
  const [offered, refused] = [ways, [{ label: 'Write a whole number from 1.' }]].map((items) =>
    items.map((item) => ({ ...item, alwaysShow: true })),
  );
  const show = (): void => {
    const items = isNumber() ? offered : refused;
    if (list.items[0] !== items[0]) list.items = items;
  };
  list.title = `How many templates may the profile have?${templateCount ? ` It has ${templateCount} now.` : ''}`;
  list.value = templateCount ? String(templateCount) : '';
  show();
  return new Promise((resolve) => {
    list.onDidChangeValue(show);
    list.onDidAccept(() => {
      if (!isNumber()) return;
      // Enter may come before the screen has the list for what was typed. It then means the first way.
      resolve({ templates: Number(list.value), reorder: list.selectedItems.at(0)?.reorder ?? false });
      list.hide();
    });
    list.onDidHide(() => {
      resolve(undefined);
      list.dispose();
    });
    list.show();
  });
}
