/** The script of the bundle view's page. All that it inserts comes from the drawing code, which escapes every text. */
import type { Picture } from '../../../server/src/picture/model';
import { drawRows, ROW_HEIGHT, slotId } from '../../../server/src/picture/rows';
import { describeSummary, drawSummary } from '../../../server/src/picture/summary';
import type { FromPage, ToPage } from '../view/messages';
import { placeAfter } from './keys';
import { Scroller } from './scroller';

declare function acquireVsCodeApi(): { postMessage(message: FromPage): void };

/** Rows fetched beyond each edge, so that scrolling finds them there. */
const SPARE_ROWS = 60;
const PADDING = 16;

const host = acquireVsCodeApi();
const [message, head, summary, grid, spacer, rows, footer] = [
  'message',
  'head',
  'summary',
  'grid',
  'spacer',
  'rows',
  'footer',
].map(byId);
const scroller = new Scroller(grid, spacer);
let picture: Picture | undefined;
let requested = { first: 0, count: 0 };

window.addEventListener('message', ({ data }: MessageEvent<ToPage>) => {
  document.body.classList.toggle('stale', 'stale' in data);
  if ('stale' in data) return;
  picture = 'picture' in data ? data.picture : undefined;
  message.textContent = 'refusal' in data ? data.refusal : '';
  message.hidden = !!picture;
  head.hidden = grid.hidden = footer.hidden = !picture;
  drawFrame();
  if ('picture' in data && data.reveal && data.picture.selection) scroller.reveal(data.picture.selection.bundle);
  drawVisibleRows();
});

window.addEventListener('resize', () => {
  drawFrame();
  drawVisibleRows();
});
window.addEventListener('focus', () => grid.focus({ preventScroll: true }));
grid.addEventListener('scroll', drawVisibleRows);

grid.addEventListener('click', ({ target }) => {
  const line = target instanceof Element ? target.closest('[data-line]')?.getAttribute('data-line') : undefined;
  if (line) host.postMessage({ open: Number(line), focus: false });
});

grid.addEventListener('keydown', (event) => {
  if (!picture || event.altKey || event.ctrlKey || event.metaKey) return;
  const place = placeAfter(event.key, picture, scroller.page);
  if (place) host.postMessage({ select: place });
  else if (event.key === 'Enter' && picture.selection) host.postMessage({ open: picture.selection.line, focus: true });
  else return;
  event.preventDefault();
});

request(0);

function drawFrame(): void {
  if (!picture) return;
  const width = head.clientWidth - 2 * PADDING;
  const { markup, height } = drawSummary(picture.summary, width);
  draw(summary, markup.xml, width, height);
  summary.setAttribute('aria-label', describeSummary(picture.summary));
  const description = picture.selection?.description ?? 'No instruction is selected.';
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
  draw(
    rows,
    drawRows(visible, picture.selection, { width, bundles, top }).xml,
    width,
    Math.min(height, spacer.clientHeight),
  );

  const isNearEdge =
    Math.max(first - SPARE_ROWS / 2, 0) < requested.first || last + SPARE_ROWS / 2 > requested.first + requested.count;
  if (isNearEdge) request(first);
}

function request(firstVisible: number): void {
  requested = {
    first: Math.max(firstVisible - SPARE_ROWS, 0),
    count: Math.ceil(window.innerHeight / ROW_HEIGHT) + 2 * SPARE_ROWS,
  };
  host.postMessage({ window: requested });
}

function draw(svg: Element, xml: string, width: number, height: number): void {
  svg.setAttribute('width', String(Math.max(width, 0)));
  svg.setAttribute('height', String(height));
  svg.innerHTML = xml;
}

function byId(id: string): HTMLElement {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no #${id}.`);
  return found;
}
