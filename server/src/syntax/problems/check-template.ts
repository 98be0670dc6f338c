/** Holds a template against the `with`, `max` and `at` of the `type` lines. */
import { misplacedSlotOf, splitSlotOf, surplusSlotOf } from '../../core/model/candidates';
import { letterOf, nameOf, slotsOf, type Template, type TypeRules, typesIn } from '../../core/model/model';
import { counted, listed } from '../../text/wording';
import { parseTemplate } from '../scanner/line';
import type { Source } from '../scanner/source';
import { type Code, isError, type Problems } from './problems';

interface TemplateFault {
  readonly code: Code;
  readonly slot: number;
  readonly message: string;
}

/** Returns whether the template can be used. */
export function checkTemplate(
  source: Source,
  line: number,
  template: Template,
  rules: TypeRules,
  problems: Problems,
): boolean {
  const fault = faultOfTemplate(rules, template);
  if (!fault) return true;
  problems.defer(fault.code, fault.code, line, (at) => {
    const text = source.line(at);
    const { code, slot, message } = faultOfTemplate(rules, parseTemplate(text.text) ?? template) ?? fault;
    return [{ code, line: at, span: { start: text.code.start + slot, end: text.code.start + slot + 1 }, message }];
  });
  return !isError(fault.code);
}

export function faultOfTemplate(rules: TypeRules, template: Template): TemplateFault | undefined {
  const slots = slotsOf(template);
  const split = splitSlotOf(rules, template);
  if (split >= 0) {
    const isFirst = rules.with[slots[split]] >= 0;
    const first = isFirst ? slots[split] : rules.with.indexOf(slots[split]);
    const [long, second] = [letterOf(first), letterOf(rules.with[first])];
    const fault = !isFirst
      ? `every ${second} slot needs ${long} right before it`
      : slots[split + 1] === rules.with[first]
        ? 'no stop can stand between the two'
        : `every ${long} slot needs ${second} right after it`;
    return {
      code: 'split-pair',
      slot: split,
      message: `An instruction of type ${long} fills two slots, ${long} and ${second}, so ${fault}.`,
    };
  }
  const slot = surplusSlotOf(rules, template);
  if (slot < 0) return misplacementOf(rules, template);
  const type = slots[slot];
  const count = slots.filter((other) => other === type).length;
  const message = `${nameOf(template)} has ${counted(count, 'slot')} of type ${letterOf(type)}, but the 'type' line allows at most ${rules.max[type]}. Change the template, or raise 'max'.`;
  return { code: 'too-many-slots', slot, message };
}

function misplacementOf(rules: TypeRules, template: Template): TemplateFault | undefined {
  const slot = misplacedSlotOf(rules, template);
  if (slot < 0) return undefined;
  const type = slotsOf(template)[slot];
  const message = `${nameOf(template)} has type ${letterOf(type)} in slot ${slot + 1}, but the 'type' line allows it only in ${describeSlots(rules.at[type])}. Change the template, or add ${slot + 1} to 'at'.`;
  return { code: 'misplaced-slot', slot, message };
}

/** `slot 3`, `slots 1 and 2` */
export function describeSlots(slotSet: number): string {
  const slots = typesIn(slotSet).map((slot) => String(slot + 1));
  return `${slots.length > 1 ? 'slots' : 'slot'} ${listed(slots)}`;
}
