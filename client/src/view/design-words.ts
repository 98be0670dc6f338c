/** What the profile view and its export say about the design that is shown in full. */
import type { DesignAnswer, DesignShown, Refusal } from '../../../server/src/protocol';
import { listed } from '../../../server/src/text/wording';

export type Designs = Exclude<DesignShown, Refusal>;

const LISTED_TEMPLATES = 24;

/** The densest, unless the person has picked another. */
export function pickedIn({ front }: Designs, picked: DesignAnswer['maxStops']): DesignAnswer {
  return front.find(({ maxStops }) => maxStops === picked) ?? front[0];
}

/** `AAB 0 and MMI 1`, where no line break splits a template. */
export function listTemplates(names: readonly string[], most = LISTED_TEMPLATES): string {
  return listed(
    names.map((name) => name.replace(' ', '\u00a0')),
    most,
  );
}

/** Its gain, what it adds and drops, and then the smaller print. */
export function sentencesOn(
  { before }: Designs,
  { gain, added, dropped, notes, quality }: DesignAnswer,
): { main: string[]; details: string[] } {
  const changes = [
    added.length ? `Adds ${listTemplates(added)}.` : [],
    dropped.length ? `Drops ${listTemplates(dropped)}.` : [],
  ].flat();
  return { main: [gain, changes.join(' ')].filter(Boolean), details: [[before, ...notes].join(' '), quality] };
}
