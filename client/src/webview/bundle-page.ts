/** The script of the bundle view's page. */
import { ROW_HEIGHT } from '../../../server/src/picture/grid';
import type { Picture, Place } from '../../../server/src/picture/model';
import { drawRows, slotId } from '../../../server/src/picture/rows';
import { describeSummary, drawSummary } from '../../../server/src/picture/summary';
import type { FromBundlePage, ToBundlePage } from '../view/messages';
import { byId, connect, draw, lineAt, type Page } from './host';
import { Scroller } from './scroller';

/** Rows fetched beyond each edge, so that scrolling finds them there. */
const SPARE_ROWS = 60;
const PADDING = 12;

const [head, summary, grid, spacer, rows, footer] = ['head', 'summary', 'grid', 'spacer', 'rows', 'footer'].map(byId);
const scroller = new Scroller(grid, spacer);
let picture: Picture | undefined;
let requested = { first: 0, count: 0 };

const send = connect<Page<ToBundlePage, FromBundlePage>>((content) => {
  picture = content?.picture;
  drawFrame();
  if (content?.reveal && picture?.selection) scroller.reveal(picture.selection.bundle);
  drawVisibleRows();
});

window.addEventListener('resize', () => {
  drawFrame();
  drawVisibleRows();
});
window.addEventListener('focus', () => grid.focus({ preventScroll: true }));
grid.addEventListener('scroll', drawVisibleRows);

grid.addEventListener('click', (event) => {
  const line = lineAt(event);
  if (line !== undefined) send({ open: line, focus: false });
  // An empty slot selects the instruction beside it, so that the footer gives the reason.
  const empty = line === undefined && event.target instanceof Element && event.target.closest('[role=gridcell]');
  const [, bundle, slot] = empty ? empty.id.split('-').map(Number) : [];
  if (empty) send({ select: { bundle, slot } });
});

grid.addEventListener('keydown', (event) => {
  if (!picture || event.altKey || event.ctrlKey || event.metaKey) return;
  const place = placeAfter(event.key, picture, scroller.page);
  if (place) send({ select: place });
  else if (event.key === 'Enter' && picture.selection) send({ open: picture.selection.line, focus: true });
  else return;
  event.preventDefault();
});

request(0, true);

function drawFrame(): void {
  if (!picture) return;
  const width = head.clientWidth - 2 * PADDING;
  draw(summary, drawSummary(picture.summary, width), width);
  summary.setAttribute('aria-label', describeSummary(picture.summary));
  const { selection } = picture;
  const why = picture.rows.find(({ bundle }) => bundle === selection?.bundle)?.why;
  const description =
    (selection?.description ?? 'No instruction is selected.') + (why ? `\nWhy a slot stays empty: ${why}` : '');
  if (footer.textContent !== description) footer.textContent = description;
  grid.setAttribute('aria-rowcount', String(picture.summary.bundles));
  grid.setAttribute('aria-activedescendant', picture.selection ? slotId(picture.selection) : '');
  scroller.setRowCount(picture.summary.bundles);
}

function drawVisibleRows(): void {
  if (!picture) return;
  const { top, height } = scroller;
  const { bundles } = picture.summary;
  const [first, last] = [Math.max(Math.floor(top / ROW_HEIGHT), 0), Math.ceil((top + height) / ROW_HEIGHT)];
  const visible = picture.rows.filter(({ bundle }) => bundle >= first && bundle <= last);
  const width = grid.clientWidth - PADDING;
  const markup = drawRows(visible, picture.selection, { width, bundles, top });
  draw(rows, { markup, height: Math.min(height, spacer.clientHeight) }, width);

  const isNearEdge =
    Math.max(first - SPARE_ROWS / 2, 0) < requested.first || last + SPARE_ROWS / 2 > requested.first + requested.count;
  if (isNearEdge) request(first);
}

function request(firstVisible: number, isFirst = false): void {
  requested = {
    first: Math.max(firstVisible - SPARE_ROWS, 0),
    count: Math.ceil(window.innerHeight / ROW_HEIGHT) + 2 * SPARE_ROWS,
  };
  send({ window: requested, isFirst });
}

/** The place that a key moves the selection to, if it is one of ours. The server moves off an empty slot. */
function placeAfter(key: string, { selection, rows, summary }: Picture, page: number): Place | undefined {
  const { bundle, slot } = selection ?? { bundle: rows.at(0)?.bundle ?? 0, slot: 0 };
  const slots = rows.find((row) => row.bundle === bundle)?.slots ?? [];
  const filled = slots.flatMap(({ instruction }, index) => (instruction ? index : []));
  const [left, right] = [filled.findLast((index) => index < slot), filled.find((index) => index > slot)];
  const last = { bundle: summary.bundles - 1, slot: 2 };
  const first = { bundle: 0, slot: 0 };
  const places: Record<string, Place | undefined> = {
    ArrowLeft: left !== undefined ? { bundle, slot: left } : bundle > 0 ? { bundle: bundle - 1, slot: 2 } : first,
    ArrowRight:
      right !== undefined ? { bundle, slot: right } : bundle < last.bundle ? { bundle: bundle + 1, slot: 0 } : last,
    ArrowUp: { bundle: bundle - 1, slot },
    ArrowDown: { bundle: bundle + 1, slot },
    PageUp: { bundle: bundle - page, slot },
    PageDown: { bundle: bundle + page, slot },
    Home: first,
    End: last,
  };
  return places[key];
}
