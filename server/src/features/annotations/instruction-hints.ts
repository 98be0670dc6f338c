/** The inlay hints on instruction lines. Their cost depends on the range asked for, not on the file. */
import type { InlayHint, Location } from 'vscode-languageserver-types';
import { lettersOf } from '../../core/model/model';
import type { Bundle } from '../../core/packing/packing';
import { countAbove, lineOf } from '../../syntax/parser/parsed-program';
import type { Source } from '../../syntax/scanner/source';
import type { Case } from '../../workspace/analysis/cases';
import type { Document } from '../../workspace/store/document';
import { columnsFor, describeInMargin, describeInstruction, widthOf, WITHOUT_NUMBERS } from '../shared/bundle-text';
import { isListing } from '../shared/listing';
import { rangeOf } from '../shared/text-edits';
import {
  AFTER_CODE,
  type Anchor,
  anchorOf,
  bestColumn,
  GAP,
  type Hint,
  hintAt,
  type HintOptions,
} from './hint-placement';

/** Each page of this many instructions has its own column of hints. */
const PAGE = 128;
/** The least width of a hint. It is enough for up to 99 instructions, so that comments do not move as a kernel grows. */
const USUAL_WIDTH = 29;

type Layout = (line: number, number: number, bundle: Bundle | undefined) => Hint[];

export function instructionHints(
  document: Document,
  one: Case,
  from: number,
  to: number,
  { position, withLinks }: HintOptions,
): InlayHint[] {
  const { program, packing, profile } = one;
  const layout = position === 'before' ? inFront(document.source, one) : behindCode(document, one);
  const locations = new Map<number, Location>();
  const hints: InlayHint[] = [];
  let bundle: Bundle | undefined;
  for (let number = countAbove(program, from) + 1, last = countAbove(program, to); number <= last; number++) {
    if (!bundle?.slots.includes(number)) bundle = packing?.bundleOf(number);
    for (const hint of layout(lineOf(program, number), number, bundle)) {
      const name = withLinks && bundle ? hint.label.indexOf(lettersOf(bundle.template)) : -1;
      if (name < 0 || !bundle || !profile) {
        hints.push(hint);
        continue;
      }
      const location =
        locations.get(bundle.templateIndex) ??
        locateForHint(profile.document, profile.templateLines[bundle.templateIndex]);
      locations.set(bundle.templateIndex, location);
      const [before, value, after] = [
        hint.label.slice(0, name),
        hint.label.slice(name, name + 3),
        hint.label.slice(name + 3),
      ];
      hints.push({ ...hint, label: [{ value: before }, { value, location }, { value: after }] });
    }
  }
  return hints;
}

/** The hints line up in a column. A line that is too long for it loses its own alignment, and no other's. */
function behindCode(document: Document, one: Case): Layout {
  const [{ source, kind }, { program, packing }] = [document, one];
  const { length } = program.model;
  const whole = columnsFor(length, packing?.result.bundles ?? 0);
  const columns = isListing(document) ? WITHOUT_NUMBERS : whole;
  const width = columns === whole ? Math.max(widthOf(whole), USUAL_WIDTH) : widthOf(columns);
  let page = { first: 0, column: 0, anchors: [] as Anchor[] };
  return (line, number, bundle) => {
    const first = number - ((number - 1) % PAGE);
    if (first !== page.first) {
      const anchors = Array.from({ length: Math.min(PAGE, length + 1 - first) }, (_, at) =>
        anchorOf(source.lineText(lineOf(program, first + at))),
      );
      page = { first, anchors, column: kind === 'judge' ? `A ${length}`.length + GAP : bestColumn(anchors) };
    }
    const anchor = page.anchors[number - first];
    const indent = Math.max(page.column, anchor.free) - anchor.column;
    return [hintAt(line, anchor, indent, describeInstruction(number, bundle, columns), width)];
  };
}

/** A margin of a fixed width, so that no code ever moves. A stop after the instruction is shown after it. */
function inFront(source: Source, { program, packing }: Case): Layout {
  return (line, number, bundle) => {
    const { margin, stops } = describeInMargin(number, bundle, program.model.length, packing?.result.bundles ?? 0);
    const hints: Hint[] = [{ position: { line, character: 0 }, label: margin, paddingRight: true }];
    if (stops)
      hints.push({
        position: { line, character: source.lineText(line).length },
        label: ' '.repeat(GAP) + stops,
        kind: AFTER_CODE,
      });
    return hints;
  };
}

/**
 * The target of a hint's link. VS Code asks for the definition at that place. On one of the template's letters that would lead
 * on to the `type` line, so the target is the template's stop position.
 */
function locateForHint({ uri, source }: Document, line: number): Location {
  return { uri, range: rangeOf(line, source.line(line).tokens[1]) };
}
