import { insertAll, type Row } from '../../store/tables.ts';
import { refuse } from '../../values/refusal.ts';
import type { Coding } from '../ledger/coding.ts';
import { codeFile } from '../system/code-file.ts';
import type { Context } from '../system/context.ts';
import { printers } from '../system/printers.ts';
import { inventorySettings } from './settings.ts';

export type Warehouse = Row<'in_warehouse'>;
export type ItemClass = Row<'in_class'>;
export type Reason = Row<'in_reason'>;
export type ReasonUse = Reason['use'];

export const warehouses = codeFile({
  table: 'in_warehouse',
  key: 'warehouse',
  name: 'name',
  noun: 'warehouse',
  program: 'in.warehouse',
});

export const units = codeFile({ table: 'in_unit', key: 'unit', name: 'description', noun: 'unit', program: 'in.unit' });

export const classes = codeFile({
  table: 'in_class',
  key: 'class',
  name: 'description',
  noun: 'item class',
  program: 'in.class',
});

/** The reason codes, with a look-up that offers only those of some uses. */
export const reasonsFor = (uses?: readonly ReasonUse[]) =>
  codeFile({
    table: 'in_reason',
    key: 'reason',
    name: 'description',
    noun: 'reason',
    program: 'in.reason',
    hidden: async (_, { use }) => uses !== undefined && !uses.includes(use),
  });

export const reasons = reasonsFor();

/** The account that a class or a reason names. */
export const codingOn = (record: Pick<Reason, 'account' | 'account_department'>): Coding | null =>
  record.account ? { account: record.account, department: record.account_department } : null;

/** The operator's warehouse, else the company's. */
export async function usualWarehouse(context: Context): Promise<string | null> {
  const { db, company } = context;
  const own = await db
    .selectFrom('in_operator')
    .select('warehouse')
    .where((where) => where.and({ company, operator: context.operator.operator }))
    .executeTakeFirst();
  return own?.warehouse ?? (await inventorySettings.read(context)).warehouse;
}

export async function operatorsAt({ db, company }: Context, warehouse: string): Promise<string[]> {
  const rows = await db
    .selectFrom('in_operator')
    .select('operator')
    .where((where) => where.and({ company, warehouse }))
    .orderBy('operator')
    .execute();
  return rows.map(({ operator }) => operator);
}

export async function saveOperatorsAt(context: Context, warehouse: string, operators: string[]): Promise<void> {
  const { db, company } = context;
  const ours = db.deleteFrom('in_operator').where('company', '=', company);
  await ours.where('warehouse', '=', warehouse).execute();
  if (operators.length > 0) await ours.where('operator', 'in', operators).execute();
  await insertAll(
    db,
    'in_operator',
    operators.map((operator) => ({ company, operator, warehouse })),
  );
}

/** A class with its parent's account and defaults wherever it has none. */
export async function inherited(context: Context, own: ItemClass): Promise<ItemClass> {
  if (!own.parent) return own;
  const filled = Object.entries(own).filter(
    ([name, value]) => value !== null || (own.account && name.startsWith('account')),
  );
  return { ...(await classes.get(context, own.parent)), ...Object.fromEntries(filled) };
}

export async function checkClass(context: Context, saved: ItemClass): Promise<void> {
  if (!saved.parent) return;
  const hasSubclasses = (await classes.all(context)).some(({ parent }) => parent === saved.class);
  if (hasSubclasses || (await classes.get(context, saved.parent)).parent) {
    refuse('invalid', 'Classes are two levels deep. Name a parent that is no subclass itself.', 'parent');
  }
}

/** The printer that some warehouses all name for a form, if it is active. */
export async function printerAt(
  context: Context,
  places: readonly string[],
  form: 'pick' | 'invoice',
): Promise<string | undefined> {
  const named = new Set<string | null>();
  for (const place of new Set(places)) named.add((await warehouses.get(context, place))[`${form}_printer`]);
  const [printer] = named;
  return printer && named.size === 1 && (await printers.get(context, printer)).active ? printer : undefined;
}
