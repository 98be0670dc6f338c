import { type Diagnostic, DiagnosticSeverity, DiagnosticTag } from 'vscode-languageserver-types';
import { compareResults, nameOf } from '../../core/model';
import { LINE_START, mergeProblems, type Problem, Problems, SEVERITIES } from '../../syntax/problems';
import { counted } from '../../text/wording';
import { knownAdvice, subjectOf } from '../../workspace/advice-store';
import { analyze } from '../../workspace/analysis';
import type { Document } from '../../workspace/document';
import { usagesOf } from '../../workspace/usage';
import type { Workspace } from '../../workspace/workspace';
import { rangeOf } from '../shared/text-edits';

const PROTOCOL_SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

export function diagnostics(workspace: Workspace, document: Document): Diagnostic[] {
  return problemsOf(workspace, document).map((problem) => toDiagnostic(document, problem));
}

/** No more than the workspace's limit, with a note on how many that leaves out. */
export function problemsOf(workspace: Workspace, document: Document): Problem[] {
  const limit = workspace.problemLimit;
  const { listed, omitted } = mergeProblems(analyze(workspace, document).problems, limit - 1);
  if (omitted) {
    const message = `Not shown: ${counted(omitted, 'more problem')}. Mend the first ones, or run 'bundling check' to see them all.`;
    return [{ code: 'too-many-problems', line: 0, span: LINE_START, message }, ...listed];
  }
  return [...listed, ...removableTemplates(workspace, document, limit - listed.length)];
}

export function toDiagnostic(
  document: Document,
  { code, line, span, endLine, message, firstLine }: Problem,
): Diagnostic {
  const diagnostic: Diagnostic = {
    range: rangeOf(line, span, endLine),
    severity: PROTOCOL_SEVERITIES[SEVERITIES[code]],
    code,
    source: 'bundling',
    message,
  };
  if (code === 'removable-template') diagnostic.tags = [DiagnosticTag.Unnecessary];
  if (firstLine !== undefined) {
    const location = { uri: document.uri, range: rangeOf(firstLine, document.source.line(firstLine).code) };
    diagnostic.relatedInformation = [{ location, message: 'The first one is here.' }];
  }
  return diagnostic;
}

function removableTemplates(workspace: Workspace, document: Document, limit: number): Problem[] {
  const problems = new Problems(limit);
  for (const usage of usagesOf(workspace, document)) {
    const advice = knownAdvice(subjectOf(usage));
    advice?.without.forEach((without, index) => {
      if (!without || compareResults(without, advice.result) !== 0) return;
      problems.report('removable-template', () => {
        const line = usage.profile.templateLines[index];
        const name = nameOf(usage.profile.profile.templates[index]);
        const message = `Removing ${name} alone leaves the result as it is. Remove one template at a time: afterwards others may be needed.`;
        return { line, span: document.source.line(line).code, message };
      });
    });
  }
  return problems.listed;
}
