import { distance } from 'fastest-levenshtein';
import { sameItems } from '../../base/cache';
import { countAbove, labelsUpTo } from '../../syntax/parser/parsed-program';
import type { Problem } from '../../syntax/problems/problems';
import { INSTRUCTIONS, LineKind, NOT_BLANK, NUMBERS } from '../../syntax/scanner/line-kind';
import { quoted } from '../../text/wording';
import { type Analysis, caseAt } from '../../workspace/analysis/analysis';
import type { Document } from '../../workspace/store/document';
import type { Workspace } from '../../workspace/workspace';
import { removeTemplate } from '../shared/template-edits';
import { commentOutLine, compact, insertLineAbove, rangeOf, removeCode, replace } from '../shared/text-edits';
import { unusualLinesOf } from '../shared/unusual-lines';
import { addMissingTemplate, allowSlot, chooseProfile, createProfile } from './profile-fixes';
import type { Fix } from './refactoring-plan';

export function quickFixes(workspace: Workspace, analysis: Analysis, problem: Problem): Fix[] {
  const { document } = analysis;
  const { line, span, replacement } = problem;
  if (problem === unusualLinesOf(analysis)?.problem) return breakIntoLines(analysis);
  switch (problem.code) {
    case 'count-mismatch':
      if (replacement !== undefined)
        return [{ title: `Change the count to ${replacement}`, edits: [replace(line, span, replacement)] }];
      return [
        {
          title: 'Put the number of cases first',
          edits: [insertLineAbove(document, analysis.cases.at(0)?.start ?? 0, String(analysis.cases.length))],
        },
      ];
    case 'missing-header':
      return addHeader(analysis, line);
    case 'expect-failed':
      return [{ title: `Expect ${replacement ?? ''}`, edits: [replace(line, span, replacement ?? '')] }];
    case 'duplicate-template':
      return [{ title: 'Remove the duplicate template', edits: removeTemplate(workspace, document, line) }];
    case 'removable-template':
      return [{ title: 'Remove this one template', edits: removeTemplate(workspace, document, line) }];
    case 'duplicate-directive':
      return removeDuplicate(document, problem);
    case 'duplicate-label':
      return dropLabel(document, line);
    case 'untaken-type':
    case 'no-template':
      return addMissingTemplate(workspace, analysis, problem);
    case 'missing-profile':
      return [...chooseProfile(workspace, analysis), ...createProfile(analysis)];
    case 'unknown-label':
      if (replacement !== undefined) return respell(problem, replacement);
      return [
        ...nearestLabel(analysis, problem),
        ...(line === document.source.next(NOT_BLANK, 0) ? commentOut(document, problem) : []),
      ];
    case 'skipped-text':
    case 'stray-semicolon':
    case 'malformed-line':
    case 'misplaced-line':
      if (replacement !== undefined) return respell(problem, replacement);
      return isLoneNumberAboveCase(analysis, line) ? completeHeader(analysis, problem) : commentOut(document, problem);
    case 'misplaced-slot':
      return allowSlot(analysis, problem);
    case 'shifted-numbers': // Its fixes are in code-actions.ts, since other problems share them.
    case 'self-dependency':
    case 'forward-dependency':
    case 'invalid-stop':
    case 'invalid-pair':
    case 'split-pair':
    case 'second-slot-type':
    case 'too-many-slots':
    case 'contest-bounds':
    case 'broken-profile':
    case 'empty-file':
    case 'binary-file':
    case 'limit-exceeded':
    case 'too-many-problems':
      return [];
  }
}

function respell({ line, span }: Problem, replacement: string): Fix[] {
  const title = replacement.startsWith('#') ? "Start a comment with '#'" : `Change to ${quoted(replacement)}`;
  return [{ title, edits: [replace(line, span, replacement)] }];
}

function breakIntoLines(analysis: Analysis): Fix[] {
  const { source } = analysis.document;
  const last = source.lineCount - 1;
  const range = rangeOf(0, { start: 0, end: source.lineText(last).length }, last);
  const newText = unusualLinesOf(analysis)?.text.replaceAll('\n', source.lineEnd) ?? '';
  return [{ title: 'Break the input into the usual lines', edits: [{ range, newText }] }];
}

function headerOfCaseAt(analysis: Analysis, line: number): string {
  const one = caseAt(analysis, line);
  return `${one?.profile?.templateLines.length ?? 0} ${one?.program.model.length ?? 0}`;
}

function addHeader(analysis: Analysis, line: number): Fix[] {
  const header = headerOfCaseAt(analysis, line);
  return [{ title: `Add the header '${header}'`, edits: [insertLineAbove(analysis.document, line, header)] }];
}

function isLoneNumberAboveCase(analysis: Analysis, line: number): boolean {
  const { kind, source } = analysis.document;
  return kind === 'judge' && source.lineKindAt(line) === LineKind.Count && caseAt(analysis, line)?.start === line;
}

/** The reader takes a lone number above templates for half a header. On the first line, it may be the number of cases instead. */
function completeHeader(analysis: Analysis, { line }: Problem): Fix[] {
  const { source } = analysis.document;
  const [number] = source.line(line).tokens;
  const isFirst = source.next(NUMBERS, 0) === line;
  if (isFirst && number.value === analysis.cases.length) return addHeader(analysis, source.next(NOT_BLANK, line + 1));
  const header = headerOfCaseAt(analysis, line);
  return [{ title: `Change to the header '${header}'`, edits: [replace(line, number, header)] }];
}

/** A line that says something other than the first is kept, as a comment. */
function removeDuplicate(document: Document, problem: Problem): Fix[] {
  const { line, firstLine = line } = problem;
  const [first, second] = [firstLine, line].map((one) => document.source.line(one).tokens.map(({ text }) => text));
  if (!sameItems(first, second)) return commentOut(document, problem);
  return [{ title: 'Remove the duplicate line', edits: [removeCode(document.source, line)] }];
}

function dropLabel({ source }: Document, line: number): Fix[] {
  const { label, type } = source.line(line).instruction ?? {};
  if (!label || !type) return [];
  const blanked = source.lineText(line).slice(label.start, type.start).replace(/[^"]/g, ' ');
  const edit = replace(line, { start: label.start, end: type.start }, blanked);
  return [{ title: 'Remove the duplicate label', edits: [edit] }];
}

/** The earlier label that is spelled most alike; of several, the nearest. */
function nearestLabel(analysis: Analysis, { line, span }: Problem): Fix[] {
  const { source } = analysis.document;
  const { program } = analysis.cases.kept[0];
  const typed = source.lineText(line).slice(span.start, span.end).toLowerCase();
  let best = { name: '', number: 0, distance: Math.max(Math.ceil(typed.length / 3), 2) };
  for (const [name, number] of labelsUpTo(source, program, countAbove(program, line))) {
    if (Math.abs(name.length - typed.length) > best.distance) continue;
    const found = distance(name.toLowerCase(), typed);
    if (found < best.distance || (found === best.distance && number > best.number))
      best = { name, number, distance: found };
  }
  return best.number ? [{ title: `Change to ${quoted(best.name)}`, edits: [replace(line, span, best.name)] }] : [];
}

function commentOut({ source }: Document, { line, endLine = line, code }: Problem): Fix[] {
  // That would take an instruction's number away, and so change what later dependencies mean.
  if (
    code === 'malformed-line' &&
    source.lineKindAt(line) & (INSTRUCTIONS | LineKind.BrokenInstruction) &&
    source.previous(INSTRUCTIONS, line) >= 0
  )
    return [];
  const edits = [...source.linesOf(NOT_BLANK, line, endLine + 1)].map((one) => commentOutLine(source, one));
  return [
    {
      title: edits.length > 1 ? 'Turn these lines into comments' : 'Turn this line into a comment',
      edits: compact(source, edits),
    },
  ];
}
