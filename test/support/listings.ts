/** Importing a listing that is in memory. */
import { finish } from '../../server/src/base/sliced';
import { importListing } from '../../server/src/itanium';

/** In pieces of an awkward size. */
export function imported(listing, size = 997) {
  const bytes = Buffer.from(listing);
  const pieces = Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) =>
    bytes.subarray(at * size, (at + 1) * size),
  );
  const outcome = finish(importListing(pieces, 'a.lst'));
  return { ...outcome, text: outcome.chunks?.join('') };
}
