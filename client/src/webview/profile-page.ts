/** The script of the profile view's page. */
import { describePlot, drawPlot } from '../../../server/src/picture/plot';
import { describeSummary, drawSummary } from '../../../server/src/picture/summary';
import { drawTemplates } from '../../../server/src/picture/templates';
import type { DesignAnswer, DesignShown, ProfilePage } from '../../../server/src/protocol';
import { listed } from '../../../server/src/text/wording';
import type { FromProfilePage, ToProfilePage } from '../view/messages';
import { byId, connect, draw, lineAt, make, type Page } from './host';
import { ProgramTable } from './program-table';

const PADDING = 14;

const [content, summary, notes, design, answers, plot, templates] = [
  'content',
  'summary',
  'notes',
  'design',
  'answers',
  'plot',
  'templates',
].map(byId);
let page: ProfilePage | undefined;
/** What the cards were last made from. Making them again would take the focus from their buttons. */
let shownAnswers = '';

const send = connect<Page<ToProfilePage, FromProfilePage>>((received) => {
  page = received?.page;
  drawPage();
});
const table = new ProgramTable(send);

window.addEventListener('resize', drawPage);
byId('design-button').addEventListener('click', () => send({ action: 'design' }));
byId('add-button').addEventListener('click', () => send({ action: 'add' }));
templates.addEventListener('click', (event) => {
  const line = lineAt(event);
  if (line !== undefined) send({ line });
});

function drawPage(): void {
  if (!page) return;
  notes.replaceChildren(...page.notes.map((note) => make('p', {}, note)));
  showDesign(page.design);
  table.show(page.programs);
  // Drawing may bring a scroll bar, which takes some of the width.
  for (let width = 0, pass = 0; pass < 2 && width !== content.clientWidth - 2 * PADDING; pass++) {
    width = content.clientWidth - 2 * PADDING;
    draw(summary, drawSummary(page.summary, width), width);
    draw(templates, drawTemplates(page.templates, width), width);
    if (page.design && 'plot' in page.design) draw(plot, drawPlot(page.design.plot, Math.min(width, 720)), width);
  }
  summary.setAttribute('aria-label', describeSummary(page.summary));
}

function showDesign(shown: DesignShown | undefined): void {
  design.hidden = !shown;
  for (const part of [plot, byId('limits')]) part.toggleAttribute('hidden', !shown || 'refusal' in shown);
  if (!shown || JSON.stringify(shown) === shownAnswers) return;
  const isNew = !answers.querySelector('.answer');
  shownAnswers = JSON.stringify(shown);
  if ('refusal' in shown) return answers.replaceChildren(make('p', { role: 'status' }, shown.refusal));
  // If the densest profile needs no more stops, the second answer is no better, and says nothing new.
  const [first, second] = shown.answers as (DesignAnswer | undefined)[];
  const isSame = first && second?.outcome === first.outcome && second.state !== 'present';
  answers.replaceChildren(
    ...(isSame ? [{ ...first, title: `${first.title}, with no more stops than before` }] : shown.answers).map(cardOf),
  );
  byId('limits').textContent = `All of this is about templates ${shown.plot.reach}.`;
  plot.setAttribute('aria-label', describePlot(shown.plot));
  if (isNew) requestAnimationFrame(() => answers.scrollIntoView({ block: 'nearest' }));
}

function cardOf({ title, outcome, gain, quality, added, dropped, state }: DesignAnswer, index: number): HTMLElement {
  const button = make('button', { 'aria-label': `Show the diff: ${title}` }, 'Show the Diff…');
  button.addEventListener('click', () => send({ preview: index }));
  const changes = (verb: string, names: readonly string[]): HTMLElement[] =>
    names.length
      ? [
          make(
            'p',
            { class: 'detail' },
            `${verb} ${listed(
              names.map((name) => name.replace(' ', '\u00a0')),
              12,
            )}.`,
          ),
        ]
      : [];
  const ends = {
    open: button,
    present: make('strong', {}, '✓ This is the profile now'),
    passed: make('span', { class: 'detail' }, 'Undo the other to choose this one.'),
  };
  return make(
    'div',
    { class: 'answer' },
    make('h3', {}, title),
    make('p', { class: 'outcome' }, outcome),
    make('p', {}, gain),
    ...changes('Drops', dropped),
    ...changes('Adds', added),
    make('p', { class: 'detail' }, quality),
    make('p', {}, ends[state]),
  );
}
