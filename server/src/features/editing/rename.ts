import type { Position, Range, TextEdit } from 'vscode-languageserver-types';
import type { Refusal } from '../../protocol';
import { lineOf, type ParsedProgram, targetOf } from '../../syntax/parser/parsed-program';
import type { Token } from '../../syntax/scanner/line';
import { LineKind } from '../../syntax/scanner/line-kind';
import { isLabel, TokenKind } from '../../syntax/scanner/scanner';
import { quoted } from '../../text/wording';
import type { Document } from '../../workspace/store/document';
import type { Workspace } from '../../workspace/workspace';
import { labelOf, mentionsOf } from '../../syntax/parser/dependencies';
import { withContinuations } from '../shared/moved-lines';
import { compact, rangeOf, replace } from '../shared/text-edits';
import { spotAt } from '../shared/under-cursor';

interface Renamed {
  readonly token: Token;
  readonly program: ParsedProgram;
  /** The instruction whose label it is. */
  readonly number: number;
}

export function prepareRename(workspace: Workspace, document: Document, position: Position): Range | undefined {
  const found = labelAt(workspace, document, position);
  return found && rangeOf(position.line, found.token);
}

export function rename(
  workspace: Workspace,
  document: Document,
  position: Position,
  name: string,
): TextEdit[] | Refusal {
  const { source } = document;
  const found = labelAt(workspace, document, position);
  const label = found && labelOf(source, found.program, found.number);
  if (!found || !label) return { refusal: 'Only a label can be renamed.' };
  if (!isLabel(name))
    return {
      refusal: `${quoted(name)} is not a label. Start with a letter or '_', then use letters, digits, '_' or '.'.`,
    };
  if (name !== label.text && isInUse(document, name))
    return { refusal: `The name ${quoted(name)} is in use. Choose another.` };
  // The uses of a duplicate label belong to the first instruction that has it, so renaming the second leaves them alone.
  const uses = mentionsOf(source, found.program, found.number).filter(({ token }) => token.kind === TokenKind.Word);
  const edits = [{ line: lineOf(found.program, found.number), token: label }, ...uses].map(({ line, token }) =>
    replace(line, token, name),
  );
  return compact(source, withContinuations(source, edits));
}

function labelAt(workspace: Workspace, document: Document, position: Position): Renamed | undefined {
  const spot = document.kind === 'instructions' ? spotAt(workspace, document, position) : undefined;
  if (spot?.kind !== 'instruction') return undefined;
  const { program } = spot.case;
  if (spot.label) return { token: spot.label, program, number: spot.number };
  const token = spot.dependency?.kind === TokenKind.Word ? spot.dependency : undefined;
  const number = token ? targetOf(document.source, program, token) : 0;
  return token && number ? { token, program, number } : undefined;
}

/** As a label, or as a dependency that names none and would be captured. */
function isInUse({ source }: Document, name: string): boolean {
  if (source.symbols.idOf(name) === 0) return false;
  for (const line of source.linesOf(LineKind.Instruction | LineKind.BrokenInstruction)) {
    const { tokens, instruction } = source.line(line);
    if (tokens.some((token) => token.text === name && token !== instruction?.type)) return true;
  }
  return false;
}
