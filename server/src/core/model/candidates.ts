/** Which templates a profile's `type` lines allow. */
import {
  ANY_SLOT,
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

/** The first slot whose type may not stand there, or -1. */
export function misplacedSlotOf({ at }: TypeRules, template: Template): number {
  return slotsOf(template).findIndex((type, slot) => !((at[type] >> slot) & 1));
}

/** The clauses that can rule a template out, each with the function that finds the slot that breaks it. */
export const LIMITS = { with: splitSlotOf, max: surplusSlotOf, at: misplacedSlotOf } as const;
export type LimitingClause = keyof typeof LIMITS;

export function isAllowed(rules: TypeRules, template: Template): boolean {
  return Object.values(LIMITS).every((slotOf) => slotOf(rules, template) < 0);
}

/** The clauses by which a person has ruled out templates with slots of these types. */
export function limitsOn({ max, at }: TypeRules, typeSet: number): ('max' | 'at')[] {
  const types = typesIn(typeSet);
  return [
    ...(types.some((type) => max[type] < 3) ? (['max'] as const) : []),
    ...(types.some((type) => at[type] !== ANY_SLOT) ? (['at'] as const) : []),
  ];
}

/**
 * Whether slots of a type could do anything that the slots in `slotTypes` cannot. On Itanium an A slot could not: A fits M and I,
 * and the rules let those two fill any template.
 */
export function couldUseOwnSlots(rules: TypeRules, type: number, slotTypes: number): boolean {
  const others = typesIn(rules.fits[type] & slotTypes).filter(
    (one) => rules.at[one] === ANY_SLOT && rules.with[one] < 0,
  );
  const room = others.reduce((sum, one) => sum + rules.max[one], 0);
  return room < 3 || rules.with[type] >= 0 || rules.fits.some((set) => (set >> type) & 1);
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
  const hasRules = types.some((type) => profile.with[type] >= 0) || limitsOn(profile, setOfTypes(types)).length > 0;
  return hasRules ? candidates.filter((one) => isAllowed(profile, one)) : candidates;
}
