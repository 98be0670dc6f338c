/**
 * A value is filed under an object that never changes, such as a version of a document, and goes
 * when that object does. If it depends on more, those inputs are compared at each use. Nothing is invalidated by hand.
 */
export class Cache<Key extends object, Value> {
  private readonly entries = new WeakMap<Key, { inputs: readonly unknown[]; value: Value }>();

  /** `compute` runs unless the inputs are those of the last time. It gets the last value, to reuse parts of it. */
  get(key: Key, inputs: readonly unknown[], compute: (previous: Value | undefined) => Value): Value {
    const entry = this.entries.get(key);
    if (entry && sameItems(entry.inputs, inputs)) return entry.value;
    const value = compute(entry?.value);
    this.entries.set(key, { inputs, value });
    return value;
  }

  has(key: Key, inputs: readonly unknown[]): boolean {
    const entry = this.entries.get(key);
    return entry !== undefined && sameItems(entry.inputs, inputs);
  }
}

const NO_INPUTS: readonly unknown[] = [];

/** A function of one object, computed once for each. */
export function memoize<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const cache = new Cache<Key, Value>();
  return (key) => cache.get(key, NO_INPUTS, () => compute(key));
}

/** The same for a text. Its answers last as long as the function does. */
export function memoizeByText<Value extends object | string>(compute: (key: string) => Value): (key: string) => Value {
  const values = new Map<string, Value>();
  return (key) => {
    let value = values.get(key);
    if (value === undefined) values.set(key, (value = compute(key)));
    return value;
  };
}

export function sameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}
