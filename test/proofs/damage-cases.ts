import type { Books } from '../support/books.ts';
import { onPostgres } from '../support/places.ts';

/** SQL that spoils the sample company, after the work that it needs if the sample has none of that kind. */
export type Damage = string | [prepare: (books: Books) => Promise<unknown>, sql: string];

const addOne = (table: string, column: string, where = 'true') =>
  `update ${table} set "${column}" = "${column}" + 1 where ${where}`;

const aDayLater = (table: string) =>
  `update ${table} set date = ${onPostgres ? "to_char(date::date + 1, 'YYYY-MM-DD')" : "date(date, '+1 day')"}`;

async function interCompanyEntry(books: Books) {
  await books.run('sys.company', { company: '09', name: 'Other', start: '2026-01-01' });
  await books.run('sys.setup', {}, { co: '09' });
  const lines = [
    { account: '09:6310', debit: 30 },
    { account: '6100', credit: 30 },
  ];
  await books.run('gl.journal', { description: 'Shared cost', lines }, { yes: true });
}

async function productionRun(books: Books) {
  await books.run('in.item', { item: 'MADE', description: 'Made here', method: 'STANDARD', standard_cost: 5 });
  const file = books.file(
    'run.csv',
    'reference,warehouse,item,kind,quantity,account,amount\nR1,MAIN,MADE,MAKE,2,6100,11\n',
  );
  await books.run('in.production', { file }, { yes: true });
}

async function proposal(books: Books) {
  await books.run('ap.vendor', { vendor: 'DUE', name: 'Due Now' });
  await books.run('ap.voucher', { vendor: 'DUE', invoice: '1', due_date: books.today, merchandise: 5 });
  await books.run('ap.pay', { propose: true, vendors: 'DUE' }, { yes: true });
}

/** For each check that `verify` lists, damage that this very check must report. */
export const DAMAGE: Record<string, Damage> = {
  'The database is whole and references resolve': "delete from gl_account where account = '4000'",
  'Triggers guard the posted rows': onPostgres ? 'drop trigger kept on gl_line' : 'drop trigger gl_line_no_delete',
  'An active administrator exists': "update sys_assignment set company = '01' where role = 'ADMIN'",
  'The shared audit trail is unaltered': "update sys_audit set detail = 'x' where scope = ''",
  'Every change of access has an audit record': "update sys_operator set login = 'x' where operator = 'ADMIN'",
  'No number repeats in a series': "insert into sys_number select series, number, '09', scope from sys_number limit 1",
  'The audit trail is unaltered': "delete from sys_audit where scope = '01' and number = 5",

  'Entries balance, run without gaps and are unaltered': addOne('gl_line', 'amount', 'entry = 5 and line = 1'),
  'Stored balances equal their lines': addOne('gl_balance', 'debits'),
  'The statements agree with each other': "delete from gl_balance where account = '4000'",
  'Inter-company balances are equal and opposite': [interCompanyEntry, addOne('gl_line', 'amount', "company = '09'")],

  'Bank registers equal their accounts on every date': aDayLater('bank_item'),
  'No check number is used twice': "update bank_item set number = '1001' where kind = 'check'",
  'Each bank match balances': addOne('bank_item', 'amount'),
  'Each statement runs on from the last by its items': addOne('bank_statement', 'closing'),

  'Petty cash funds equal their accounts on every date': aDayLater('pc_document'),
  'Petty cash vouchers equal their lines': addOne('pc_line', 'amount'),
  'A fund equals its count, and its float after a top-up': addOne('pc_document', 'cash'),

  'Open vouchers equal the payables accounts on every date': aDayLater('ap_movement'),
  'Vouchers equal their lines and their payments': addOne('ap_voucher', 'open'),
  'Payments equal their lines and the bank register': addOne('ap_payment', 'amount'),
  'Bank files equal their payments': "update ap_file set content = replace(content, '1', '2')",
  'No voucher is in two unpaid proposals': [
    proposal,
    `insert into ap_proposal_line select company, (select min(proposal) from ap_proposal), voucher, line, cash,
     discount, write_off, separate, excluded from ap_proposal_line`,
  ],
  'Unbilled receipts equal received-not-invoiced on every date': addOne('ap_accrual_movement', 'value'),
  'Receipt lines equal their returns and bills': addOne('ap_accrual', 'unbilled_quantity'),
  'Matched lines equal the receipts that they cleared': addOne('ap_match', 'cleared'),

  'Open items equal the receivables accounts on every date': aDayLater('ar_movement'),
  "Customers' items equal their lines and their movements": addOne('ar_item_line', 'amount'),
  'Cash receipts equal their lines and their movements': addOne('ar_receipt', 'on_account'),
  'Deposits equal their receipts': addOne('ar_receipt', 'amount'),
  'Applications and transfers leave total receivables unchanged': addOne('ar_movement', 'amount'),
  'Tax billed less tax written off equals what was posted': addOne('ar_item_tax', 'tax'),

  'Stock equals the inventory accounts on every date': addOne('in_movement', 'value'),
  'Open transfers equal the in-transit accounts on every date': addOne(
    'in_parcel_movement',
    'value',
    "kind = 'transfer'",
  ),
  'Open tags equal the defective accounts on every date': addOne('in_parcel_movement', 'value', "kind = 'tag'"),
  'Stock records equal their movements, layers and lots': addOne('in_layer', 'quantity'),
  'No quantity has no value, on every date': 'update in_movement set quantity = 0',
  'Lots equal their movements': addOne('in_lot_stock', 'quantity'),
  'A serial is in one place at most': 'update in_lot_stock set quantity = 2 * quantity',
  'Transfers and tags equal their movements': addOne('in_parcel', 'open_value'),
  'Production rows equal their movements': [productionRun, addOne('in_production_row', 'standard')],

  'On order equals the open lines of purchase orders': addOne('in_stock', 'on_order'),
  'Order lines equal their receipts, returns and cancellations': addOne('po_line', 'received'),
  'Receipts and returns equal their stock movements and accruals': addOne('po_receipt_line', 'value'),

  'Captured reports are unaltered': "update close_report_part set lines = replace(lines, '1', '2')",
  'Closed periods equal their captured trial balances': addOne('gl_balance', 'credits'),
  'Closed years leave no P&L balance': addOne('gl_line', 'amount', "account = '4000'"),
  'The parts of each order line add up to what was ordered': addOne('oe_line', 'ordered'),
  'What order lines have in pick is on their releases': addOne('oe_line', 'in_pick'),
  'What order lines have shipped is on their releases': addOne('oe_line', 'shipped'),
  'What order lines have billed is on their releases': 'update oe_line set billed = 0',
  'Stock in pick equals that of the open order lines': addOne('in_stock', 'in_pick'),
  'Stock backordered equals that of the open order lines': addOne('in_stock', 'backordered'),
  "Each invoice's lines add up to its net goods": addOne('ar_item', 'sale'),
  "Each invoice's lines add up to its cost": addOne('ar_item', 'cost'),
  'The cost held for each release is that of its unbilled goods': addOne('oe_release_line', 'cost'),
  'Goods shipped and not billed equal their account':
    'insert into oe_unbilled select company, event + 1000, release, date, account, amount from oe_unbilled',
  "The invoice register equals order entry's postings to receivables": addOne('ar_item', 'total'),
};
