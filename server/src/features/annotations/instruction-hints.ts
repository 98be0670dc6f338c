/** The inlay hints on instruction lines. Their cost depends on the range asked for, not on the file. */
import type { InlayHint } from 'vscode-languageserver-types';
import type { Bundle } from '../../core/packing';
import type { Settings } from '../../protocol';
import { countAbove, lineOf } from '../../syntax/program-text';
import type { Source } from '../../syntax/source';
import { displayWidth } from '../../text/width';
import type { Case } from '../../workspace/analysis';
import { columnsFor, describeInstruction, widthOf } from '../shared/bundle-text';
import { GAP, HINT_LIMIT, hintAfterCode } from './hint-placement';

/**
 * The hints line up after the longest instruction. The padding counts toward VS Code's limit, so
 * where the lines differ too much in length the hints stand before the lines instead.
 */
export function instructionHints(
  source: Source,
  one: Case,
  from: number,
  to: number,
  { position }: Settings['hints'],
): InlayHint[] {
  const { program, packing } = one;
  const { narrowest, widest } = source.instructionWidths();
  const layouts = [false, true].map((isTight) =>
    columnsFor(program.program.length, packing?.result.bundles ?? 0, isTight),
  );
  const after =
    position === 'before'
      ? undefined
      : layouts.find((layout) => GAP + widest - narrowest + widthOf(layout) <= HINT_LIMIT);
  const columns = after ?? layouts[1];
  const width = widthOf(columns);

  const hints: InlayHint[] = [];
  let bundle: Bundle | undefined;
  for (let number = countAbove(program, from) + 1, last = countAbove(program, to); number <= last; number++) {
    if (!bundle?.slots.includes(number)) bundle = packing?.bundleOf(number);
    const line = lineOf(program, number);
    const label = describeInstruction(number, bundle, columns);
    if (after) {
      const text = source.line(line);
      // A line with an error may be longer or shorter than all the sound ones.
      const shortfall = widest - displayWidth(text.text.slice(0, text.code.end));
      const indent = Math.min(GAP + Math.max(shortfall, 0), HINT_LIMIT - width);
      hints.push(hintAfterCode(line, text, indent, label, width));
    } else {
      hints.push({ position: { line, character: 0 }, label: label.padEnd(width), paddingRight: true });
    }
  }
  return hints;
}
