import { memoize } from '../../base/cache';
import type { CaseResult, DocumentResult } from '../../protocol';
import { describeOutcome, provisionalMark } from '../../text/results';
import { counted, grouped } from '../../text/wording';
import type { Analysis } from '../../workspace/analysis/analysis';
import type { Case } from '../../workspace/analysis/cases';
import { type MeasuredSection, wasteOf } from '../../workspace/analysis/sections';

export const result = memoize(collectResults);

function collectResults({ document, parsed, cases }: Analysis): DocumentResult {
  const results = Array.from(cases, ({ start, packing, provisional }): CaseResult => ({
    line: start,
    bundles: packing?.result.bundles ?? null,
    stops: packing?.result.stops ?? null,
    provisional,
  }));
  if (parsed.kind === 'refused' && document.kind === 'instructions') {
    results.push({ line: 0, bundles: null, stops: null, provisional: true });
  }
  return { uri: document.uri, version: document.version, cases: results };
}

/** `4 bundles, 3 stops`, marked if provisional. */
export function describeCase({ packing, provisional }: Case): string {
  return describeOutcome(packing?.result, provisional);
}

/** `4 bundles, 2 of them wasted, 6 instructions` */
export function describeSection({ instructions, use }: MeasuredSection, provisional: boolean): string {
  const size = counted(instructions, 'instruction');
  if (!use?.bundles) return size;
  return `${counted(use.bundles, 'bundle')}${provisionalMark(provisional)}, ${grouped(wasteOf(use))} of them wasted, ${size}`;
}
