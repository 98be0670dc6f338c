/** The designs in the profile view: a row for each, and a card for the one that is picked. */
import type { DesignAnswer, DesignShown } from '../../../server/src/protocol';
import { type Designs, pickedIn, sentencesOn } from '../view/design-words';
import type { FromProfilePage } from '../view/messages';
import { byId, make } from './host';

export class DesignSection {
  private readonly front = byId('front');
  private readonly answers = byId('answers');
  /** What each part was last made from. Making it again would take the focus from its controls. */
  private readonly shown = new Map<HTMLElement, string>();

  constructor(private readonly send: (message: FromProfilePage) => void) {}

  show(design: DesignShown | undefined, picked: DesignAnswer['maxStops']): void {
    byId('design').hidden = !design;
    const rows = design && 'front' in design && design.front.length > 1 ? design.front : [];
    const labels = rows.map(({ outcome, maxStops, title }) => [outcome, maxStops, title]);
    this.fill(this.front, labels, () => rows.map((row) => this.rowOf(row)));
    if (!design) return;
    if ('refusal' in design)
      return this.fill(this.answers, design, () => [make('p', { role: 'status' }, design.refusal)]);
    const answer = pickedIn(design, picked);
    this.front.querySelectorAll('input').forEach((input, at) => (input.checked = rows[at] === answer));
    if (!this.answers.querySelector('.answer'))
      requestAnimationFrame(() => byId('design').scrollIntoView({ block: 'nearest' }));
    this.fill(this.answers, [answer, design.before], () => [this.cardOf(design, answer)]);
  }

  private fill(part: HTMLElement, from: unknown, content: () => HTMLElement[]): void {
    if (this.shown.get(part) === JSON.stringify(from)) return;
    this.shown.set(part, JSON.stringify(from));
    part.replaceChildren(...content());
  }

  private rowOf({ outcome, title, maxStops }: DesignAnswer): HTMLElement {
    const input = make('input', { type: 'radio', name: 'design' });
    input.addEventListener('change', () => this.send({ design: 'pick', maxStops }));
    // The title of any other row only repeats its stops.
    const remark = title.includes('at most') ? '' : title.split(',')[0].toLowerCase();
    return make('label', {}, input, outcome, make('span', { class: 'detail' }, remark));
  }

  private cardOf(designs: Designs, answer: DesignAnswer): HTMLElement {
    const { title, outcome, state, maxStops } = answer;
    const button = (label: string, design: 'preview' | 'save'): HTMLElement => {
      const made = make('button', design === 'save' ? { class: 'secondary' } : {}, label);
      made.addEventListener('click', () => this.send({ design, maxStops }));
      return made;
    };
    const ends = {
      open: [button('Show the Diff…', 'preview'), button('Save as a New Profile…', 'save')],
      present: [make('strong', {}, '✓ This is the profile now')],
      passed: [make('span', { class: 'detail' }, 'Undo the design that you applied to choose this one.')],
    };
    const { main, details } = sentencesOn(designs, answer);
    return make(
      'div',
      { class: 'answer' },
      make('h3', {}, title),
      make('p', { class: 'outcome' }, outcome),
      ...main.map((sentence) => make('p', {}, sentence)),
      ...details.map((sentence) => make('p', { class: 'detail' }, sentence)),
      make('p', { class: 'buttons' }, ...ends[state]),
    );
  }
}
