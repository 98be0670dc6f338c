/** `bundling/import`: a listing from disk or from the request, as the texts of a program and its profile. */
import type { OnProgress, Sliced } from '../base/sliced';
import { importListing, PROFILE_NAME, PROFILE_TEXT } from '../itanium';
import type { ImportParams, ImportResult, Refusal } from '../protocol';
import { encode } from '../text/encoding';
import { MISSING, type Unreadable } from '../workspace/store/disk-facts';
import { isOnDisk, nameOfFile, pathOfUri } from '../text/paths';

/** A file of any size from the server's own disk, in pieces. It ends with the cause if the file cannot be read. */
export type StreamFile = (path: string, progress: OnProgress) => Generator<Uint8Array, Unreadable | undefined>;

const PIECE = 1 << 15;

export function* importRequest(
  { textDocument: { uri }, text }: ImportParams,
  stream: StreamFile | undefined,
  progress: OnProgress,
): Sliced<ImportResult | Refusal> {
  const path = uri.startsWith('untitled:') ? undefined : pathOfUri(uri);
  const name = path === undefined ? 'the listing' : nameOfFile(path);
  const read: { failure?: Unreadable } = {};
  function* pieces(): Generator<Uint8Array> {
    if (text === undefined) {
      read.failure =
        stream && path !== undefined && isOnDisk(path)
          ? yield* stream(path, (share) => progress(0.8 * share))
          : MISSING;
      return;
    }
    const bytes = encode(text, 'utf8');
    for (let at = 0; at < bytes.length; at += PIECE) {
      progress((0.8 * at) / bytes.length);
      yield bytes.subarray(at, at + PIECE);
    }
  }
  const imported = yield* importListing(pieces(), name);
  if (read.failure) return { refusal: `${name} ${read.failure.reason}.` };
  if ('refusal' in imported) return imported;
  const { chunks, report, notes } = imported;
  return { program: chunks.join(''), profile: { name: PROFILE_NAME, text: PROFILE_TEXT }, report, notes };
}
