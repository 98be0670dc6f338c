/** Where comments stand, for the formatter and for what writes formatted files. */
import { padToWidth } from './width';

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
