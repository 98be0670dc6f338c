/** What both shells say about a change that they can make only in part. */
import { listed } from './wording';

/** `names` are the programs that cannot be edited. */
export function describeLocked(names: readonly string[], areSomeReordered: boolean): string {
  const effect = areSomeReordered
    ? "the total will differ, and an 'expect' line there may fail"
    : "an 'expect' line there will fail";
  return `${listed(names)} cannot be edited and ${names.length > 1 ? 'are' : 'is'} left out, so ${effect}.`;
}
