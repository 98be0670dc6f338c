import type { DocumentLink, Location, Position } from 'vscode-languageserver-types';
import { typeOfInstruction } from '../../core/model/model';
import type { ParsedProfile } from '../../syntax/parser/parse-profile';
import { lineOf, type ParsedProgram, targetOf } from '../../syntax/parser/parsed-program';
import { LINE_START } from '../../syntax/problems/problems';
import type { Span } from '../../syntax/scanner/line';
import { LineKind } from '../../syntax/scanner/line-kind';
import { Document } from '../../workspace/store/document';
import type { Workspace } from '../../workspace/workspace';
import { rangeOf } from '../shared/text-edits';
import { type InstructionSpot, type Spot, spotAt } from '../shared/under-cursor';

/** From a dependency to its instruction, from an instruction to its template, from a type to its line, from `profile` to the file. */
export function definition(workspace: Workspace, document: Document, position: Position): Location[] {
  const spot = spotAt(workspace, document, position);
  if (spot?.kind === 'header') {
    const { link } = workspace.analyze(document);
    return spot.text.lineKind === LineKind.ProfileLine && link instanceof Document ? [locate(link, 0, LINE_START)] : [];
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
  const { parsed, link } = workspace.analyze(document);
  const directive = parsed.kind === 'instructions' ? parsed.directives.profile : undefined;
  return directive && link instanceof Document
    ? [{ range: rangeOf(directive.line, directive.span), target: link.uri }]
    : [];
}

export function locate(document: Document, line: number, span: Span = document.source.line(line).code): Location {
  return { uri: document.uri, range: rangeOf(line, span) };
}

/** Its label, or else its type. */
export function locateInstruction(document: Document, program: ParsedProgram, number: number): Location {
  const line = lineOf(program, number);
  const { instruction, code } = document.source.line(line);
  return locate(document, line, instruction?.label ?? instruction?.type ?? code);
}

export function templateOf({ case: { profile, packing }, number }: InstructionSpot): Location[] {
  const bundle = packing?.bundleOf(number);
  return profile && bundle ? [locate(profile.document, profile.templateLines[bundle.templateIndex])] : [];
}

export function locateTypeLine(document: Document, profile: ParsedProfile, type: number | undefined): Location[] {
  const line = type === undefined ? undefined : profile.typeLines.get(type)?.line;
  return line === undefined ? [] : [locate(document, line, document.source.line(line).tokens[1])];
}

function typeLineOf(spot: Spot | undefined): Location[] {
  if (!spot || spot.kind === 'header') return [];
  if (spot.kind !== 'instruction') return locateTypeLine(spot.totals.document, spot.totals.profile, spot.type);
  const { profile, program } = spot.case;
  return profile ? locateTypeLine(profile.document, profile, typeOfInstruction(program.model, spot.number)) : [];
}
