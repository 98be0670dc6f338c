/** One look at the disk: for as long as it lasts, a question is asked only once. Between looks nothing is remembered. */
export class Look {
  private depth = 0;
  private readonly memos: Map<string, unknown>[] = [];

  during<T>(work: () => T): T {
    this.depth++;
    try {
      return work();
    } finally {
      if (--this.depth === 0) this.forget();
    }
  }

  /** For a command that runs once: the look never ends. */
  hold(): void {
    this.depth++;
  }

  forget(): void {
    for (const memo of this.memos) if (memo.size) memo.clear();
  }

  memoize<T>(answer: (question: string) => T): (question: string) => T {
    const memo = new Map<string, T>();
    this.memos.push(memo);
    const ask = (question: string): T => {
      if (this.depth === 0) return this.during(() => ask(question));
      let known = memo.get(question) as T;
      if (known === undefined && !memo.has(question)) memo.set(question, (known = answer(question)));
      return known;
    };
    return ask;
  }
}
