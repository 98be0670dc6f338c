/** A list that holds its first items and makes the others anew each time, so that a million take no memory. */
export class LazyList<T> implements Iterable<T> {
  constructor(
    readonly kept: readonly T[],
    readonly length = kept.length,
    private readonly make?: (index: number) => T,
  ) {}

  at(index: number): T | undefined {
    return index < this.kept.length ? this.kept[index] : index < this.length ? this.make?.(index) : undefined;
  }

  *from(first: number): Generator<T> {
    for (let index = first, item = this.at(index); item !== undefined; item = this.at(++index)) yield item;
  }

  [Symbol.iterator](): Iterator<T> {
    return this.from(0);
  }
}
