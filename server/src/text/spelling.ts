/** How the files that we write are spelled. The formatter, the importer and the converters share it. */
import { padToWidth } from './width';

/** How the first line of an imported program starts. */
export const IMPORT_MARK = '# Imported from ';

const COMMENT_STOP = 8;
/** A longer line sticks out, rather than pushing every other comment to the right. */
const WIDEST_CODE = 62;

/** The column that code of some width asks for. A paragraph's comments take the greatest of its lines. */
export function commentColumn(width: number): number {
  return width > WIDEST_CODE ? 0 : Math.ceil((width + 2) / COMMENT_STOP) * COMMENT_STOP;
}

export function withComment(code: string, comment: string, column: number): string {
  return `${padToWidth(code, column - 2)}  ${comment}`;
}

/** A path as a `profile` line has to spell it. */
export function spellPath(path: string): string {
  return /^[^\s#,;:"“']+$/.test(path) ? path : path.includes('"') ? `“${path}”` : `"${path}"`;
}
