/** Gives each label of a document a small number, from 1, so that the parser resolves labels without strings. */
export class Symbols {
  private readonly ids = new Map<string, number>();
  private readonly names = [''];

  get size(): number {
    return this.ids.size;
  }

  intern(name: string): number {
    let id = this.ids.get(name);
    if (id === undefined) this.ids.set(name, (id = this.names.push(name) - 1));
    return id;
  }

  /** 0 for a name that was never seen. */
  idOf(name: string): number {
    return this.ids.get(name) ?? 0;
  }

  nameOf(id: number): string {
    return this.names[id];
  }
}
