/**
 * Options for a test that needs a program. Without it the test is skipped with a loud warning, and
 * in CI the whole file fails.
 */
export function requires(found, what) {
  if (found) return {};
  const message = `LEFT OUT: these tests need ${what}, which was not found.`;
  if (process.env.CI) throw new Error(message);
  console.error(`\n!!! ${message}\n`);
  return { skip: message };
}
