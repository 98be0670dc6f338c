/** A path as a `profile` line has to spell it. */
export function spellPath(path: string): string {
  return /^[^\s#,;:"“']+$/.test(path) ? path : path.includes('"') ? `“${path}”` : `"${path}"`;
}
