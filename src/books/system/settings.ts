import { type AnyRow, anyTable, type Row, rowsWith, type TableName } from '../../store/tables.ts';
import type { Awaitable } from '../../values/awaitable.ts';
import type { Context } from './context.ts';

type Reader = Pick<Context, 'db' | 'connection' | 'company'>;

/** One module's settings: a row for each company, and the defaults until it has one. */
export interface Settings<Values> {
  read(context: Reader): Awaitable<Values>;
  write(context: Context, changes: Partial<Values>): Promise<void>;
  /** Sets only those that are blank. */
  fill(context: Context, values: Partial<Values>): Promise<void>;
  /** Takes another company's settings: all of them, or only where ours are blank. */
  copy(context: Context, from: Context, blanksOnly: boolean): Promise<void>;
}

export function settingsTable<Table extends TableName>(
  table: Table,
  defaults: Omit<Row<Table>, 'company'>,
): Settings<Omit<Row<Table>, 'company'>> {
  type Values = typeof defaults;
  const settings: Settings<Values> = {
    read: ({ db, connection, company }) =>
      connection.remember(table, company, async () => {
        const [row] = await rowsWith(db, table, { company } as never);
        if (!row) return defaults;
        const { company: _, ...values } = row as AnyRow;
        return values as Values;
      }),
    async write(context, changes) {
      const row = { ...(await settings.read(context)), ...changes, company: context.company } as AnyRow;
      await anyTable(context.db)
        .insertInto(table as string)
        .values(row)
        .onConflict((conflict) => conflict.column('company').doUpdateSet(row))
        .execute();
    },
    async fill(context, values) {
      const present = Object.entries(await settings.read(context)).filter(([, value]) => value !== null);
      await settings.write(context, { ...values, ...Object.fromEntries(present) });
    },
    copy: async (context, from, blanksOnly) =>
      settings[blanksOnly ? 'fill' : 'write'](context, await settings.read(from)),
  };
  return settings;
}

export const systemSettings = settingsTable('sys_setting', { date_order: 'mdy', spool_days: 90, printer: null });
