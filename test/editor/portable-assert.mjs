/** Stands in for Node's `assert` where the suite runs in a browser. It compares values by their JSON. */

function ok(value, message = 'The value is false.') {
  if (!value) throw new Error(message);
}

function equal(actual, expected) {
  const [got, wanted] = [actual, expected].map((value) => JSON.stringify(value));
  ok(got === wanted, `Expected ${wanted}, but got ${got}.`);
}

export default {
  ok,
  equal,
  deepEqual: equal,
  match: (text, pattern) => ok(pattern.test(text), `${text} does not match ${pattern}.`),
};
