import { vouchersBilling } from '../../src/books/payables/accruals.ts';
import { orderLink } from '../../src/books/payables/match-history.ts';
import { vendors } from '../../src/books/payables/vendors.ts';
import { receiptRegister } from '../../src/books/purchasing/receipt-register.ts';
import { type Receipt, receiptValue } from '../../src/books/purchasing/receipts.ts';
import { type Context, shownDate } from '../../src/books/system/context.ts';
import { inData, type Listing, listing, type Outcome } from '../../src/dsl/index.ts';
import { formatMoney } from '../../src/values/format-number.ts';
import { priceColumn, seesCost } from '../inventory/fields.ts';

/** The columns of a list of receipts. */
export const receiptColumns = {
  receipt: 'code',
  date: 'date',
  order: 'code',
  vendor: 'code',
  packing_list: 'text',
  receiver: 'code',
} as const;

/** One receipt: its lines, then what has gone back. */
export async function receiptListing(context: Context, found: Receipt, prompt?: string): Promise<Listing> {
  const { receipt, order, vendor, warehouse, date, packing_list, receiver, approver } = found;
  const { name } = await vendors.get(context, vendor);
  const costs = seesCost(context);
  const vouchers = await vouchersBilling(context, { source: 'receipt', document: receipt });
  const status = found.posted ? 'POSTED' : 'IN PROGRESS';
  const by = `by ${receiver}${approver && approver !== receiver ? `, approved by ${approver}` : ''}`;
  return listing({
    heading: [
      `Receipt ${receipt} ${status} on order ${order}, ${vendor} ${name}`,
      `Into ${warehouse} ${shownDate(context, date)} ${by}${packing_list ? `, packing list ${packing_list}` : ''}`,
      vouchers.length > 0 && `Billed on voucher ${vouchers.join(', ')}`,
    ],
    prompt,
    columns: {
      line: inData('count'),
      order_line: inData('count'),
      date: inData('date'),
      item: 'code',
      description: 'text',
      quantity: 'decimal',
      unit: { kind: 'code', label: 'UM' },
      lots: inData('text'),
      return: 'code',
      reason: inData('text'),
      price: costs && priceColumn,
      value: costs && 'sum',
    },
    rows: receiptRegister(context, { by: 'date', show: 'all', receipt }),
    totals: () => ({ receipt, order, vendor, date, status, vouchers }),
    drill: () => orderLink(order),
  });
}

/** What receiving and approving answer. */
export async function receiptOutcome(
  context: Context,
  { receipt, order }: Receipt,
  orderStatus?: string,
): Promise<Outcome> {
  const value = seesCost(context) ? await receiptValue(context, receipt) : null;
  const worth = value ? `, ${formatMoney(value)}` : '';
  return {
    message: orderStatus
      ? `Receipt ${receipt} posted${worth}. Order ${order} is ${orderStatus.toLowerCase()}.`
      : `Receipt ${receipt} saved${worth}. It posts when it is approved in 2.2.2.`,
    record: `receipt ${receipt}`,
    event: orderStatus ? 'post' : 'add',
    result: {
      number: receipt,
      order,
      status: orderStatus ? 'POSTED' : 'IN PROGRESS',
      order_status: orderStatus,
      value,
    },
  };
}
