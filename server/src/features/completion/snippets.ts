/** Snippets, each offered only where its text fits: on a line of its own, and a whole file only in an empty one. */
import { CompletionItemKind } from 'vscode-languageserver-types';
import { LineKind, NOT_BLANK } from '../../syntax/scanner/line-kind';
import { spellPath } from '../../text/spelling';
import type { Document } from '../../workspace/store/document';
import type { Workspace } from '../../workspace/workspace';
import { profilePaths } from '../shared/profile-paths';
import type { Choice, Cursor } from './candidates';

export function snippetChoices(workspace: Workspace, document: Document, { line, text, before }: Cursor): Choice[] {
  const { source, kind, parsed } = document;
  if (before.length > 0 || text.tokens.length > 1) return [];
  const isLast = source.next(NOT_BLANK, line + 1) === source.lineCount;
  const isAlone = isLast && source.previous(NOT_BLANK, line) < 0;
  if (kind === 'profile') {
    return [
      snippet('type-described', 'a type with a description', 'type ${1:A} "${2:description}"'),
      snippet('type-fits', 'a type that fits other slots', 'type ${1:A} "${2:description}" fits ${3:M I}'),
    ];
  }
  if (kind === 'instructions') {
    const labelled = snippet('labelled', 'an instruction with a label', '${1:name}: ${2:A} ${3:0}');
    if (!isAlone) return [labelled];
    const path = spellPath(profilePaths(workspace, document).at(0) ?? 'machine.bprofile').replace(/[$}\\]/g, '\\$&');
    return [
      snippet('program', 'a new program', `profile \${1:${path}}\n\n\${2:x}: \${3:M}\n\${4:y}: \${5:A} $2`),
      labelled,
    ];
  }
  if (isAlone) return [snippet('judge', 'judge input with one case', '1\n1 2\n${1:ABB} ${2:1}\n${3:A} 0\n${4:B} 1')];
  const endsCase =
    parsed.kind === 'judge' &&
    source.lineKindAt(source.previous(NOT_BLANK, line)) === LineKind.Plain &&
    (isLast || source.lineKindAt(source.next(NOT_BLANK, line + 1)) === LineKind.Header);
  return endsCase ? [snippet('case', 'another case', '1 1\n${1:ABB} ${2:0}\n${3:A} 0')] : [];
}

function snippet(label: string, detail: string, body: string): Choice {
  return { label, detail, kind: CompletionItemKind.Snippet, snippet: body };
}
