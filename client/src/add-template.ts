/** The pick list of the best templates to add. */
import { window } from 'vscode';
import type { OfferedTemplate } from '../../server/src/protocol';
import { applyEdits, refuse, type Target } from './editing';
import type { Server } from './server';

export async function addTemplate(server: Server, { document, line }: Target): Promise<void> {
  let chosen: OfferedTemplate | undefined;
  // A file may change while the list is open. So a choice is checked against fresh advice, and offered again if its gain is gone.
  for (;;) {
    const { version } = document;
    const answer = await server.request('bundling/additions', document, { line });
    if ('refusal' in answer) return refuse(answer.refusal);
    if (answer.additions.length === 0)
      return void window.showInformationMessage('No single new template gains anything.');
    const confirmed = answer.additions.find(({ name, gain }) => name === chosen?.name && gain === chosen.gain);
    if (confirmed) {
      await applyEdits(server, document, version, confirmed.edits);
      return;
    }

    const items = answer.additions.map((offer) => ({
      label: offer.name,
      description: `${offer.gain}  →  ${offer.outcome}`,
      offer,
    }));
    const placeHolder = chosen
      ? 'The files have changed, and so have the gains'
      : 'Each gain is exact, for adding that one template';
    chosen = (await window.showQuickPick(items, { title: 'Add a template', placeHolder }))?.offer;
    if (!chosen) return;
  }
}
