/** The tables that every posting adds to, each after those that it refers to. */
const TABLES = ['gl_entry', 'gl_line', 'bank_item', 'sys_audit'] as const;

export type HeldTable = (typeof TABLES)[number];

const MOST_ROWS = 768;

/** New rows that wait to be inserted together, which takes a third less time than a few at once. */
export class HeldRows {
  #rows = TABLES.map((): object[] => []);
  #count = 0;

  get isEmpty(): boolean {
    return this.#count === 0;
  }

  get isFull(): boolean {
    return this.#count >= MOST_ROWS;
  }

  add(table: HeldTable, rows: readonly object[]): void {
    const held = this.#rows[TABLES.indexOf(table)] as object[];
    for (const row of rows) held.push(row);
    this.#count += rows.length;
  }

  isAnyIn(tables: ReadonlySet<string>): boolean {
    return TABLES.some((table, at) => this.#rows[at]?.length && tables.has(table));
  }

  /** Gives them up, in an order in which they can be inserted. */
  take(): [HeldTable, object[]][] {
    if (this.isEmpty) return [];
    const taken = this.#rows;
    this.#rows = TABLES.map(() => []);
    this.#count = 0;
    return TABLES.map((table, at) => [table, taken[at] as object[]]);
  }
}
