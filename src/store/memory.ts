const MOST_PER_OWNER = 5_000;

let editions = 0;

/** What a connection has read: by table, by whose rows they are, and by key. Joining those as text would take longer. */
export class Memory {
  readonly #tables = new Map<string, Map<string, Map<string, unknown>>>();
  readonly #watched = new Set<string>();
  #watchers = 0;
  /** Changes whenever something that was read while `watching` is forgotten. No two memories share one. */
  edition = ++editions;

  watching<T>(work: () => T): T {
    this.#watchers++;
    try {
      return work();
    } finally {
      this.#watchers--;
    }
  }

  shelf(table: string, owner: string): ReadonlyMap<string, unknown> | undefined {
    if (this.#watchers > 0) this.#watched.add(table);
    return this.#tables.get(table)?.get(owner);
  }

  keep(table: string, owner: string, key: string, value: unknown): void {
    const owners = this.#tables.get(table) ?? new Map<string, Map<string, unknown>>();
    if (owners.size === 0) this.#tables.set(table, owners);
    const shelf = owners.get(owner);
    if (shelf && shelf.size < MOST_PER_OWNER) shelf.set(key, value);
    else owners.set(owner, new Map<string, unknown>().set(key, value));
  }

  forget(table: string): void {
    this.#tables.delete(table);
    if (this.#watched.has(table)) this.edition = ++editions;
  }

  clear(): void {
    this.#tables.clear();
    this.edition = ++editions;
  }
}
