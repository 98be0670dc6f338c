/** Which templates a profile's `type` lines allow. */
import {
  makeTemplate,
  type Profile,
  setOfTypes,
  slotsOf,
  slotTypeSet,
  stopOf,
  type Template,
  type TypeRules,
  typesIn,
} from './model';

/** The first slot that lacks its partner, or has a stop between itself and its partner; or -1. */
export function splitSlotOf({ with: secondSlots }: TypeRules, template: Template): number {
  const slots = slotsOf(template);
  return slots.findIndex((type, slot) =>
    secondSlots[type] >= 0
      ? slots[slot + 1] !== secondSlots[type] || stopOf(template) === slot + 1
      : secondSlots.includes(type) && secondSlots[slots[slot - 1]] !== type,
  );
}

/** The first slot that is one too many of its type, or -1. */
export function surplusSlotOf({ max }: TypeRules, template: Template): number {
  const slots = slotsOf(template);
  return slots.findIndex((type, slot) => slots.slice(0, slot + 1).filter((other) => other === type).length > max[type]);
}

/** Every allowed template over the profile's slot types and those in `moreTypes`, in alphabetical order. */
export function candidatesFor(profile: Profile, moreTypes = 0): Template[] {
  const partners = typesIn(moreTypes).flatMap((type) => (profile.with[type] < 0 ? [] : profile.with[type]));
  const types = typesIn(slotTypeSet(profile) | moreTypes | setOfTypes(partners));
  const candidates: Template[] = [];
  for (const first of types) {
    for (const second of types) {
      for (const third of types) {
        for (const stop of [0, 1, 2]) candidates.push(makeTemplate(first, second, third, stop));
      }
    }
  }
  const hasRules = types.some((type) => profile.with[type] >= 0 || profile.max[type] < 3);
  return hasRules
    ? candidates.filter((one) => splitSlotOf(profile, one) < 0 && surplusSlotOf(profile, one) < 0)
    : candidates;
}
