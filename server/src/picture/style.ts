/** The look of the picture. Colour is never the only sign: every slot shows its letter, every kind of stop has its shape. */
import { element, type Markup } from './svg';

/** CSS values. */
export interface Palette {
  readonly text: string;
  readonly muted: string;
  readonly background: string;
  readonly accent: string;
  readonly warning: string;
  /** How strongly a slot is tinted, from 0 to 1. */
  readonly tint: string;
  readonly font: string;
  readonly codeFont: string;
}

export const PAPER: Palette = {
  text: '#1f2328',
  muted: '#59636e',
  background: '#ffffff',
  accent: '#0969da',
  warning: '#9a6700',
  tint: '0.25',
  font: "'Segoe UI', Helvetica, Arial, sans-serif",
  codeFont: "Menlo, Consolas, 'DejaVu Sans Mono', monospace",
};

const COLOURS = [
  '#3b8eea',
  '#e8833a',
  '#2fae66',
  '#e0529c',
  '#a074e8',
  '#d4b106',
  '#18b2c4',
  '#e5534b',
  '#8fb339',
  '#a1887f',
];

/** A to J get a colour each, and so do A, B, F, I, L, M and X. */
const COLOUR_OF_TYPE = '01234567891346789012301667'.split('').map((digit) => COLOURS[Number(digit)]);

export function colourOf(letter: string): string {
  return COLOUR_OF_TYPE[letter.charCodeAt(0) - 65];
}

export function typeClass(letter: string): string {
  return `type-${letter}`;
}

export function stylesheet({ text, muted, background, accent, warning, tint, font, codeFont }: Palette): string {
  return `
text { fill: ${text}; font-family: ${font}; font-size: 12px; }
.code { font-family: ${codeFont}; }
.strong { font-weight: bold; }
.small { font-size: 10px; }
.heading { font-size: 14px; font-weight: bold; }
.result { font-size: 18px; font-weight: bold; }
.muted { fill: ${muted}; }
.warning { fill: ${warning}; }
.end { text-anchor: end; }
.page { fill: ${background}; }
.slot { fill-opacity: ${tint}; stroke-width: 1; }
.empty { fill: url(#hatch); stroke: ${muted}; stroke-opacity: 0.6; }
.hatch { stroke: ${muted}; stroke-opacity: 0.55; }
.stop { fill: ${text}; stroke: ${text}; }
.stop.spare { fill: ${background}; }
.selected { fill: none; stroke: ${text}; stroke-width: 2.5; }
.arc { fill: none; stroke: ${accent}; stroke-width: 1.5; stroke-linejoin: round; pointer-events: none; }
.arc.dependent { stroke-dasharray: 4 3; }
.arrow { fill: ${accent}; }
.bar { fill: ${accent}; }
.floor { fill: ${accent}; stroke: ${accent}; }
.by-templates { fill: url(#hatch); stroke: ${text}; }
.by-starts { fill: url(#dots); stroke: ${text}; }
.dot { fill: ${text}; }
.start { fill: none; stroke: ${text}; stroke-dasharray: 5 2; }
.middle { text-anchor: middle; }
.rule { stroke: ${muted}; stroke-opacity: 0.25; }
.worth { fill: url(#hatch); stroke: ${text}; }
.curve { fill: none; stroke: ${accent}; stroke-width: 2; }
.curve.second { stroke: ${text}; stroke-width: 1.2; stroke-dasharray: 2 3; }
.present.hollow { fill: ${background}; stroke: ${text}; }
.point { fill: ${accent}; stroke: ${accent}; }
.point.second { fill: ${background}; stroke: ${text}; }
.bound { stroke: ${text}; stroke-dasharray: 8 4; }
.present { fill: ${warning}; stroke: ${text}; }
.asked { stroke: ${muted}; }
.by-dependencies { fill: ${background}; stroke: ${text}; }
${COLOUR_OF_TYPE.map((colour, type) => `.${typeClass(String.fromCharCode(65 + type))} { fill: ${colour}; stroke: ${colour}; }`).join('\n')}
`;
}

/** What the stylesheet and the arcs refer to. Once per page. */
export function definitions(): Markup {
  const hatch = { id: 'hatch', width: 6, height: 6, patternUnits: 'userSpaceOnUse', patternTransform: 'rotate(45)' };
  const arrow = { id: 'arrow', viewBox: '0 0 8 8', refX: 7, refY: 4, markerWidth: 4, markerHeight: 4, orient: 'auto' };
  return element(
    'defs',
    {},
    element('pattern', hatch, element('path', { d: 'M3 0V6', class: 'hatch' })),
    element(
      'pattern',
      { id: 'dots', width: 4, height: 4, patternUnits: 'userSpaceOnUse' },
      element('circle', { cx: 2, cy: 2, r: 1, class: 'dot' }),
    ),
    element('marker', arrow, element('path', { d: 'M0 0L8 4L0 8Z', class: 'arrow' })),
  );
}
