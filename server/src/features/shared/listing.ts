import { memoize } from '../../base/cache';
import { hasNumberedDependency, lineOf } from '../../syntax/parser/parsed-program';
import type { Document } from '../../workspace/store/document';

const LISTING_LENGTH = 100;

/**
 * Whether it looks like an imported program: it is long, and nearly every line has a comment. Those comments are the code
 * that people come to read, so its hints are kept short.
 */
export const isListing = memoize(({ source, parsed }: Document): boolean => {
  if (parsed.kind !== 'instructions' || parsed.program.model.length < LISTING_LENGTH) return false;
  const { program } = parsed;
  const lines = Array.from({ length: LISTING_LENGTH }, (_, at) => source.lineText(lineOf(program, at + 1)));
  const commented = lines.filter((text) => text.includes('#')).length;
  return commented >= 0.9 * LISTING_LENGTH && !hasNumberedDependency(source, program);
});
