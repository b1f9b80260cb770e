import type { Dates } from '../ledger/balances.ts';
import { codingText } from '../ledger/coding.ts';
import type { Context } from '../system/context.ts';
import { actionName } from './actions.ts';
import { visibleCustomers } from './customers.ts';
import { postedMovements } from './history.ts';

/** The movements of adjustments, refunds, applications by hand, reversals and returned checks, by date. */
export async function* corrections(context: Context, { from, to }: Dates, customer: string | null) {
  const chosen = postedMovements(context)
    .where('moved.date', '>=', from)
    .where('moved.date', '<=', to)
    .where('action.kind', 'not in', ['document', 'receipt', 'automatic'])
    .where('moved.customer', 'in', customer ? [customer] : visibleCustomers(context));
  for await (const moved of chosen.orderBy('moved.date').orderBy('movement').stream()) {
    const { account, department, action_kind: kind, number } = moved;
    yield { ...moved, posting: actionName({ kind, number }), account: account && codingText({ account, department }) };
  }
}
