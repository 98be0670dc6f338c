/** What both pages share. All the markup that they insert comes from the drawing code, which escapes every text. */
import type { Drawing } from '../../../server/src/picture/svg';
import type { SavedState, ToPage } from '../view/messages';

declare function acquireVsCodeApi(): {
  postMessage(message: object): void;
  setState(state: SavedState | undefined): void;
};

const ASK_AGAIN_MS = 1000;

const host = acquireVsCodeApi();

export interface Page<Content, Reply> {
  readonly content: Content;
  readonly reply: Reply;
}

/** `show` gets each content once the page is laid out for it, or undefined when there is none. Returns how to answer. */
export function connect<P extends Page<object, object>>(
  show: (content: P['content'] | undefined) => void,
): (reply: P['reply']) => void {
  const [message, content] = [byId('message'), byId('content')];
  let last: object | undefined;
  // During a reload the extension may not be listening yet, so the page asks until it has an answer.
  const asking = setInterval(() => last && host.postMessage(last), ASK_AGAIN_MS);
  window.addEventListener('message', ({ data }: MessageEvent<ToPage<P['content']>>) => {
    if (!('stale' in data)) clearInterval(asking);
    host.setState(data.saved);
    document.body.classList.toggle('stale', 'stale' in data);
    if ('stale' in data) return;
    const refusal = 'refusal' in data ? data.refusal : undefined;
    message.textContent = refusal ?? '';
    message.hidden = refusal === undefined;
    content.hidden = !message.hidden;
    show(refusal === undefined ? data : undefined);
  });
  return (reply) => host.postMessage((last = reply));
}

export function draw(svg: Element, { markup, height }: Drawing, width: number): void {
  svg.setAttribute('width', String(Math.max(width, 0)));
  svg.setAttribute('height', String(height));
  svg.innerHTML = markup.xml;
}

/** The line that the drawn thing under a click stands for. */
export function lineAt({ target }: Event): number | undefined {
  const line = target instanceof Element ? target.closest('[data-line]')?.getAttribute('data-line') : undefined;
  return line ? Number(line) : undefined;
}

export function byId(id: string): HTMLElement {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no #${id}.`);
  return found;
}

/** An element whose content is text or other elements, and never markup. */
export function make(tag: string, attributes: Record<string, string>, ...content: (string | Node)[]): HTMLElement {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...content);
  return made;
}
