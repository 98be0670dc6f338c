/** The clauses of a `type` line, in the order in which the formatter writes them. Everything that spells one reads this. */
import type { TypeRules } from '../../core/model/model';

export type Clause = keyof TypeRules;

interface ClauseForm {
  /** What follows its name. `TypeRules` holds that as a set, a type, a number, a set, or 1. */
  readonly takes: 'types' | 'a type' | 'a number' | 'slots' | 'nothing';
  readonly example: string;
  /** For completion. */
  readonly summary: string;
}

export const CLAUSES: Record<Clause, ClauseForm> = {
  fits: { takes: 'types', example: 'fits M I', summary: 'other slots that it may take' },
  with: { takes: 'a type', example: 'with X', summary: 'a second slot that it fills' },
  max: { takes: 'a number', example: 'max 2', summary: 'the most slots of it in a template' },
  at: { takes: 'slots', example: 'at 1 2', summary: 'the slots of a template in which it may stand' },
  fixed: { takes: 'nothing', example: 'fixed', summary: 'no instruction is moved past it' },
};

export const CLAUSE_NAMES = Object.keys(CLAUSES) as Clause[];

export function clauseOf(word: string): Clause | undefined {
  return CLAUSE_NAMES.find((name) => name === word.toLowerCase());
}
