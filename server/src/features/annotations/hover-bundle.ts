/** One bundle on one line of a hover: its three slots side by side, and its stops. */
import { letterOf, slotsOf, stopOf, typeOfInstruction } from '../../core/model/model';
import type { Bundle } from '../../core/packing/packing';
import { colourOf } from '../../picture/style';
import { labelOf } from '../../syntax/parser/dependencies';
import { shortened } from '../../text/wording';
import type { Case } from '../../workspace/analysis/cases';
import type { Document } from '../../workspace/store/document';
import { asMarkdown } from '../shared/markdown';

const LABEL_LENGTH = 12;
const SPACE = '&nbsp;';

/** With `isStyled` it has the bundle view's tints, over the theme's colours. The instruction `marked` has an arrow. */
export function drawBundle(
  { source }: Document,
  { program }: Case,
  bundle: Bundle,
  marked: number,
  isStyled: boolean,
): string {
  const parts = slotsOf(bundle.template).flatMap((type, slot) => {
    const number = bundle.slots[slot === bundle.secondSlot ? slot - 1 : slot];
    const name = number ? shortened(labelOf(source, program, number)?.text ?? String(number), LABEL_LENGTH) : 'empty';
    const text = `${number === marked ? '▶ ' : ''}${letterOf(type)}: ${name}`;
    const tint = number ? colourOf(letterOf(typeOfInstruction(program.model, number))) : undefined;
    const cell = isStyled ? drawSlot(text, tint, number === marked) : `\`[${text}]\``;
    const hasStop = slot === 2 ? bundle.stopAfter : stopOf(bundle.template) === slot + 1;
    return hasStop ? [cell, isStyled ? `<b>┃</b>${SPACE}stop` : 'stop'] : [cell];
  });
  return parts.join(isStyled ? SPACE.repeat(2) : ' ');
}

/** An empty slot has no tint. VS Code keeps a style only if it is written exactly so. */
function drawSlot(text: string, tint: string | undefined, isMarked: boolean): string {
  const style = tint
    ? `color:var(--vscode-editorHoverWidget-foreground);background-color:${tint}${isMarked ? '70' : '40'};`
    : 'color:var(--vscode-descriptionForeground);background-color:#80808020;';
  const content = asMarkdown(text).replaceAll(' ', SPACE);
  const padding = SPACE.repeat(3);
  return `<span style="${style}">${padding}${isMarked ? `<b>${content}</b>` : content}${padding}</span>`;
}
