import type { CaseResult, DocumentResult } from '../../protocol';
import { describeOutcome } from '../../text/results';
import type { Analysis } from '../../workspace/analysis';
import type { Case } from '../../workspace/cases';

const known = new WeakMap<Analysis, DocumentResult>();

export function result(analysis: Analysis): DocumentResult {
  const found = known.get(analysis) ?? collectResults(analysis);
  known.set(analysis, found);
  return found;
}

function collectResults({ document, reading, cases }: Analysis): DocumentResult {
  const results = Array.from(cases, ({ start, packing, provisional }): CaseResult => ({
    line: start,
    bundles: packing?.result.bundles ?? null,
    stops: packing?.result.stops ?? null,
    provisional,
  }));
  if (reading.kind === 'refused' && document.kind === 'instructions') {
    results.push({ line: 0, bundles: null, stops: null, provisional: true });
  }
  return { uri: document.uri, version: document.version, cases: results };
}

/** `4 bundles, 3 stops`, marked if provisional. */
export function describeCase({ packing, provisional }: Case): string {
  return describeOutcome(packing?.result, provisional);
}
