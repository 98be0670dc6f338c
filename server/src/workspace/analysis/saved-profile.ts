/** What a program's packing is without the unsaved edits to its profile. */
import { Cache } from '../../base/cache';
import type { Profile } from '../../core/model/model';
import { Packing } from '../../core/packing/packing';
import type { Files } from '../resolver/files';
import type { Document, Address } from '../store/document';
import { exactPacking } from './analysis';
import type { Case } from './cases';

const savedModels = new Cache<Document, Profile | undefined>();
const packings = new Cache<Address, Packing>();

/** The profile on disk behind a buffer with unsaved edits, unless it has errors. */
export function savedProfileOf(files: Files, profile: Document): Profile | undefined {
  const saved = files.savedVersionOf(profile);
  return savedModels.get(profile, [saved], () => {
    if (!saved || saved.source.text === profile.source.text.replace(/^\ufeff/, '')) return undefined;
    return saved.parsed.kind === 'profile' && !saved.parsed.problems.errors ? saved.parsed.profile.model : undefined;
  });
}

/** A case's exact packing with its profile as it was saved, and as it is now. Undefined while the two profiles are the same. */
export function packingsAroundEdit(
  files: Files,
  document: Document,
  one: Case,
): { old: Packing; now: Packing } | undefined {
  const now = exactPacking(one);
  const saved =
    now && one.profile?.document.kind === 'profile' ? savedProfileOf(files, one.profile.document) : undefined;
  const old = saved && packingUnder(saved, document, one);
  return old && now && { old, now };
}

/** Undefined if the saved profile has no slot for some instruction. */
export function packingUnder(saved: Profile, document: Document, { program }: Case): Packing | undefined {
  const packing = packings.get(
    document.address,
    [saved, program],
    (previous) => new Packing(saved, program.model, previous),
  );
  return packing.complete ? packing : undefined;
}
