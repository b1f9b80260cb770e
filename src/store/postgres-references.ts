import type { Wire } from './engine.ts';

interface ForeignKey {
  child: string;
  parent: string;
  definition: string;
}

function orphansOf({ child, parent, definition }: ForeignKey): string {
  const [own = [], theirs = []] = [...definition.matchAll(/\((.*?)\)/g)].map(([, list = '']) => list.split(', '));
  const given = own.map((column) => `c.${column} is not null`).join(' and ');
  const same = own.map((column, place) => `p.${theirs[place]} = c.${column}`).join(' and ');
  // Counting keeps the planner from betting on an early orphan, which sound books never have.
  return `select 'A row of ${child} names a missing row of ${parent}' as fault from ${child} c
    where ${given} and not exists (select from ${parent} p where ${same}) having count(*) > 0`;
}

/** The server checks a foreign key only as a row is written, and not at all while its triggers are off. */
export async function brokenReferences(query: Wire['query']): Promise<string[]> {
  const { rows: keys } = await query<ForeignKey>(
    `select conrelid::regclass::text as child, confrelid::regclass::text as parent, pg_get_constraintdef(oid) as definition
     from pg_constraint where contype = 'f' and convalidated and connamespace = current_schema()::regnamespace
     and pg_relation_size(conrelid) > 0`,
  );
  if (keys.length === 0) return [];
  return (await query<{ fault: string }>(keys.map(orphansOf).join(' union '))).rows.map(({ fault }) => fault);
}
