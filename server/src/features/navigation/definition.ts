import type { DocumentLink, Location, Position } from 'vscode-languageserver-types';
import { typeOfInstruction } from '../../core/model';
import type { Span } from '../../syntax/line';
import { LINE_START } from '../../syntax/problems';
import { lineOf, type ProgramText, targetOf } from '../../syntax/program-text';
import type { ProfileText } from '../../syntax/read-profile';
import { Shape } from '../../syntax/shape';
import { analyze } from '../../workspace/analysis';
import { Document } from '../../workspace/document';
import type { Workspace } from '../../workspace/workspace';
import { rangeOf } from '../shared/text-edits';
import { type InstructionSpot, type Spot, spotAt } from '../shared/under-cursor';

/** From a dependency to its instruction, from an instruction to its template, from a type to its line, from `profile` to the file. */
export function definition(workspace: Workspace, document: Document, position: Position): Location[] {
  const spot = spotAt(workspace, document, position);
  if (spot?.kind === 'header') {
    const { link } = analyze(workspace, document);
    return spot.text.shape === Shape.ProfileLine && link instanceof Document ? [locate(link, 0, LINE_START)] : [];
  }
  if (spot?.kind === 'template' && spot.type === undefined) return [locate(document, position.line)];
  if (spot?.kind !== 'instruction') return typeLineOf(spot);
  const name = spot.dependency ?? spot.label;
  if (!name) return [...templateOf(spot), ...typeLineOf(spot)];
  const target = targetOf(document.source, spot.case.program, name);
  return target ? [locateInstruction(document, spot.case.program, target)] : [];
}

export function typeDefinition(workspace: Workspace, document: Document, position: Position): Location[] {
  return typeLineOf(spotAt(workspace, document, position));
}

export function documentLinks(workspace: Workspace, document: Document): DocumentLink[] {
  const { reading, link } = analyze(workspace, document);
  const directive = reading.kind === 'instructions' ? reading.profileLine : undefined;
  return directive && link instanceof Document
    ? [{ range: rangeOf(directive.line, directive.span), target: link.uri }]
    : [];
}

export function locate(document: Document, line: number, span: Span = document.source.line(line).code): Location {
  return { uri: document.uri, range: rangeOf(line, span) };
}

/** Its label, or else its type. */
export function locateInstruction(document: Document, program: ProgramText, number: number): Location {
  const line = lineOf(program, number);
  const { instruction, code } = document.source.line(line);
  return locate(document, line, instruction?.label ?? instruction?.type ?? code);
}

/** For a hint's link, where VS Code asks for the definition: on a letter that would be the `type` line, so this is the stop position. */
export function locateForHint(document: Document, line: number): Location {
  return locate(document, line, document.source.line(line).tokens[1]);
}

export function templateOf({ case: { profile, packing }, number }: InstructionSpot): Location[] {
  const bundle = packing?.bundleOf(number);
  return profile && bundle ? [locate(profile.document, profile.templateLines[bundle.templateIndex])] : [];
}

export function locateTypeLine(document: Document, profile: ProfileText, type: number | undefined): Location[] {
  const line = type === undefined ? undefined : profile.typeLines.get(type)?.line;
  return line === undefined ? [] : [locate(document, line, document.source.line(line).tokens[1])];
}

function typeLineOf(spot: Spot | undefined): Location[] {
  if (!spot || spot.kind === 'header') return [];
  if (spot.kind !== 'instruction') return locateTypeLine(spot.usage.document, spot.usage.profile, spot.type);
  const { profile, program } = spot.case;
  return profile ? locateTypeLine(profile.document, profile, typeOfInstruction(program.program, spot.number)) : [];
}
