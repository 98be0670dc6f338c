/** A path as one word of a command that we suggest, which no shell takes for an option or expands. */
export function forShell(path: string, platform: string = process.platform): string {
  const isWindows = platform === 'win32';
  // Git Bash would take a backslash for an escape. All three shells of Windows take forward slashes.
  const word = (isWindows ? path.replaceAll('\\', '/') : path).replace(/^-/, './-');
  if (/^[\w./:-]+$/.test(word)) return word;
  if (!isWindows) return `'${word.replaceAll("'", "'\\''")}'`;
  // Only double quotes work in cmd. But PowerShell and Git Bash expand some signs within those, and not within single ones.
  return /[$`!]/.test(word) && !word.includes("'") ? `'${word}'` : `"${word}"`;
}
