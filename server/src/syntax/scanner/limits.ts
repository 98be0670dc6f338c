export const MAX_LINES = 5_000_000;
export const MAX_BYTES = 64 * 1024 * 1024;
export const MAX_LINE_LENGTH = 10_000;
/** A case takes three lines at least, so only a file of something else has more. */
export const MAX_CASES = Math.floor(MAX_LINES / 3);

/** What a judge would send. A file past these is still solved. */
export const CONTEST = { types: 10, templates: 1_500, instructions: 100_000 } as const;

export const TOO_LARGE = 'The file is larger than the limit of 64 MiB. Split it into smaller files.';
