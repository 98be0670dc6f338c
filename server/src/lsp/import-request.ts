/** `bundling/import`: a listing from disk or from a buffer, as the texts of a program and its profile. */
import { openSync, statSync } from 'node:fs';
import type { Sliced } from '../core/sliced';
import { nativePath, piecesOf, unreadable } from '../host/disk';
import { importListing, PROFILE_NAME, PROFILE_TEXT } from '../itanium';
import type { ImportParams, ImportResult, Refusal } from '../protocol';
import { nameOfFile, pathOfUri } from '../workspace/paths';

const PIECE = 1 << 15;

export function* importRequest(
  { textDocument: { uri }, text }: ImportParams,
  progress: (share: number) => void,
): Sliced<ImportResult | Refusal> {
  const path = pathOfUri(uri);
  const name = path === undefined ? 'the listing' : nameOfFile(path);
  function* pieces(): Generator<Uint8Array> {
    if (text !== undefined) {
      const bytes = Buffer.from(text);
      for (let at = 0; at < bytes.length; at += PIECE) yield bytes.subarray(at, at + PIECE);
      return;
    }
    const native = nativePath(path ?? '');
    const { size } = statSync(native);
    // A pipe or a device has no size, and might never end.
    if (size === 0) return;
    let read = 0;
    for (const piece of piecesOf(openSync(native, 'r'), PIECE)) {
      progress((0.8 * (read += piece.length)) / size);
      yield piece;
    }
  }
  try {
    const imported = yield* importListing(pieces(), name);
    if ('refusal' in imported) return imported;
    const { chunks, report, notes } = imported;
    return { program: chunks.join(''), profile: { name: PROFILE_NAME, text: PROFILE_TEXT }, report, notes };
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).syscall) throw error;
    return { refusal: `${name} ${unreadable(error, name).reason}.` };
  }
}
