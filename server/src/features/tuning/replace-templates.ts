/** Gives a profile, or a judge case, other templates. Its comments and `type` lines stay. */
import type { TextEdit } from 'vscode-languageserver-types';
import { nameOf, type Template } from '../../core/model/model';
import { applyEdits } from '../../text/edits';
import type { ProfileTotals } from '../../workspace/totals/profile-totals';
import { lastLineOf } from '../shared/moved-lines';
import { setCount } from '../shared/template-edits';
import { rangeOf, replace } from '../shared/text-edits';

/** What a design changes: the templates that go, in the profile's order, and those that come, in alphabetical order. */
export function differenceOf(
  old: readonly Template[],
  designed: readonly Template[],
): { dropped: Template[]; added: Template[] } {
  const [before, after] = [new Set(old), new Set(designed)];
  return {
    dropped: [...before].filter((one) => !after.has(one)),
    added: designed.filter((one) => !before.has(one)).sort((a, b) => a - b),
  };
}

/** The templates that stay, in their old order, and then the new ones. */
export function inProfileOrder(old: readonly Template[], designed: readonly Template[]): Template[] {
  const wanted = new Set(designed);
  return [...new Set(old.filter((template) => wanted.has(template))), ...differenceOf(old, designed).added];
}

/** The text of a profile file with these templates. For a judge case it has only the templates. */
export function profileTextWith(totals: ProfileTotals, designed: readonly Template[]): string {
  const { source, kind } = totals.document;
  const text =
    kind === 'judge'
      ? inProfileOrder(totals.profile.model.templates, designed).map(nameOf).join(source.lineEnd)
      : applyEdits(source.text, replaceTemplates(totals, designed));
  return /[\r\n\cZ]$/.test(text) ? text : text + source.lineEnd;
}

/** A template that goes but has a comment is made a comment itself, so that the comment keeps its sense. */
export function replaceTemplates(
  { document, profile: { model: profile, templateLines }, programs }: ProfileTotals,
  designed: readonly Template[],
): TextEdit[] {
  const { source } = document;
  const added = differenceOf(profile.templates, designed).added.map(nameOf);
  const count = setCount(document, programs.at(0)?.case, 'templates', designed.length);
  if (templateLines.length === 0) {
    const end = document.kind === 'judge' ? programs[0].case.start : source.lineCount - 1;
    const isBlank = source.lineText(end) === '';
    const span = { start: source.lineText(end).length, end: source.lineText(end).length };
    return [...count, replace(end, span, (isBlank ? [...added, ''] : ['', ...added]).join(source.lineEnd))];
  }
  const last = lastLineOf(source, templateLines[templateLines.length - 1]);
  const wanted = new Set(designed);
  const lines: string[] = [];
  for (let line = templateLines[0], index = 0; line <= last; line++) {
    const isKept = line !== templateLines[index] || wanted.delete(profile.templates[index++]);
    const text = source.lineText(line);
    if (isKept || text.includes('#')) lines.push(isKept ? text : `# ${text}`);
  }
  const range = rangeOf(templateLines[0], { start: 0, end: source.lineText(last).length }, last);
  const isSame = added.length === 0 && designed.length === templateLines.length;
  return isSame ? count : [...count, { range, newText: [...lines, ...added].join(source.lineEnd) }];
}
