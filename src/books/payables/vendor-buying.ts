import { exists, type NewRow, type Row, upsert } from '../../store/tables.ts';
import type { Awaitable } from '../../values/awaitable.ts';
import { refuse } from '../../values/refusal.ts';
import type { Context } from '../system/context.ts';

/** How this company buys from a vendor. */
type BuyingTerms = Omit<Row<'ap_vendor_buying'>, 'company' | 'vendor'>;

const NONE: BuyingTerms = {
  ship_via: null,
  warehouse: null,
  buyer: null,
  lead_days: null,
  minimum_value: null,
  minimum_quantity: null,
  free_freight: null,
  order_note: null,
  part_required: 0,
  send_method: 'print',
};

export const buyingTermsOf = ({ db, connection, company }: Context, vendor: string): Awaitable<BuyingTerms> =>
  connection.remember('ap_vendor_buying', `${company} ${vendor}`, async () => {
    const own = db.selectFrom('ap_vendor_buying').selectAll();
    return (await own.where((where) => where.and({ company, vendor })).executeTakeFirst()) ?? NONE;
  });

export async function checkWarehouse({ db, company }: Context, warehouse: string): Promise<void> {
  const found = db
    .selectFrom('in_warehouse')
    .select('warehouse')
    .where((where) => where.and({ company, warehouse }));
  if (!(await exists(found))) refuse('not-found', `Warehouse ${warehouse} is not on file. Add it in 3.6.2.`);
}

export const saveBuyingTerms = (
  { db, company }: Context,
  vendor: string,
  terms: Omit<NewRow<'ap_vendor_buying'>, 'company' | 'vendor'>,
): Promise<void> => upsert(db, 'ap_vendor_buying', ['company', 'vendor'], { ...terms, company, vendor });
