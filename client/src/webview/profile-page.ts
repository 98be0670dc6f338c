/** The script of the profile view's page. */
import { describePlot, drawPlot } from '../../../server/src/picture/plot';
import { describeSummary, drawSummary } from '../../../server/src/picture/summary';
import { drawTemplates } from '../../../server/src/picture/templates';
import type { DesignShown, ProfilePage } from '../../../server/src/protocol';
import type { FromProfilePage, ToProfilePage } from '../view/messages';
import { comparisonTable } from './comparison-table';
import { DesignSection } from './design-section';
import { byId, connect, draw, lineAt, make, type Page } from './host';
import { ProgramTable } from './program-table';

const PADDING = 14;

const [content, summary, notes, plot, templates] = ['content', 'summary', 'notes', 'plot', 'templates'].map(byId);
const reorder = byId('reorder') as HTMLInputElement;
let shown: ToProfilePage | undefined;

const send = connect<Page<ToProfilePage, FromProfilePage>>((received) => {
  shown = received;
  drawPage();
});
const designs = new DesignSection(send);
const table = new ProgramTable(send);

window.addEventListener('resize', drawPage);
byId('design-button').addEventListener('click', () => send({ action: 'design' }));
byId('add-button').addEventListener('click', () => send({ action: 'add' }));
byId('compare-button').addEventListener('click', () => send({ action: 'compare' }));
byId('end-button').addEventListener('click', () => send({ compare: null }));
byId('plot-button').addEventListener('click', () => send({ action: 'plot' }));
reorder.addEventListener('change', () => {
  if (shown?.compare) send({ compare: { ...shown.compare, reorder: reorder.checked } });
});
templates.addEventListener('click', (event) => {
  const line = lineAt(event);
  if (line !== undefined) send({ line });
});

function drawPage(): void {
  if (!shown) return;
  const { page, compare, picked, isPlotting } = shown;
  notes.replaceChildren(...page.notes.map((note) => make('p', {}, note)));
  // A profile that no program uses has nothing to show but its comparison.
  for (const part of [summary, byId('buttons'), byId('own')]) part.toggleAttribute('hidden', page.programs.count === 0);
  designs.show(page.design, picked);
  showPlotState(page.design, isPlotting);
  showComparison(page, compare);
  byId('why').textContent = page.why ?? '';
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

function showPlotState(design: DesignShown | undefined, isPlotting: boolean): void {
  byId('sizes').hidden = !design || 'refusal' in design;
  if (!design || 'refusal' in design) return;
  const { isPending = false, notes: limits } = design.plot;
  plot.toggleAttribute('hidden', isPending);
  plot.setAttribute('aria-label', describePlot(design.plot));
  byId('plotting').hidden = !isPending;
  byId('plotting').children[0].textContent = isPlotting ? 'The plot is being worked out…' : 'The plot was cancelled.';
  byId('plot-button').hidden = isPlotting;
  byId('limits').textContent = limits.join(' ');
}

function showComparison({ comparison, hasOrderFree }: ProfilePage, compare: ToProfilePage['compare']): void {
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
