/** Edits that add or remove lines, together with the count in a judge case's header. */
import type { TextEdit } from 'vscode-languageserver-types';
import { nameOf, type Template } from '../../core/model/model';
import { LineKind, NOT_BLANK } from '../../syntax/scanner/line-kind';
import { caseAt } from '../../workspace/analysis/analysis';
import type { Case } from '../../workspace/analysis/cases';
import type { Document } from '../../workspace/store/document';
import type { Workspace } from '../../workspace/workspace';
import { lastLineOf } from './moved-lines';
import { insertLineAbove, insertLineBelow, removeCode, replace } from './text-edits';

/** Nothing for a file without counts. */
export function setCount(
  { source, kind }: Document,
  one: Case | undefined,
  which: 'templates' | 'instructions',
  count: number,
): TextEdit[] {
  const header = one && kind === 'judge' ? source.line(one.start) : undefined;
  if (!one || header?.lineKind !== LineKind.Header) return [];
  const token = header.tokens[which === 'templates' ? 0 : 1];
  return token.value === count ? [] : [replace(one.start, token, String(count))];
}

/** Appends a template to a profile, or to the judge case around `line`. */
export function addTemplate(workspace: Workspace, document: Document, line: number, template: Template): TextEdit[] {
  const { source, parsed } = document;
  const one = caseAt(workspace.analyze(document), line);
  const lines = (parsed.kind === 'profile' ? parsed.profile : one?.profile)?.templateLines ?? [];
  const above = lines.at(-1) ?? one?.start ?? source.previous(NOT_BLANK);
  const insertion =
    above < 0
      ? insertLineAbove(document, 0, nameOf(template))
      : insertLineBelow(document, lastLineOf(source, above), nameOf(template));
  return [...setCount(document, one, 'templates', lines.length + 1), insertion];
}

export function removeTemplate(workspace: Workspace, document: Document, line: number): TextEdit[] {
  const one = caseAt(workspace.analyze(document), line);
  return [
    ...setCount(document, one, 'templates', (one?.profile?.templateLines.length ?? 0) - 1),
    removeCode(document.source, line),
  ];
}
