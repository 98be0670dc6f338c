import { memoize } from '../../base/cache';
import type { CaseResult, DocumentResult } from '../../protocol';
import { describeOutcome } from '../../text/results';
import type { Analysis } from '../../workspace/analysis/analysis';
import type { Case } from '../../workspace/analysis/cases';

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
