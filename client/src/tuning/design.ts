/** "Design a Profile…": has the designs found, and applies one after its diff was seen, or saves it as a new profile. */
import { commands, type TextDocument, Uri, type ViewColumn, window, workspace } from 'vscode';
import { COMMANDS, type DesignChoice, type DesignEdits } from '../../../server/src/protocol';
import { describeLocked } from '../../../server/src/text/changes';
import { kindBySuffix, nameOfFile, stemOf, SUFFIXES } from '../../../server/src/text/paths';
import { counted } from '../../../server/src/text/wording';
import type { Server } from '../connection/server';
import { DiffPreview } from '../shared/diff-preview';
import { folderBeside, warningsOnWriting, writeText } from '../shared/edits';
import { plain, refuse } from '../shared/messages';
import { overviewOf } from '../shared/profile-overview';
import type { Target } from '../shared/targets';
import { askForOptions } from './design-options';

const OUTDATED = 'That diff is out of date, so nothing was changed. Show the diff again from the profile view.';

export class DesignFlow {
  readonly diff: DiffPreview;

  constructor(private readonly server: Server) {
    this.diff = new DiffPreview(server, 'bundling-design', 'bundling.applyDesign', 'designed');
  }

  /** Returns whether there are answers to show. They come without their plot. */
  async design(target: Target): Promise<boolean> {
    const { document, line } = target;
    const now = await overviewOf(this.server, target);
    if ('refusal' in now) {
      refuse(now.refusal);
      return false;
    }
    const options = await askForOptions(now);
    if (!options) return false;
    const answer = await this.server.requestWithProgress('Designing a profile', 'bundling/design', document, {
      ...options,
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
  async preview({ document, line }: Target, choice: DesignChoice, column: ViewColumn): Promise<void> {
    const found = await this.server.request('bundling/designEdits', document, { line, ...choice });
    if ('refusal' in found) return refuse(found.refusal);
    const obstacle = async ([current]: readonly TextDocument[]): Promise<string | undefined> => {
      const again = await this.server.request('bundling/designEdits', current, { line, ...choice });
      if ('refusal' in again) return again.refusal;
      const editsOf = ({ edits, programs }: DesignEdits): string =>
        JSON.stringify([edits, programs.map((program) => [Uri.parse(program.uri).toString(), program.edits])]);
      return again.outcome === found.outcome && editsOf(again) === editsOf(found) ? undefined : OUTDATED;
    };
    const all = await Promise.all(
      found.programs.map(async ({ uri, ...change }) => ({
        ...change,
        document: await workspace.openTextDocument(Uri.parse(uri)),
        isLocked: await this.server.isAnyReadOnly([Uri.parse(uri)]),
      })),
    );
    const [programs, locked] = [false, true].map((wanted) => all.filter(({ isLocked }) => isLocked === wanted));
    const moved = all.filter(({ isReordered }) => isReordered).length;
    const orders = moved ? `, and other orders in ${counted(moved, 'program')},` : '';
    const names = locked.map((program) => workspace.asRelativePath(program.document.uri));
    const message = [
      `With these templates${orders} the total is ${found.outcome}.`,
      locked.length
        ? describeLocked(
            names,
            locked.some(({ isReordered }) => isReordered),
          )
        : [],
      found.warnings,
    ];
    const files = [{ document, edits: found.edits }, ...programs];
    await this.diff.show({ files, message: message.flat().join(' '), obstacle }, column);
  }

  /** It writes one new file, and leaves the old profile and the programs as they are. */
  async saveAsNew({ document, line }: Target, choice: DesignChoice): Promise<void> {
    const found = await this.server.request('bundling/designEdits', document, { line, ...choice });
    if ('refusal' in found) return refuse(found.refusal);
    const folder = folderBeside(document.uri);
    const file = await window.showSaveDialog({
      title: 'Where should the new profile go?',
      defaultUri: folder && Uri.joinPath(folder, `${stemOf(document.uri.path)}-designed${SUFFIXES.profile}`),
      filters: { Profile: [SUFFIXES.profile.slice(1)] },
      saveLabel: 'Save the New Profile',
    });
    if (!file) return;
    if (file.toString() === document.uri.toString())
      return refuse(
        'That is the old profile, so nothing was written. Choose another name, or show the diff and apply it.',
      );
    if (kindBySuffix(file.path) !== 'profile')
      return refuse(`The name of a profile ends in ${SUFFIXES.profile}, so nothing was written.`);
    const warnings = await warningsOnWriting(this.server, Uri.joinPath(file, '..'), [nameOfFile(file.path)]);
    await writeText(file, found.text);
    warnings.forEach(refuse);
    const orders = found.programs.some(({ isReordered }) => isReordered)
      ? ` No program was changed, and its ${found.outcome} need other orders.`
      : '';
    const buttons = document.languageId === 'bundling-profile' ? ['Compare…'] : [];
    const message = plain(`Wrote ${workspace.asRelativePath(file)}.${orders}`);
    if (await window.showInformationMessage(message, ...buttons))
      await commands.executeCommand(COMMANDS.compare, document.uri);
  }
}
