import type { SelectQueryBuilder } from 'kysely';
import type { Tables } from '../../store/tables.ts';
import { exists } from '../../store/tables.ts';
import { addDays } from '../../values/date.ts';
import { counted } from '../../values/format-number.ts';
import { calendarOf } from '../ledger/calendar.ts';
import { closedThrough } from '../ledger/period-status.ts';
import { companyOf } from '../system/companies.ts';
import type { Attention, Context } from '../system/context.ts';

/** Counting stops here, so that the menu is as quick on large books as on small. */
const MOST = 99;

type Rows = SelectQueryBuilder<Tables, never, object>;
type Watch = [program: string, noun: string, state: string, rows: Pick<Rows, 'limit'>];

function watches({ db, company, today }: Context): Watch[] {
  const vouchers = db.selectFrom('ap_voucher').select('voucher').where('company', '=', company).where('open', '>', 0);
  const held = db
    .selectFrom('ap_hold')
    .select('voucher')
    .distinct()
    .where('company', '=', company)
    .where('released', 'is', null);
  const items = db
    .selectFrom('ar_item')
    .select('customer')
    .distinct()
    .where((where) => where.and({ company, is_open: 1 }));
  const orders = db.selectFrom('po_order').select('order').where('company', '=', company);
  const sales = db.selectFrom('oe_order').select('order').where('company', '=', company).where('status', '=', 'open');
  const sold = db
    .selectFrom('oe_line')
    .select('order')
    .distinct()
    .where('company', '=', company)
    .where('is_open', '=', 1);
  const releases = db.selectFrom('oe_release').select('release').where('company', '=', company);
  const lines = db.selectFrom('bank_line').select('line').where('company', '=', company);
  const proposals = db.selectFrom('ap_proposal').select('proposal').where('company', '=', company);
  const batches = (table: 'gl_batch' | 'ap_batch' | 'ar_batch') =>
    db.selectFrom(table).select('batch').where('company', '=', company).where('posted', '=', 0);
  return [
    ['oe.allocate', 'order', 'with backorders', sold.where('backordered', '>', 0)],
    ['oe.credit-release', 'order', 'on credit hold', sales.where('hold', 'is not', null)],
    ['oe.bill', 'shipment', 'to bill', releases.where('status', '=', 'S')],
    [
      'po.open',
      'purchase order',
      'overdue',
      orders.where('status', 'in', ['OPEN', 'PARTIAL']).where('expected', '<', today),
    ],
    ['ar.aging', 'customer', 'past due', items.where('open', '>', 0).where('due_date', '<', today)],
    ['ar.post', 'receivables batch', 'to post', batches('ar_batch')],
    [
      'ap.pay',
      'bill',
      'due within a week',
      vouchers.where('due_date', '<=', addDays(today, 7)).where('voucher', 'not in', held),
    ],
    ['ap.hold', 'voucher', 'on hold', vouchers.where('voucher', 'in', held)],
    ['ap.proposal', 'proposal', 'to approve', proposals.where('status', '=', 'DRAFT')],
    ['ap.checks', 'check run', 'to confirm', proposals.where('status', '=', 'PRINTING')],
    ['ap.batch', 'voucher batch', 'to post', batches('ap_batch')],
    ['gl.batch', 'journal batch', 'to post', batches('gl_batch')],
    ['bank.reconcile', 'bank line', 'to match', lines.where('match', 'is', null).where('statement', 'is', null)],
  ];
}

/** Where to begin, until anything has been posted. */
async function* firstSteps(context: Context): AsyncGenerator<Attention> {
  const { db, company } = context;
  if (await exists(db.selectFrom('gl_entry').select('number').where('company', '=', company))) return;
  if (!(await companyOf(context)).address) yield { program: 'sys.company', text: 'Company address to fill in' };
  yield { program: 'gl.opening', text: 'Opening balances to bring in' };
}

/** What the main menu says is waiting, in the order of the menus. */
export async function* needsAttention(context: Context): AsyncGenerator<Attention> {
  yield* firstSteps(context);
  for (const [program, noun, state, rows] of watches(context)) {
    const { length } = await rows.limit(MOST + 1).execute();
    const many = length > MOST ? counted(MOST, noun).replace(' ', '+ ') : counted(length, noun);
    if (length > 0) yield { program, text: `${many} ${state}` };
  }
  const [calendar, closed] = [await calendarOf(context), await closedThrough(context, 'GL')];
  const next = closed ? calendar.next(closed) : calendar.first;
  if (next.end < context.today) yield { program: 'close.period', text: `Period ${next.name} to close` };
}
