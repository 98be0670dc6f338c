/** The script of the profile view's page. */
import { describePlot, drawPlot } from '../../../server/src/picture/plot';
import { describeSummary, drawSummary } from '../../../server/src/picture/summary';
import { drawTemplates } from '../../../server/src/picture/templates';
import type { DesignAnswer, DesignShown, ProfilePage } from '../../../server/src/protocol';
import type { FromProfilePage, ToProfilePage } from '../view/messages';
import { comparisonTable } from './comparison-table';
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
const reorder = byId('reorder') as HTMLInputElement;
let page: ProfilePage | undefined;
let compare: ToProfilePage['compare'];
/** What the cards were last made from. Making them again would take the focus from their buttons. */
let shownAnswers = '';

const send = connect<Page<ToProfilePage, FromProfilePage>>((received) => {
  [page, compare] = [received?.page, received?.compare];
  drawPage();
});
const table = new ProgramTable(send);

window.addEventListener('resize', drawPage);
byId('design-button').addEventListener('click', () => send({ action: 'design' }));
byId('add-button').addEventListener('click', () => send({ action: 'add' }));
byId('compare-button').addEventListener('click', () => send({ action: 'compare' }));
byId('end-button').addEventListener('click', () => send({ compare: null }));
reorder.addEventListener('change', () => compare && send({ compare: { ...compare, reorder: reorder.checked } }));
templates.addEventListener('click', (event) => {
  const line = lineAt(event);
  if (line !== undefined) send({ line });
});

function drawPage(): void {
  if (!page) return;
  notes.replaceChildren(...page.notes.map((note) => make('p', {}, note)));
  // A profile that no program uses has nothing to show but its comparison.
  for (const part of [summary, byId('buttons'), byId('own')]) part.toggleAttribute('hidden', page.programs.count === 0);
  showDesign(page.design);
  showComparison(page);
  table.show(page.programs);
  // Drawing may bring a scroll bar, which takes some of the width.
  for (let width = 0, pass = 0; pass < 2 && width !== content.clientWidth - 2 * PADDING; pass++) {
    width = content.clientWidth - 2 * PADDING;
    draw(summary, drawSummary(page.summary, width), width);
    draw(templates, drawTemplates(page.templates, width), width);
    if (page.design && 'plot' in page.design && !page.design.plot.isPending)
      draw(plot, drawPlot(page.design.plot, Math.min(width, 720)), width);
  }
  summary.setAttribute('aria-label', describeSummary(page.summary));
}

function showDesign(shown: DesignShown | undefined): void {
  design.hidden = !shown;
  byId('sizes').hidden = !shown || 'refusal' in shown;
  if (shown && 'plot' in shown) {
    const { isPending, notes: limits } = shown.plot;
    plot.toggleAttribute('hidden', isPending === true);
    plot.setAttribute('aria-label', describePlot(shown.plot));
    byId('limits').textContent = [isPending ? 'The plot is not worked out yet.' : [], limits].flat().join(' ');
  }
  const cards = shown && ('refusal' in shown ? shown.refusal : shown.answers);
  if (!cards || JSON.stringify(cards) === shownAnswers) return;
  const isNew = !answers.querySelector('.answer');
  shownAnswers = JSON.stringify(cards);
  if (typeof cards === 'string') return answers.replaceChildren(make('p', { role: 'status' }, cards));
  answers.replaceChildren(...cards.flatMap((answer, index) => (answer.isRepeat ? [] : cardOf(answer, index))));
  if (isNew) requestAnimationFrame(() => answers.scrollIntoView({ block: 'nearest' }));
}

function showComparison({ comparison, hasOrderFree }: ProfilePage): void {
  const [section, controls] = [byId('comparison'), byId('comparing')];
  if (compare && controls.hidden) requestAnimationFrame(() => section.scrollIntoView({ block: 'nearest' }));
  section.hidden = !comparison;
  controls.hidden = !compare;
  byId('reorder-label').hidden = !hasOrderFree;
  reorder.checked = compare?.reorder === true;
  if (!comparison) return;
  byId('compared').replaceChildren(
    'refusal' in comparison ? make('p', { role: 'status' }, comparison.refusal) : comparisonTable(comparison),
  );
}

function cardOf({ title, outcome, gain, quality, state }: DesignAnswer, index: number): HTMLElement {
  const button = make('button', { 'aria-label': `Show the diff: ${title}` }, 'Show the Diff…');
  button.addEventListener('click', () => send({ preview: index }));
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
    make('p', { class: 'detail' }, quality),
    make('p', {}, ends[state]),
  );
}
