import { leaseMigrations, migrations } from '../../migrations/index.ts';
import type { Migration } from '../../migrations/schema.ts';

const WRITTEN_TABLE = /^(insert into|update|delete from) "(\w+)"/;
const KEPT_STATEMENTS = 1_000;

const WHOLES = new Set<string | undefined>(
  [...migrations, ...leaseMigrations].flatMap(({ tables = {} }: Migration) =>
    Object.values(tables).flatMap(({ partOf = {} }) => Object.values(partOf)),
  ),
);

interface Facts {
  /** Every table that it names is among these. */
  words: ReadonlySet<string>;
  writes: string | undefined;
  /** It deletes from a table whose rows have parts in others. */
  mayCascade: boolean;
}

const known = new Map<string, Facts>();

function learn(sql: string): Facts {
  const [, verb, writes] = WRITTEN_TABLE.exec(sql) ?? [];
  const facts = {
    words: new Set(sql.match(/\w+_\w+/g)),
    writes,
    mayCascade: verb === 'delete from' && WHOLES.has(writes),
  };
  if (known.size >= KEPT_STATEMENTS) known.clear();
  known.set(sql, facts);
  return facts;
}

/** Which tables a statement touches. */
export const factsOf = (sql: string): Facts => known.get(sql) ?? learn(sql);
