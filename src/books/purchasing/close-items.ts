import { total } from '../../store/tables.ts';
import { fromCents, ZERO } from '../../values/decimal.ts';
import type { Period } from '../ledger/calendar.ts';
import type { CloseItem, ModuleClose, RegisterTie } from '../ledger/close-wanted.ts';
import { postedLines } from '../ledger/entries.ts';
import type { Context } from '../system/context.ts';
import { receiptRegister } from './receipt-register.ts';
import { receiptsInProgress, receiptValue } from './receipts.ts';

async function* unapproved(context: Context, { end }: Period): AsyncGenerator<CloseItem> {
  for (const { receipt, date } of await receiptsInProgress(context)) {
    if (date > end) continue;
    yield {
      status: 'STOP',
      text: `Receipt ${receipt} not approved`,
      amount: await receiptValue(context, receipt),
      link: { program: 'po.receipt-approve', input: { receipt } },
    };
  }
}

/** The register's receipts less returns are what purchasing has credited to received-not-invoiced. */
async function registerTie(context: Context, { name, start, end }: Period): Promise<RegisterTie> {
  const { db, company } = context;
  let register = ZERO;
  for await (const { value } of receiptRegister(context, { by: 'date', show: 'posted', from: start, to: end }))
    register = register.plus(value);
  const accrued = db
    .selectFrom('gl_control')
    .select('account')
    .where((where) => where.and({ company, key: 'received-not-invoiced' }));
  const posted = await postedLines(context)
    .clearSelect()
    .select(total('amount').as('cents'))
    .where('line.account', 'in', accrued)
    .where('line.date', '>=', start)
    .where('line.date', '<=', end)
    .where('source', '=', 'PO')
    .executeTakeFirst();
  const link = { program: 'po.receipts', input: { period: name } };
  return { name: 'Receipts register', register, ledger: ZERO.minus(fromCents(posted?.cents)), link };
}

export const PURCHASING_CLOSE: ModuleClose = {
  module: 'PO',
  items: unapproved,
  registers: async (context, period) => [await registerTie(context, period)],
  reports: ({ name }) => [{ program: 'po.receipts', input: { period: name } }],
};
