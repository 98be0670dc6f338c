/**
 * What an editor shows, in pixels. It has a `caret`, and `lines` by their number from 0. A line is a list of parts, each with
 * its `text`, its place, and whether it is a hint.
 */

/**
 * Runs in the page. Its `editors` are by the name of their file. A line in `known` is measured again only if it has changed
 * or moved: measuring all lines in each frame would slow down what is recorded.
 */
function editorsInSight(known = new WeakMap()) {
  const { document, getComputedStyle } = globalThis;
  function partOf(span) {
    const { left, right, top } = span.getBoundingClientRect();
    const isInlay = span.className.includes('dyn-rule');
    const side =
      span.className.includes('ced-') && !span.textContent
        ? /-3\b/.test(span.className)
          ? '::before'
          : '::after'
        : undefined;
    const part = { text: span.textContent, left, right, y: top + 8, isHint: isInlay || !!side, isInlay };
    if (!part.isHint) return part;
    const style = getComputedStyle(span, side);
    const text = side ? (/^"(.*)"$/.exec(style.content)?.[1] ?? '') : part.text;
    if (text === '') return [];
    // A hint that a tab holds in its column is painted by a gradient, which is as wide as its text.
    const paint = /rgba?\(.*?\)/.exec(style.backgroundImage)?.[0];
    const start = paint ? right - parseFloat(style.backgroundSize) : left + parseFloat(style.marginLeft);
    const colours = style.color + (paint ?? style.backgroundColor);
    return { ...part, text: (start > left ? ' ' : '') + text.replace(/^\\9 /, ''), left: start, colours };
  }
  function partsOf(line) {
    const { left, top } = line.getBoundingClientRect();
    const key = `${left} ${top} ${line.innerHTML}`;
    if (known.get(line)?.key !== key)
      known.set(line, { key, parts: [...line.querySelectorAll(':scope > span > span')].flatMap(partOf) });
    return known.get(line).parts;
  }
  function look(editor) {
    const numbers = new Map(
      [...editor.querySelectorAll('.line-numbers')].map((one) => [one.parentElement.style.top, one.textContent - 1]),
    );
    const lines = [...editor.querySelectorAll('.view-line')].map((line) => [
      numbers.get(line.style.top),
      partsOf(line),
    ]);
    const x = editor.querySelector('.cursors-layer .cursor').getBoundingClientRect().left + 1;
    return {
      caret: { x, line: editor.querySelector('.active-line-number')?.textContent - 1 },
      lines: Object.fromEntries(lines),
    };
  }
  const all = [...document.querySelectorAll('.editor-instance > .monaco-editor[data-uri]')];
  return Object.fromEntries(all.map((editor) => [editor.dataset.uri.split('/').at(-1), look(editor)]));
}

/** The only editor. */
export const lookAt = async (page) => Object.values(await page.evaluate(editorsInSight))[0];

/** Runs in the page. A frame has its `time`, the `keys` pressed so far, and its `editors`. One that is like the last is left out. */
function record(look) {
  const { document, MutationObserver, ResizeObserver } = globalThis;
  const frames = (globalThis.recordedFrames = []);
  const known = new WeakMap();
  let [last, width, keys] = ['', 1, 0];
  document.addEventListener('keydown', ({ key }) => (keys += key === 'Shift' ? 0 : 1), true);

  // VS Code draws in its own callback for the frame. An observer of size is called after all of those, and before the paint.
  const probe = document.body.appendChild(document.createElement('div'));
  const resize = () => (probe.style.cssText = `position: fixed; height: 1px; width: ${3 - width}px`);
  resize();
  const everything = { subtree: true, childList: true, attributes: true };
  new MutationObserver(resize).observe(document.querySelector('.part.editor'), everything);
  new ResizeObserver(() => {
    width = 3 - width;
    const editors = look(known);
    if (last !== (last = JSON.stringify(editors))) frames.push({ time: performance.now(), keys, editors });
  }).observe(probe);
}

/** Returns the function that gives the frames so far. */
export async function recordFrames(page) {
  await page.evaluate(`(${record})(${editorsInSight})`);
  await page.waitForFunction(() => globalThis.recordedFrames.length);
  return () => page.evaluate(() => globalThis.recordedFrames);
}

const textOf = (parts) => parts.map(({ text }) => text.replace(/[\s\u200a]/g, ' ')).join('');
const isHintText = ({ isHint, text }) => isHint && text.trim() !== '';

export const codeOf = (line) => textOf(line.filter(({ isHint }) => !isHint));
export const hintOf = (line) => textOf(line.filter(({ isHint }) => isHint)).trim();

/** Where the hint starts, after its indent. */
export const columnOf = (line) =>
  line.find(({ isHint, colours, text }) => isHint && text.length > 1 && !colours.endsWith(', 0)'))?.left;

/** Where the written text starts and ends, whichever way it is cut into parts. */
export function placesOf(line) {
  const parts = line.filter(({ isHint, text }) => !isHint && text.trim());
  return [parts.at(0)?.left, parts.at(-1)?.right].map((x) => Math.round(x ?? 0));
}

/** Whether a hint stands inside the code of the caret's line, or between that and the caret. */
export function isHintInTheWay({ caret, lines }) {
  const line = lines[caret.line] ?? [];
  const at = line.findLastIndex(isHintText);
  if (at < 0 || codeOf(line.slice(0, at)) === '') return false;
  const end = line.slice(0, at).findLast(({ isHint }) => !isHint).right;
  return !/^( ?#|$)/.test(codeOf(line.slice(at))) || caret.x > end + 3;
}
