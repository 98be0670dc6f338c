/** Where the unsaved edits to a profile have changed the packing of a program. */

import { Cache } from '../../base/cache';
import type { Packing } from '../../core/packing/packing';
import { type ChangedPiece, changedPieces } from '../../core/packing/pieces';
import type { PackingChange } from '../../protocol';
import { lineOf } from '../../syntax/parser/parsed-program';
import { packingsAroundEdit } from '../../workspace/analysis/saved-profile';
import type { Document } from '../../workspace/store/document';
import type { Workspace } from '../../workspace/workspace';

const known = new Cache<Packing, ChangedPiece[]>();

export function piecesBetween({ old, now }: { old: Packing; now: Packing }): ChangedPiece[] {
  return known.get(now, [old], () => changedPieces(old, now));
}

export function changes(workspace: Workspace, document: Document): { changes: PackingChange[] } {
  const one = workspace.analyze(document).cases.at(0);
  const packings = one && packingsAroundEdit(workspace.files, document, one);
  if (!packings) return { changes: [] };
  return {
    changes: piecesBetween(packings).map(({ first, last, bundles, stops }) => ({
      line: lineOf(one.program, first),
      endLine: lineOf(one.program, last),
      bundles,
      stops,
    })),
  };
}
