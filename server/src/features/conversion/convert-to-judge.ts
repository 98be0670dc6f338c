/** Programs to strict contest text with the same results: numbers for labels, no `fits`, types A to J. */
import { sameItems } from '../../base/cache';
import {
  dependencyOf,
  letterOf,
  makeTemplate,
  nameOf,
  NO_RULES,
  type Profile,
  type Program,
  slotsOf,
  slotTypeSet,
  stopOf,
  typesForSlot,
  type Template,
  typeOfInstruction,
  typesIn,
} from '../../core/model/model';
import { weightOf } from '../../core/model/workload';
import type { Packing } from '../../core/packing/packing';
import type { Refusal } from '../../protocol';
import { type Clause, CLAUSE_NAMES } from '../../syntax/scanner/clauses';
import { CONTEST } from '../../syntax/scanner/limits';
import { LineKind } from '../../syntax/scanner/line-kind';
import { grouped, quoted } from '../../text/wording';
import type { Analysis } from '../../workspace/analysis/analysis';

/** Judge input has no `type` lines. A clause that is `refused` changes the result in a way that it cannot express. */
const IN_JUDGE_INPUT: Record<Clause, 'spelled out in the templates' | 'without effect on the result' | 'refused'> = {
  fits: 'spelled out in the templates',
  with: 'spelled out in the templates',
  max: 'without effect on the result',
  at: 'without effect on the result',
  fixed: 'without effect on the result',
};

/** A case for each instruction file. */
export function convertToJudge(programs: readonly Analysis[]): { text: string; notes: string[] } | Refusal {
  const parts = [`${programs.length}\n`];
  const notes: string[] = [];
  for (const { document, cases } of programs) {
    const name = quoted(document.name, 200);
    const packing = cases.kept.find((one) => !one.provisional)?.packing;
    if (document.source.next(LineKind.Start, 0) < document.source.lineCount)
      return {
        refusal: `${name} cannot become judge input: it has '---' lines, and the contest has no way to make an instruction start a bundle.`,
      };
    const converted = packing
      ? convertCase(packing.profile, packing.program)
      : { refusal: 'it or its profile has errors.' };
    if ('refusal' in converted) return { refusal: `${name} cannot become judge input: ${converted.refusal}` };
    parts.push(converted.text);
    if (packing) notes.push(...droppedFrom(name, packing));
    if (converted.renamed.length) notes.push(`Types renamed in ${name}: ${converted.renamed.join(', ')}.`);
  }
  return { text: parts.join(''), notes };
}

/** What counts for advice and design, and is lost although the result stays the same. */
function droppedFrom(name: string, { profile, program }: Packing): string[] {
  return [
    weightOf(program) === 1 ? [] : `Judge input has no weights, so that of ${name} is dropped.`,
    sameItems(profile.at, NO_RULES.at)
      ? []
      : `Judge input has no 'type' lines, so 'at' is dropped from the profile of ${name}.`,
  ].flat();
}

function convertCase(profile: Profile, program: Program): { text: string; renamed: string[] } | Refusal {
  const refused = CLAUSE_NAMES.find(
    (name) => IN_JUDGE_INPUT[name] === 'refused' && !sameItems(profile[name], NO_RULES[name]),
  );
  if (refused) return { refusal: `its profile has '${refused}', which the contest has no way to say.` };
  if (program.length > CONTEST.instructions) {
    return {
      refusal: `it has ${grouped(program.length)} instructions, and the contest allows ${grouped(CONTEST.instructions)}.`,
    };
  }
  // The whole profile if it fits the contest's bounds, else only what this program can use.
  // The second slot of a pair stays as a type that no instruction has.
  const whole = expand(profile, (slot) => (profile.with.includes(slot) ? [slot] : typesForSlot(profile, slot)));
  const templates = excessOf(whole) ? expandFor(profile, program) : whole;
  const excess = excessOf(templates);
  if (excess) return { refusal: excess };

  const types = typesIn(typeSetOf(templates));
  const free = typesIn(~typeSetOf(templates) & ((1 << CONTEST.types) - 1));
  const beyond = types.filter((type) => type >= CONTEST.types);
  const mapped = (type: number): number => (type < CONTEST.types ? type : free[beyond.indexOf(type)]);
  const lines = [`${templates.length} ${program.length}`];
  for (const template of templates) {
    const [first, second, third] = slotsOf(template).map(mapped);
    lines.push(nameOf(makeTemplate(first, second, third, stopOf(template))));
  }
  for (let number = 1; number <= program.length; number++) {
    lines.push(`${letterOf(mapped(typeOfInstruction(program, number)))} ${dependencyOf(program, number)}`);
  }
  return {
    text: `${lines.join('\n')}\n`,
    renamed: beyond.map((type) => `${letterOf(type)} to ${letterOf(mapped(type))}`),
  };
}

/** Slots that take none of the program's types all become one type that it does not have. */
function expandFor(profile: Profile, program: Program): Template[] {
  const used = (slot: number): number[] => typesForSlot(profile, slot).filter((type) => (program.typeSet >> type) & 1);
  const templates = profile.templates.filter((template) => slotsOf(template).some((slot) => used(slot).length));
  const [spare] = typesIn(~program.typeSet);
  return expand({ ...profile, templates }, (slot) => (used(slot).length ? used(slot) : [spare]));
}

/** Each template once for every choice of types that its slots take. */
function expand({ templates }: Profile, choices: (slot: number) => number[]): Template[] {
  const expanded = new Set<Template>();
  for (const template of templates) {
    const [inFirst, inSecond, inThird] = slotsOf(template).map(choices);
    for (const first of inFirst) {
      for (const second of inSecond)
        for (const third of inThird) expanded.add(makeTemplate(first, second, third, stopOf(template)));
    }
  }
  return [...expanded];
}

function excessOf(templates: readonly Template[]): string | undefined {
  const types = typesIn(typeSetOf(templates)).length;
  if (types > CONTEST.types) return `it needs ${types} types, and the contest has ${CONTEST.types}.`;
  if (templates.length <= CONTEST.templates) return undefined;
  return `it needs ${grouped(templates.length)} templates once 'fits' is spelled out, and the contest allows ${grouped(CONTEST.templates)}.`;
}

function typeSetOf(templates: readonly Template[]): number {
  return slotTypeSet({ templates });
}
