/** Builds SVG as text. Content and attributes are always escaped, so a label can only ever be text. */
export interface Markup {
  readonly xml: string;
}

export interface Drawing {
  readonly markup: Markup;
  readonly height: number;
}

/** Drawings one below the other. */
export function stack(drawings: readonly Drawing[], gap = 0): Drawing {
  let y = 0;
  const parts = drawings.map(({ markup, height }) =>
    element('g', { transform: `translate(0 ${(y += height + gap) - height - gap})` }, markup),
  );
  return { markup: element('g', {}, parts), height: Math.max(y - gap, 0) };
}

/** Drawings side by side, each starting at its own distance from the left. */
export function beside(drawings: readonly Drawing[], starts: readonly number[]): Drawing {
  const parts = drawings.map(({ markup }, at) => element('g', { transform: `translate(${starts[at]} 0)` }, markup));
  return { markup: element('g', {}, parts), height: Math.max(...drawings.map(({ height }) => height)) };
}

export type Attributes = Record<string, string | number | undefined>;

export function element(
  name: string,
  attributes: Attributes,
  ...children: (Markup | string | readonly Markup[])[]
): Markup {
  const pairs = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${escape(format(value))}"`,
  );
  const content = children.flat().map((child) => (typeof child === 'string' ? escape(child) : child.xml));
  return { xml: `<${name}${pairs.join('')}>${content.join('')}</${name}>` };
}

export function text(x: number, y: number, className: string, content: string): Markup {
  return element('text', { x, y, class: className }, content);
}

export function rect(x: number, y: number, width: number, height: number, className: string): Markup {
  return element('rect', { x, y, width: Math.max(width, 0), height, class: className });
}

function format(value: string | number): string {
  return typeof value === 'number' ? String(Math.round(value * 100) / 100) : value;
}

function escape(content: string): string {
  return content.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
