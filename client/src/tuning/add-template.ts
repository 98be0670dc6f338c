/** The pick list of the best templates to add. It also takes one that the person types, and shows its exact gain. */
import { type QuickPickItem, window } from 'vscode';
import type { OfferedTemplate, Requests } from '../../../server/src/protocol';
import { applyEdits } from '../shared/edits';
import { refuse } from '../shared/messages';
import type { Server } from '../connection/server';
import type { Target } from '../shared/targets';

interface Item extends QuickPickItem {
  readonly offer?: OfferedTemplate;
}

/** Returns whether a template was added. */
export async function addTemplate(server: Server, { document, line }: Target): Promise<boolean> {
  const ask = (template?: string): Promise<Requests['bundling/additions']['result']> =>
    server.request('bundling/additions', document, { line, template });
  // A file may change while the list is open. So a choice is weighed again, and offered again if its gain is gone.
  for (let isRetry = false; ; isRetry = true) {
    const best = await ask();
    if ('refusal' in best) {
      refuse(best.refusal);
      return false;
    }
    const placeholder = isRetry
      ? 'The files have changed, and so have the gains'
      : best.additions.length
        ? "Pick one, or type your own, like 'MII 2'. Each figure is exact."
        : "No single new template gains anything. You can still type one, like 'MII 2'.";
    const chosen = await pick(best.additions, placeholder, ask);
    if (!chosen) return false;
    const { version } = document;
    const again = await ask(chosen.name);
    const confirmed =
      'additions' in again ? again.additions.find(({ outcome }) => outcome === chosen.outcome) : undefined;
    if (confirmed) return applyEdits(server, { document, version, edits: confirmed.edits });
  }
}

function pick(
  best: readonly OfferedTemplate[],
  placeholder: string,
  weigh: (typed: string) => Promise<Requests['bundling/additions']['result']>,
): Promise<OfferedTemplate | undefined> {
  const itemOf = (offer: OfferedTemplate): Item => ({
    label: offer.name,
    description: `${offer.gain}  →  ${offer.outcome}`,
    detail: offer.warning && `$(warning) ${offer.warning}`,
    offer,
  });
  const list = window.createQuickPick<Item>();
  Object.assign(list, { title: 'Add a template', placeholder, items: best.map(itemOf) });
  let weighing: Promise<void> | undefined;

  async function show(typed: string): Promise<void> {
    // Three letters alone may be the start of one in the list, with any stop.
    const stops = /^[a-z]{3}$/i.test(typed) ? ['0', '1', '2'] : typed.length > 3 ? [''] : [];
    list.busy = stops.length > 0;
    list.items = stops.length ? [] : best.map(itemOf);
    if (stops.length === 0) return;
    const answers = await Promise.all(stops.map((stop) => weigh(typed + stop)));
    if (list.value.trim() !== typed) return;
    const offers = answers.flatMap((answer) => ('additions' in answer ? answer.additions : []));
    const refusals = answers.flatMap((answer) =>
      'refusal' in answer ? { label: '$(warning)', description: answer.refusal.replaceAll('$(', '\\$(') } : [],
    );
    list.items = [...offers.map(itemOf), ...refusals.slice(0, offers.length ? 0 : 1)].map((item) => ({
      ...item,
      alwaysShow: true,
    }));
    list.busy = false;
  }

  return new Promise((resolve) => {
    list.onDidChangeValue((value) => (weighing = show(value.trim())));
    list.onDidAccept(async () => {
      const wasWeighing = list.busy;
      await weighing;
      // Enter may come before the screen has the typed template. It then means that one, with nothing selected.
      const typed = list.items.find(({ alwaysShow }) => alwaysShow);
      const offer = ((wasWeighing ? undefined : list.selectedItems.at(0)) ?? typed)?.offer;
      if (!offer) return;
      resolve(offer);
      list.hide();
    });
    list.onDidHide(() => {
      resolve(undefined);
      list.dispose();
    });
    list.show();
  });
}
