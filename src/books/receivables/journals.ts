import { sql } from 'kysely';
import type { IsoDate } from '../../values/date.ts';
import { type Decimal, fromCents, type StoredInteger, sumOf, ZERO } from '../../values/decimal.ts';
import { codingText } from '../ledger/coding.ts';
import type { Context } from '../system/context.ts';
import { type DeductionClass, payMethods } from './codes.ts';
import { visibleCustomers } from './customers.ts';
import { allReceipts, linesOfReceipt, miscLinesOf, type Receipt } from './receipts.ts';
import { type Deduction, deducted, writtenOff } from './settle-line.ts';

export const RECEIPT_ORDERS = ['batch', 'day', 'customer', 'bank', 'method'] as const;
export const CASH_FIGURES = ['cash', 'discount', 'write_off', 'chargeback', 'credit', 'misc'] as const;

export interface ReceiptChoice {
  /** Both kinds, unless given. */
  posted?: boolean;
  from?: IsoDate | null;
  to?: IsoDate | null;
  batch?: string | null;
  bank?: string | null;
  customer?: string | null;
  only?: 'counter' | 'cards' | 'misc' | 'other-companies' | null;
  /** `deposit` is by bank, date, batch and method. */
  by?: (typeof RECEIPT_ORDERS)[number] | 'deposit';
}

export interface CashRow extends Receipt, Record<(typeof CASH_FIGURES)[number], Decimal> {
  /** On a line of a receipt: the item or account, and the codes. */
  applied_to?: string;
  codes?: string;
  /** On a line of miscellaneous cash that was taken in for another company. */
  for_company?: string | null;
}

const ORDER = {
  batch: ['batch'],
  day: [],
  customer: ['customer'],
  bank: ['bank'],
  method: ['method'],
  deposit: ['bank', 'date', 'batch', 'method'],
} as const;

const partsTotal = (...classes: DeductionClass[]) =>
  sql<StoredInteger>`(select coalesce(sum(part.amount), 0) from ar_receipt_part part
    where part.company = ar_receipt.company and part.receipt = ar_receipt.receipt and part.class in (${sql.join(classes)}))`;

/** Each receipt with its deductions added up. `credit` is all that it took off the customer's items or put on account. */
export async function* cashRows(context: Context, choice: ReceiptChoice): AsyncGenerator<CashRow> {
  let query = allReceipts(context).select([
    partsTotal('discount').as('discounts'),
    partsTotal('allowance', 'tax', 'bad-debt').as('write_offs'),
    partsTotal('chargeback').as('chargebacks'),
  ]);
  if (choice.posted !== undefined) query = query.where('action', choice.posted ? 'is not' : 'is', null);
  if (choice.from) query = query.where('date', '>=', choice.from);
  if (choice.to) query = query.where('date', '<=', choice.to);
  for (const column of ['batch', 'bank', 'customer'] as const)
    if (choice[column]) query = query.where(column, '=', choice[column]);
  if (choice.only === 'counter') query = query.where('counter', '=', 1);
  if (choice.only === 'misc' || choice.only === 'other-companies') query = query.where('customer', 'is', null);
  if (context.operator.salesperson) query = query.where('customer', 'in', visibleCustomers(context));
  for (const column of ORDER[choice.by ?? 'day']) query = query.orderBy((row) => row.fn.coalesce(column, row.val('')));
  for await (const { discounts, write_offs, chargebacks, ...receipt } of query
    .orderBy('date')
    .orderBy('sequence')
    .stream()) {
    if (choice.only === 'cards' && (await payMethods.get(context, receipt.method)).class !== 'card') continue;
    const [cash, discount, write_off, chargeback] = [
      fromCents(receipt.amount),
      fromCents(discounts),
      fromCents(write_offs),
      fromCents(chargebacks),
    ];
    const misc = receipt.customer ? ZERO : cash;
    yield {
      ...receipt,
      cash,
      discount,
      write_off,
      chargeback,
      misc,
      credit: cash.minus(misc).plus(discount).plus(write_off).plus(chargeback),
    };
  }
}

function lineRow(receipt: CashRow, applied_to: string, cash: Decimal, deductions: readonly Deduction[]): CashRow {
  return {
    ...receipt,
    applied_to,
    codes: deductions.map(({ code }) => code).join(' '),
    cash,
    discount: deducted(deductions, 'discount'),
    write_off: writtenOff(deductions),
    chargeback: deducted(deductions, 'chargeback'),
    misc: receipt.customer ? ZERO : cash,
    credit: receipt.customer ? cash.plus(deducted(deductions)) : ZERO,
  };
}

/** The same receipts, a row for each item paid, each account credited and what went on account. */
export async function* cashLines(context: Context, receipts: AsyncIterable<CashRow>): AsyncGenerator<CashRow> {
  for await (const receipt of receipts) {
    if (!receipt.customer) {
      for (const line of await miscLinesOf(context, receipt.receipt)) {
        yield { ...lineRow(receipt, codingText(line), line.amount, []), for_company: line.company };
      }
      continue;
    }
    const { lines, lump } = await linesOfReceipt(context, receipt.receipt);
    for (const { item, cash, deductions } of lines) yield lineRow(receipt, item, cash, deductions);
    if (receipt.on_account > 0 || lump.length > 0)
      yield lineRow(receipt, 'On account', fromCents(receipt.on_account), lump);
  }
}

/** Only the lines taken in for other companies, company by company. */
export async function cashForOthers(context: Context, receipts: AsyncIterable<CashRow>): Promise<CashRow[]> {
  const rows: CashRow[] = [];
  for await (const line of cashLines(context, receipts)) if (line.for_company) rows.push(line);
  return rows.sort((a, b) => (a.for_company ?? '').localeCompare(b.for_company ?? ''));
}

/** Only the deductions, a row each, in order of their codes. */
export async function cashByCode(context: Context, receipts: AsyncIterable<CashRow>): Promise<CashRow[]> {
  const rows: CashRow[] = [];
  for await (const receipt of receipts) {
    if (sumOf([receipt.discount, receipt.write_off, receipt.chargeback], (amount) => amount.abs()).isZero()) continue;
    const { lines, lump } = await linesOfReceipt(context, receipt.receipt);
    for (const { item, deductions } of [...lines, { item: 'On account', deductions: lump }])
      rows.push(...deductions.map((part) => lineRow(receipt, item, ZERO, [part])));
  }
  return rows.sort((a, b) => (a.codes ?? '').localeCompare(b.codes ?? ''));
}
