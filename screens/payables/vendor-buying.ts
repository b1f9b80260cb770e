import { shipVias } from '../../src/books/ledger/ship-via.ts';
import { buyingTermsOf, checkWarehouse, saveBuyingTerms } from '../../src/books/payables/vendor-buying.ts';
import type { Context } from '../../src/books/system/context.ts';
import {
  choice,
  code,
  days,
  description,
  flag,
  fromColumns,
  money,
  reference,
  type ValuesOf,
  whole,
} from '../../src/dsl/index.ts';
import { toCents } from '../../src/values/decimal.ts';
import { rare } from './fields.ts';

/** The vendor's page for purchasing. */
export const buyingFields = {
  ship_via: reference(shipVias, { ...rare, page: 'Purchasing', number: 40, help: 'How its orders usually come.' }),
  warehouse: code({
    ...rare,
    check: (warehouse, context) => checkWarehouse(context, warehouse),
    help: 'The warehouse that its orders usually go to.',
  }),
  buyer: code({ ...rare, help: 'Who usually buys from it.' }),
  lead_days: days({ ...rare, help: 'Days from order to delivery. Blank takes the purchasing setting.' }),
  minimum_value: money({ ...rare, min: 0, help: 'An order for less draws a warning.' }),
  minimum_quantity: whole({
    ...rare,
    help: 'An order for fewer units draws a warning. They count as they are ordered.',
  }),
  free_freight: money({ ...rare, min: 0, help: 'Freight billed on an order of this value or more is held.' }),
  part_required: flag({
    label: 'Part # required',
    rare: true,
    help: 'Y if its orders must give its own part numbers.',
  }),
  send_method: choice(['print', 'e-mail', 'fax', 'phone'], {
    default: 'print',
    rare: true,
    help: 'How its orders are sent. The buyer is reminded when one is issued.',
  }),
  order_note: description({ ...rare, help: 'It prints on every purchase order to this vendor.' }),
};

export const BUYING = Object.keys(buyingFields) as (keyof typeof buyingFields)[];

export const loadBuying = async (context: Context, vendor: string) =>
  fromColumns(buyingFields, await buyingTermsOf(context, vendor));

export function saveBuying(context: Context, vendor: string, input: ValuesOf<typeof buyingFields>): Promise<void> {
  const { warehouse, buyer, lead_days, minimum_value, minimum_quantity, free_freight, part_required } = input;
  return saveBuyingTerms(context, vendor, {
    ship_via: input.ship_via?.ship_via ?? null,
    warehouse,
    buyer,
    lead_days,
    minimum_value: minimum_value && toCents(minimum_value),
    minimum_quantity,
    free_freight: free_freight && toCents(free_freight),
    part_required,
    send_method: input.send_method,
    order_note: input.order_note,
  });
}
