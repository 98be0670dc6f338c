/** The quick fixes that find, create or extend a program's profile. */
import { distance } from 'fastest-levenshtein';
import { finish } from '../../base/sliced';
import { adviseOnMissing } from '../../core/advice/advice';
import { candidatesFor } from '../../core/model/candidates';
import { makeTemplate, nameOf, NO_TYPE, takenTypeSet, type Template, typesIn } from '../../core/model/model';
import { typeTokens } from '../../syntax/parser/parse-types';
import type { Problem } from '../../syntax/problems/problems';
import { typeOfLetter } from '../../syntax/scanner/scanner';
import { spellPath } from '../../text/spelling';
import { quoted } from '../../text/wording';
import { type Analysis, caseAt } from '../../workspace/analysis/analysis';
import { Document } from '../../workspace/store/document';
import { nameOfFile, uriOfPath } from '../../text/paths';
import type { Workspace } from '../../workspace/workspace';
import { withContinuations } from '../shared/moved-lines';
import { profilePaths } from '../shared/profile-paths';
import { addTemplate } from '../shared/template-edits';
import { insertLineAbove, replace } from '../shared/text-edits';
import type { Fix } from './refactoring-plan';

const PROFILE_CHOICES = 5;
const TEMPLATE_CHOICES = 3;
/** Quick fixes are asked for as the cursor moves, so ranking them must take no time to speak of. */
const RANKED_INSTRUCTIONS = 2000;

/** The best templates for the type, over the profile's programs. Where those are large or faulty, the plainest one. */
export function addMissingTemplate(workspace: Workspace, analysis: Analysis, { line, type = 0 }: Problem): Fix[] {
  const target = analysis.document.kind === 'profile' ? analysis.document : caseAt(analysis, line)?.profile?.document;
  const totals = target && workspace.totalsAt(target, line);
  if (!target || !totals) return [];
  const { model: profile } = totals.profile;
  const takes = (template: Template): boolean =>
    ((takenTypeSet({ ...profile, templates: [template] }) >> type) & 1) === 1;
  const isQuick = !totals.faulty && totals.workload.length <= RANKED_INSTRUCTIONS;
  const best = isQuick
    ? finish(adviseOnMissing(profile, totals.workload))
        .map(({ template }) => template)
        .filter(takes)
    : [];
  const plainest = (): Template[] =>
    [
      [...candidatesFor({ ...profile, templates: [] }, 1 << type), ...candidatesFor(profile, 1 << type)].find(takes) ??
        [],
    ].flat();
  const where = target === analysis.document ? '' : ` to ${quoted(target.name)}`;
  return (best.length ? best.slice(0, TEMPLATE_CHOICES) : plainest()).map((template) => ({
    title: `Add the template ${nameOf(template)}${where}`,
    target,
    edits: addTemplate(workspace, target, line, template),
  }));
}

/** Adds the slot that a template's type stands in to that type's `at`. */
export function allowSlot({ document: { source }, parsed }: Analysis, { line, span }: Problem): Fix[] {
  const { text, code } = source.line(line);
  const [slot, letter] = [span.start - code.start + 1, text[span.start].toUpperCase()];
  const typeLine = parsed.kind === 'profile' && parsed.profile.typeLines.get(typeOfLetter(letter.charCodeAt(0)));
  const parts = typeLine && typeTokens(source.line(typeLine.line));
  const last = parts && 'clauses' in parts && parts.clauses.at?.at(-1);
  if (!typeLine || !last) return [];
  const edit = replace(typeLine.line, { start: last.end, end: last.end }, ` ${slot}`);
  return [{ title: `Allow type ${letter} in slot ${slot}`, edits: withContinuations(source, [edit]) }];
}

export function chooseProfile(workspace: Workspace, { document, parsed }: Analysis): Fix[] {
  const directive = parsed.kind === 'instructions' ? parsed.directives.profile : undefined;
  const paths = profilePaths(workspace, document).filter((path) => path !== directive?.value);
  if (directive) paths.sort((a, b) => distance(a, directive.value) - distance(b, directive.value));
  return paths.slice(0, PROFILE_CHOICES).map((path) => ({
    title: `Use the profile ${quoted(path, 80)}`,
    edits: [
      directive
        ? replace(directive.line, directive.span, spellPath(path))
        : insertLineAbove(document, 0, `profile ${spellPath(path)}`),
    ],
  }));
}

/** The new profile takes every type of the program, so that there is a result at once. */
export function createProfile({ link, cases, document }: Analysis): Fix[] {
  const create = link instanceof Document ? undefined : link?.missing;
  if (create === undefined) return [];
  const types = typesIn(cases.kept[0].program.model.typeSet & ~(1 << NO_TYPE));
  const templates = (types.length ? types : [0]).map((type) => nameOf(makeTemplate(type, type, type, 0)));
  const lines = [
    '# A template a line: three slot types, then the slot that a stop follows (0 for none).',
    ...templates,
    '',
  ];
  return [
    {
      title: `Create ${quoted(nameOfFile(create), 80)}`,
      create: uriOfPath(create),
      edits: [replace(0, { start: 0, end: 0 }, lines.join(document.source.lineEnd))],
    },
  ];
}
