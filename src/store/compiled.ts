import type { Compilable, Kysely } from 'kysely';
import type { Tables } from '../../migrations/index.ts';
import { Connection } from './connection.ts';

/** No stored text holds a NUL, so this tells a place for a value from a constant. */
const PLACE = '\0';

/**
 * A query on a hot path, turned into SQL once. Building one takes longer than SQLite takes to run it. `build` gets
 * stand-ins, so it must only put the values into the query and never look at them.
 */
export function compiled<Given extends object, Row = unknown, Schema = Tables>(
  build: (db: Kysely<Schema>, given: Given) => Compilable<Row>,
): (db: Kysely<Schema>, given: Given) => Promise<Row[]> {
  const standIns = new Proxy({} as Given, { get: (_, name) => PLACE + String(name) });
  const byDialect = new Map<string, { sql: string; values: ((given: Given) => unknown)[] }>();
  const valueFor = (parameter: unknown): ((given: Given) => unknown) => {
    if (typeof parameter !== 'string' || parameter[0] !== PLACE) return () => parameter;
    const name = parameter.slice(1) as keyof Given;
    return (given) => given[name] ?? null;
  };
  return (db, given) => {
    const connection = Connection.of(db);
    let query = byDialect.get(connection.engine.dialect);
    if (!query) {
      const { sql, parameters } = build(db, standIns).compile();
      query = { sql, values: parameters.map(valueFor) };
      byDialect.set(connection.engine.dialect, query);
    }
    const values = query.values.map((value) => value(given));
    return connection.query<Row>(query.sql, values).then(({ rows }) => rows);
  };
}
