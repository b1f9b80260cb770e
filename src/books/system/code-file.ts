import { sql } from 'kysely';
import { type Scope, SHARED } from '../../store/engine.ts';
import {
  type AnyRow,
  anyTable,
  exists,
  insertAll,
  type NewRow,
  type Row,
  rowsWith,
  type TableName,
  withoutKey,
} from '../../store/tables.ts';
import { type Awaitable, andThen } from '../../values/awaitable.ts';
import { limits } from '../../values/limits.ts';
import { Refusal, refuse } from '../../values/refusal.ts';
import { capitalized, wordsOf } from '../../values/text.ts';
import type { Context } from './context.ts';
import { derived } from './derived.ts';

interface Declaration<Table extends TableName> {
  table: Table;
  key: keyof Row<Table> & string;
  name: keyof Row<Table> & string;
  /** What one record is called: `account`. */
  noun: string;
  /** The id of the master that keeps the file. */
  program: string;
  /** One file for all companies. */
  shared?: true;
  /** The code that typed text stands for, if that is not just its upper case. */
  tidy?(typed: string): string;
  /** For a file that does not say so in a column named `active`. */
  isActive?(record: Row<Table>): boolean;
  /** Records that look-ups leave out, besides inactive ones. */
  hidden?(context: Context, record: Row<Table>): Promise<boolean>;
}

/** A file of records that each have a code and a name. Fields, look-ups and masters all work from it. */
export interface CodeFile<Record> {
  table: TableName;
  key: string;
  noun: string;
  program: string;
  shared?: true;
  tidy(typed: string): string;
  codeOf(record: Record): string;
  nameOf(record: Record): string;
  isActive(record: Record): boolean;
  scope(context: Context): Scope;
  find(context: Context, code: string): Awaitable<Record | undefined>;
  /** As `find`, but a code that is not on file is refused. */
  get(context: Context, code: string): Awaitable<Record>;
  /** As `get`, but an inactive record is refused too. */
  getActive(context: Context, code: string): Awaitable<Record>;
  /** In code order. With `words`, those where each of them begins a word of the code or name. */
  each(context: Context, words?: string): AsyncIterable<Record>;
  /** As `each`, without the records that look-ups leave out. */
  offered(context: Context, words: string): AsyncIterable<Record>;
  all(context: Context): Promise<Record[]>;
  /** Adds the record or changes the columns given. */
  saveColumns(context: Context, row: AnyRow): Promise<void>;
  remove(context: Context, code: string): Promise<void>;
}

export interface TableFile<Table extends TableName> extends CodeFile<Row<Table>> {
  save(context: Context, row: Omit<NewRow<Table>, 'company'>): Promise<void>;
  /** Adds the record unless its code is on file. */
  supply(context: Context, row: Omit<NewRow<Table>, 'company'>): Promise<void>;
  /** Adds another company's records whose codes are not on file. */
  supplyFrom(context: Context, from: Context): Promise<void>;
}

/** A word is common when more records than this have it. */
const COMMON_WORD = 2_000;
const AFTER_EVERY_LETTER = '\u{10ffff}';

export function codeFile<Table extends TableName>(declared: Declaration<Table>): TableFile<Table> {
  const { noun, shared } = declared;
  const [table, key]: [string, string] = [declared.table, declared.key];
  const owner = ({ company }: Context): AnyRow => (shared ? {} : { company });
  const rows = (context: Context) =>
    anyTable(context.db)
      .selectFrom(table)
      .selectAll()
      .where((where) => where.and(owner(context)));
  const wordsFor = (context: Context, code: string) => ({ file: table, scope: file.scope(context), code });
  const forgetWords = (context: Context, code: string) =>
    context.db
      .deleteFrom('sys_word')
      .where((where) => where.and(wordsFor(context, code)))
      .execute();

  /** Spreadsheets drop a code's leading zeros, and so do people. */
  async function refuseMissing(context: Context, code: string): Promise<never> {
    const padded = Array.from({ length: limits.codeLength }, (_, zeros) => `${'0'.repeat(zeros + 1)}${code}`);
    const twin = /^\d+$/.test(code) ? await rows(context).where(key, 'in', padded).executeTakeFirst() : undefined;
    const hint = twin ? ` ${twin[key]} is: keep its leading zeros.` : '';
    return refuse('not-found', `${capitalized(noun)} ${code} is not on file.${hint}`);
  }

  const onlyActive = (record: Row<Table>): Row<Table> =>
    file.isActive(record)
      ? record
      : refuse('inactive', `${capitalized(noun)} ${file.codeOf(record)} is inactive. Choose an active one.`);

  const file: TableFile<Table> = {
    tidy: (typed) => typed.normalize().toUpperCase(),
    ...declared,
    codeOf: (record) => String(record[declared.key]),
    nameOf: (record) => String(record[declared.name] ?? ''),
    isActive: declared.isActive ?? ((record) => (record as AnyRow).active !== 0),
    scope: (context) => (shared ? SHARED : context.company),
    find: (context, code) =>
      context.connection.remember(
        declared.table,
        code,
        async () => (await rowsWith(context.db, declared.table, { ...owner(context), [key]: code } as never))[0],
        context.company,
      ),
    get: (context, code) => andThen(file.find(context, code), (record) => record ?? refuseMissing(context, code)),
    getActive: derived((context, code) => andThen(file.get(context, code), onlyActive)),
    async *each(context, words = '') {
      const matching = (word: string) =>
        context.db
          .selectFrom('sys_word')
          .select('code')
          .where((where) => where.and({ file: table, scope: file.scope(context) }))
          .where('word', '>=', word)
          .where('word', '<', word + AFTER_EVERY_LETTER);
      let query = rows(context);
      for (const word of wordsOf(words)) {
        // Gathering every record of a common word takes long, and walking the file soon meets a page of them.
        const common = await exists(matching(word).offset(COMMON_WORD));
        query = common
          ? query.where((where) => where.exists(matching(word).where('code', '=', sql.ref<string>(`${table}.${key}`))))
          : query.where(key, 'in', matching(word));
      }
      yield* query.orderBy(key).stream() as AsyncIterable<Row<Table>>;
    },
    async *offered(context, words) {
      for await (const record of file.each(context, words)) {
        if (file.isActive(record) && !(await declared.hidden?.(context, record))) yield record;
      }
    },
    all: async (context) => (await rows(context).orderBy(key).execute()) as Row<Table>[],
    async saveColumns(context, row) {
      context.connection.hold(file.scope(context));
      const code = String(row[key]);
      const db = anyTable(context.db);
      const old = await file.find(context, code);
      const name = row[declared.name];
      if (old) {
        const changes = withoutKey(row, [key, ...Object.keys(owner(context))]);
        const own = db.updateTable(table).where((where) => where.and({ ...owner(context), [key]: code }));
        if (Object.keys(changes).length > 0) await own.set(changes).execute();
        if (name === undefined || name === file.nameOf(old)) return;
        await forgetWords(context, code);
      } else {
        await insertAll(context.db, declared.table, [{ ...row, ...owner(context) } as NewRow<Table>]);
      }
      const words = wordsOf(`${code} ${name ?? ''}`).map((word) => ({ ...wordsFor(context, code), word }));
      await insertAll(context.db, 'sys_word', words);
    },
    save: (context, row) => file.saveColumns(context, row as AnyRow),
    async supply(context, row) {
      if (!(await file.find(context, String((row as AnyRow)[key])))) await file.save(context, row);
    },
    async supplyFrom(context, from) {
      for (const record of await file.all(from)) {
        if (!(await file.find(context, file.codeOf(record)))) await file.saveColumns(context, record as AnyRow);
      }
    },
    async remove(context, code) {
      context.connection.hold(file.scope(context));
      try {
        await anyTable(context.db)
          .deleteFrom(table)
          .where((where) => where.and({ ...owner(context), [key]: code }))
          .execute();
      } catch (error) {
        if (!(error instanceof Refusal && error.code === 'in-use')) throw error;
        refuse('in-use', `${capitalized(noun)} ${code} is in use, so it cannot be deleted. Make it inactive instead.`);
      }
      await forgetWords(context, code);
    },
  };
  return file;
}
