const WRITTEN_TABLE = /^(insert into|update|delete from) "(\w+)"/;
const KEPT_STATEMENTS = 1_000;

interface Facts {
  /** Every table that it names is among these. */
  words: ReadonlySet<string>;
  writes: string | undefined;
  /** A delete may cascade to any table. */
  mayCascade: boolean;
}

const known = new Map<string, Facts>();

function learn(sql: string): Facts {
  const [, verb, writes] = WRITTEN_TABLE.exec(sql) ?? [];
  const facts = {
    words: new Set(sql.match(/\w+_\w+/g)),
    writes,
    mayCascade: verb === 'delete from' && writes !== 'sys_word',
  };
  if (known.size >= KEPT_STATEMENTS) known.clear();
  known.set(sql, facts);
  return facts;
}

/** Which tables a statement touches. */
export const factsOf = (sql: string): Facts => known.get(sql) ?? learn(sql);
