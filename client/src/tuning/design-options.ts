/** Asks for the options of a design. The usual one takes a single Enter. */
import { type QuickPickItem, QuickPickItemKind, window } from 'vscode';
import type { DesignParams, ProfilePage } from '../../../server/src/protocol';
import { listed } from '../../../server/src/text/wording';

type Options = Pick<DesignParams, 'templates' | 'add' | 'keep' | 'reorder'>;

interface Way extends QuickPickItem {
  readonly does?: 'design' | 'design with other orders' | 'ask what to keep' | 'switch to adding';
}

export async function askForOptions(page: ProfilePage): Promise<Options | undefined> {
  const names = [...new Set(page.templates.map(({ name }) => name))];
  let [typed, keep] = [page.templateCount ? String(page.templateCount) : '', [] as readonly string[]];
  for (;;) {
    const answer = await askForNumber(page, typed, keep);
    if (!answer) return undefined;
    ({ typed } = answer);
    if (answer.does !== 'ask what to keep') {
      const reorder = answer.does === 'design with other orders';
      return typed.includes('+')
        ? { add: Number(typed.replace('+', '')), reorder }
        : { templates: Number(typed), keep, reorder };
    }
    const items = names.map((label) => ({ label, picked: keep.includes(label) }));
    const chosen = await window.showQuickPick(items, { title: 'Which templates must stay?', canPickMany: true });
    keep = chosen?.map(({ label }) => label) ?? keep;
  }
}

/** One box asks for two things: the number is typed, and the list below it has the ways to go on. */
function askForNumber(
  page: ProfilePage,
  typed: string,
  keep: readonly string[],
): Promise<{ typed: string; does: Way['does'] } | undefined> {
  const { templateCount, hasOrderFree } = page;
  const ways: Way[] = hasOrderFree
    ? [
        { label: 'Keep the orders as written', description: 'No instruction moves.', does: 'design' },
        {
          label: 'Choose the orders too',
          description: "Programs with 'order free' may be reordered.",
          does: 'design with other orders',
        },
      ]
    : [{ label: 'Design', description: 'Nothing changes until you have seen the diff.', does: 'design' }];
  const limits: Way[] = [
    { label: '', kind: QuickPickItemKind.Separator },
    {
      label: 'Keep some templates…',
      description: keep.length ? `It keeps ${listed(keep)}.` : '',
      does: 'ask what to keep',
    },
    {
      label: 'Only add templates…',
      description: 'Or type a number with a plus sign, like +4.',
      does: 'switch to adding',
    },
  ];
  const [usual, adding, refused] = [
    [...ways, ...(templateCount ? limits : [])],
    ways,
    [{ label: 'Write a whole number from 1.' }],
  ].map((items) => items.map((item) => ({ ...item, alwaysShow: true })));
  const list = window.createQuickPick<Way>();
  const isNumber = (): boolean => /^\s*\+?\s*0*[1-9]\d{0,5}\s*$/.test(list.value);
  const show = (): void => {
    const isAdding = list.value.includes('+');
    const items = !isNumber() ? refused : isAdding ? adding : usual;
    if (list.items[0] !== items[0]) list.items = items;
    list.title = isAdding
      ? `How many templates may be added to the ${templateCount} that the profile has?`
      : `How many templates may the profile have?${templateCount ? ` It has ${templateCount} now.` : ''}`;
  };
  list.value = typed;
  show();
  return new Promise((resolve) => {
    list.onDidChangeValue(show);
    list.onDidAccept(() => {
      if (!isNumber()) return;
      // Enter may come before the screen has the list for what was typed. It then means the first way.
      const does = list.selectedItems.at(0)?.does ?? 'design';
      if (does === 'switch to adding') {
        list.value = '+1';
        return show();
      }
      resolve({ typed: list.value, does });
      list.hide();
    });
    list.onDidHide(() => {
      resolve(undefined);
      list.dispose();
    });
    list.show();
  });
}
