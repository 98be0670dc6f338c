/** What both shells say about the files that they write. */
import { listed } from './wording';

/** `names` are the programs that cannot be edited. */
export function describeLocked(names: readonly string[], areSomeReordered: boolean): string {
  const effect = areSomeReordered
    ? "the total will differ, and an 'expect' line there may fail"
    : "an 'expect' line there will fail";
  return `${listed(names)} cannot be edited and ${names.length > 1 ? 'are' : 'is'} left out, so ${effect}.`;
}

/** `existing` is the text of the profile that was there already, if there was one. `itanium` is the text that an import writes. */
export function describeImported(
  program: string,
  profile: string,
  existing: string | undefined,
  itanium: string,
): string {
  if (existing === undefined) return `Wrote ${program} and ${profile}.`;
  const codeOf = (text: string): string => text.replace(/#.*/g, '').trim().split(/\s+/).join(' ');
  const differs = codeOf(existing) !== codeOf(itanium);
  return `Wrote ${program}. It uses ${profile}, which was there already${differs ? " and differs from Itanium's. So its result may be another than the best packing given here" : ''}.`;
}
