import { type Diagnostic, DiagnosticSeverity, DiagnosticTag } from 'vscode-languageserver-types';
import { compareResults, letterOf, nameOf } from '../../core/model/model';
import { LINE_START, type Problem, SEVERITIES } from '../../syntax/problems/problems';
import { counted, quoted } from '../../text/wording';
import type { Document } from '../../workspace/store/document';
import type { ProfileTotals } from '../../workspace/totals/profile-totals';
import type { Workspace } from '../../workspace/workspace';
import { firstProblemsOf, PROBLEM_LIMIT } from '../shared/first-problems';
import { shiftedNumbers } from '../shared/shifted-numbers';
import { rangeOf } from '../shared/text-edits';
import { unusualLinesOf } from '../shared/unusual-lines';

const PROTOCOL_SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

export function diagnostics(workspace: Workspace, document: Document): Diagnostic[] {
  return problemsOf(workspace, document).map((problem) => toDiagnostic(document, problem));
}

/** Returns no more problems than an editor underlines, and a note on how many are left out. */
export function problemsOf(workspace: Workspace, document: Document): Problem[] {
  const analysis = workspace.analyze(document);
  const unusual = unusualLinesOf(analysis);
  if (unusual) return [unusual.problem];
  const { listed: first, omitted: unlisted } = firstProblemsOf(analysis);
  const listed = [...workspace.shiftsIn(document).map((shift) => shiftedNumbers(document, shift)), ...first];
  const omitted = unlisted + Math.max(listed.length - (PROBLEM_LIMIT - 1), 0);
  if (omitted) {
    const message = `Not shown: ${counted(omitted, 'more problem')}. Fix the first ones, or run 'bundling check' to see them all.`;
    return [{ code: 'too-many-problems', line: 0, span: LINE_START, message }, ...listed.slice(0, PROBLEM_LIMIT - 1)];
  }
  const totals = document.kind === 'profile' ? workspace.totalsAt(document) : undefined;
  const untaken = totals ? untakenTypes(totals) : [];
  return [...listed, ...untaken, ...removableTemplates(workspace, document)].slice(0, PROBLEM_LIMIT);
}

export function toDiagnostic(
  document: Document,
  { code, line, span, endLine, message, firstLine, related, isUnused }: Problem,
): Diagnostic {
  const diagnostic: Diagnostic = {
    range: rangeOf(line, span, endLine),
    severity: PROTOCOL_SEVERITIES[SEVERITIES[code]],
    code,
    source: 'bundling',
    message,
  };
  if (isUnused) diagnostic.tags = [DiagnosticTag.Unnecessary];
  const first = firstLine === undefined ? undefined : { line: firstLine, span: document.source.line(firstLine).code };
  const places = first ? [{ ...first, message: 'The first one is here.' }] : related;
  if (places)
    diagnostic.relatedInformation = places.map((place) => ({
      location: { uri: document.uri, range: rangeOf(place.line, place.span) },
      message: place.message,
    }));
  return diagnostic;
}

/** The warning stands on the type's line. Without one it stands on the last template, below which the new one belongs. */
function untakenTypes({ document, profile, missingTypes }: ProfileTotals): Problem[] {
  return missingTypes.map(({ type, solved }) => {
    const line = profile.typeLines.get(type)?.line ?? profile.templateLines.at(-1) ?? 0;
    const message = `No template takes type ${letterOf(type)}, which ${quoted(solved.document.name, 80)} uses. Add a template with a slot of that type.`;
    return { code: 'untaken-type', line, span: document.source.line(line).code, message, type };
  });
}

function removableTemplates(workspace: Workspace, document: Document): Problem[] {
  const problems: Problem[] = [];
  for (const { line: start, task } of workspace.adviceIn(document)) {
    const advice = task.result;
    advice?.without.forEach((without, index) => {
      if (!without || compareResults(without, advice.result) !== 0 || problems.length >= PROBLEM_LIMIT) return;
      const totals = workspace.totalsAt(document, start) as ProfileTotals;
      const line = totals.profile.templateLines[index];
      const name = nameOf(totals.profile.model.templates[index]);
      const isUnused = totals.uses[index] === 0;
      const message = isUnused
        ? `The result is the same without ${name}.`
        : `The result is the same without ${name}, since other templates can take its bundles. Remove one template at a time: afterwards others may be needed.`;
      problems.push({
        code: 'removable-template',
        line,
        span: totals.document.source.line(line).code,
        message,
        isUnused,
      });
    });
  }
  return problems;
}
