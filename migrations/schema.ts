import type { ColumnType } from 'kysely';

export type Dialect = 'sqlite' | 'postgres';

/** `big` holds cents and other scaled units; `integer` holds counts and line numbers. */
interface Values {
  text: string;
  date: string;
  integer: number;
  big: number | bigint;
  flag: ColumnType<0 | 1, boolean | 0 | 1, boolean | 0 | 1>;
}

/** A type, with `?` if it may be null, or the list of values allowed. */
type Column = keyof Values | `${Exclude<keyof Values, 'flag'>}?` | readonly (string | null)[];

/** Lists of columns are written `'company, account'`. */
export interface Table {
  columns: Record<string, Column>;
  key: string;
  /** Columns, and the table whose key they name. */
  refers?: Record<string, string>;
  /** As `refers`, but these rows are deleted with the row they name. */
  partOf?: Record<string, string>;
  checks?: readonly string[];
  unique?: readonly string[];
  indexes?: readonly string[];
  /** Indexes that leave out the rows whose last column is null, as it nearly always is. `!` first makes one unique. */
  sparse?: readonly string[];
  /** Triggers refuse every update and delete. */
  appendOnly?: true;
  /** Rows may run to kilobytes, which SQLite keeps better apart from the key. */
  bulky?: true;
}

type ValueOf<C> = C extends keyof Values
  ? Values[C]
  : C extends `${infer Base extends keyof Values}?`
    ? Values[Base] | null
    : C extends readonly (infer Allowed)[]
      ? Allowed
      : never;

/** The Kysely types of declared tables. */
export type TypesOf<Tables extends Record<string, Table>> = {
  -readonly [T in keyof Tables]: { -readonly [C in keyof Tables[T]['columns']]: ValueOf<Tables[T]['columns'][C]> };
};

export interface Migration {
  name: string;
  /** The tables it creates. Backups and copies take their list from here. */
  tables?: Record<string, Table>;
  statements(dialect: Dialect): string[];
  /** A query for the `name` of each append-only table of its own whose triggers are gone, off or rewritten. */
  unguarded?(dialect: Dialect): string | undefined;
}

const quoted = (columns: string): string => columns.replace(/\w+/g, '"$&"');

function columnSql(name: string, column: Column, dialect: Dialect): string {
  const [text, integer] = dialect === 'sqlite' ? ['text', 'integer'] : ['text collate "C"', 'bigint'];
  if (typeof column !== 'string') {
    const allowed = column.flatMap((value) => (value === null ? [] : `'${value}'`));
    return `"${name}" ${text}${column.includes(null) ? '' : ' not null'} check ("${name}" in (${allowed}))`;
  }
  const types: Record<string, string> = {
    text,
    date: `${text} check ("${name}" like '____-__-__')`,
    integer,
    big: integer,
    flag: `${integer} check ("${name}" in (0, 1))`,
  };
  return `"${name}" ${types[column.replace('?', '')]}${column.endsWith('?') ? '' : ' not null'}`;
}

const foreignKeys = ({ refers = {}, partOf = {} }: Table): string[] => [
  ...Object.entries(refers).map(([columns, table]) => `foreign key (${quoted(columns)}) references ${table}`),
  ...Object.entries(partOf).map(([of, table]) => `foreign key (${quoted(of)}) references ${table} on delete cascade`),
];

function appendOnly(name: string, dialect: Dialect): string[] {
  const message = `'Rows of ${name} are never changed or deleted'`;
  if (dialect === 'sqlite') {
    return ['update', 'delete'].map(
      (event) =>
        `create trigger ${name}_no_${event} before ${event} on ${name} begin select raise(abort, ${message}); end`,
    );
  }
  return [
    `create function ${name}_kept() returns trigger language plpgsql as $$ begin raise exception ${message}; end $$`,
    `create trigger kept before update or delete or truncate on ${name} execute function ${name}_kept()`,
  ];
}

/** Finds a row while the table's triggers stand as they were made. SQLite keeps their text, but for its capitals. */
function guardSql(name: string, dialect: Dialect): string {
  const made = appendOnly(name, dialect).map((sql) => `'${sql.replaceAll("'", "''")}'`);
  if (dialect === 'sqlite') {
    return `select 1 from sqlite_schema where sql collate nocase in (${made}) group by tbl_name having count(*) = 2`;
  }
  // The type 58 is before update, delete or truncate, once for each statement.
  return `select 1 from pg_trigger join pg_proc on pg_proc.oid = tgfoid where tgrelid = to_regclass('${name}')
    and tgenabled in ('O', 'A') and tgtype = 58 and tgqual is null and tgattr = ''::int2vector
    and prosrc = split_part(${made[0]}, '$$', 2)`;
}

function sparseIndex(table: string, declared: string): string {
  const on = declared.replace('!', '');
  const index = `${on === declared ? '' : 'unique '}index ${table}_${on.replace(/\W+/g, '_')}`;
  return `create ${index} on ${table} (${quoted(on)}) where ${quoted(on.replace(/.*, /, ''))} is not null`;
}

function tableSql(name: string, table: Table, dialect: Dialect): string[] {
  const parts = [
    ...Object.entries(table.columns).map(([column, type]) => columnSql(column, type, dialect)),
    `primary key (${quoted(table.key)})`,
    ...(table.unique ?? []).map((columns) => `unique (${quoted(columns)})`),
    ...(table.checks ?? []).map((check) => `check (${check})`),
    ...(dialect === 'sqlite' ? foreignKeys(table) : []),
  ];
  const options = dialect === 'postgres' ? '' : table.bulky ? ' strict' : ' strict, without rowid';
  return [
    `create table ${name} (\n  ${parts.join(',\n  ')}\n)${options}`,
    ...(table.indexes ?? []).map((on) => `create index ${name}_${on.replace(/\W+/g, '_')} on ${name} (${quoted(on)})`),
    ...(table.sparse ?? []).map((on) => sparseIndex(name, on)),
    ...(table.appendOnly ? appendOnly(name, dialect) : []),
  ];
}

/** A migration that creates tables. Their Kysely types are inferred from the same declaration. */
export function createTables<const Tables extends Record<string, Table>>(
  name: string,
  tables: Tables,
): Omit<Migration, 'tables'> & { tables: Tables } {
  const all = Object.entries(tables);
  // PostgreSQL cannot name a table before it exists, so there the foreign keys come last.
  const lateKeys = (): string[] =>
    all.flatMap(([table, declared]) =>
      foreignKeys(declared).map((key) => `alter table ${table} add ${key} deferrable`),
    );
  return {
    name,
    tables,
    statements: (dialect) => [
      ...all.flatMap(([table, declared]) => tableSql(table, declared, dialect)),
      ...(dialect === 'postgres' ? lateKeys() : []),
    ],
    unguarded: (dialect) =>
      all
        .filter(([, declared]) => declared.appendOnly)
        .map(([table]) => `select '${table}' as name where not exists (${guardSql(table, dialect)})`)
        .join(' union all ') || undefined,
  };
}
