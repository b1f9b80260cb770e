import { type Decimal, fromCents, toCents, ZERO } from '../../values/decimal.ts';
import { formatMoney } from '../../values/format-number.ts';
import { blaming, refuse } from '../../values/refusal.ts';
import { bankAccounts } from '../banking/bank-accounts.ts';
import type { Coding } from '../ledger/coding.ts';
import { warnIfOpeningToday } from '../ledger/opening.ts';
import { checkPostingDate } from '../ledger/period-status.ts';
import { postEntry } from '../ledger/post-entry.ts';
import { accountFor } from '../ledger/posting-rules.ts';
import type { NewLine } from '../ledger/write-entry.ts';
import type { Context } from '../system/context.ts';
import { nextCount } from '../system/counter.ts';
import { takeNumber } from '../system/series.ts';
import {
  checkLinesTotal,
  type Distributed,
  distribute,
  type KeyedLine,
  ledgerLines,
  saveLines,
} from './distribution.ts';
import { checkInvoiceNew, warnOfLookalike } from './duplicates.ts';
import { placeHold } from './holds.ts';
import { type PlannedMatch, planMatches } from './match-lines.ts';
import { finishMatch, matchDistribution, recheckEarlier } from './match-voucher.ts';
import type { NewVoucher } from './new-voucher.ts';
import { defaultAccountsOf, ownTermsOf, vendors } from './vendors.ts';
import { checkDiscount, checkNotBeforeInvoice, grossOf } from './voucher-figures.ts';
import { getVoucher, invoiceKey, move, signOfType, type Voucher, vendorBalance, voucherLink } from './vouchers.ts';

const hasNoLines = ({ opening, type }: NewVoucher): boolean => opening === true || type === 'A';

/** The account offered for a line, counted from 0: the vendor's next default account, else general expense. */
export const nextAccount = async (context: Context, vendor: string, line: number): Promise<Coding> =>
  (await defaultAccountsOf(context, vendor))[line] ?? accountFor(context, 'expense');

/** The line that a voucher with none gets. */
async function usualLine(context: Context, vendor: string, amount: Decimal): Promise<KeyedLine> {
  return {
    ...(await nextAccount(context, vendor, 0)),
    amount,
    box_1099: (await vendors.find(context, vendor))?.box_1099,
  };
}

/** Makes every check that needs nothing written, and gives the lines to post. */
export async function checkVoucher(
  context: Context,
  keyed: NewVoucher,
): Promise<{ lines: Distributed[]; planned: PlannedMatch[] }> {
  const { vendor, type, invoice, invoice_date, bank, matches = [] } = keyed;
  const [gross, sign] = [grossOf(keyed), signOfType(type)];
  await blaming('vendor', () => vendors.getActive(context, vendor));
  if (bank) await blaming('bank', () => bankAccounts.getActive(context, bank));
  await checkPostingDate(context, keyed.date, ['AP'], { opening: keyed.opening });
  if (keyed.opening) await warnIfOpeningToday(context, keyed.date);
  if (gross.lte(0))
    refuse(
      'out-of-range',
      'The gross must be above zero. For a credit, use type C and positive amounts.',
      'merchandise',
    );
  for (const field of ['due_date', 'discount_date', 'credit_due_date'] as const)
    checkNotBeforeInvoice(context, keyed[field] ?? null, invoice_date, field);
  checkDiscount(keyed.discount, keyed);
  await checkInvoiceNew(context, vendor, invoice, sign);
  if (type === 'A') await checkInvoiceNew(context, vendor, `${invoice}C`, -1);
  if (type === 'A' && keyed.opening)
    refuse('invalid', 'Key an advance paid in the old books as an opening credit.', 'opening');
  if (hasNoLines(keyed)) {
    if (keyed.lines.length + matches.length > 0)
      refuse('invalid', `${type === 'A' ? 'An advance' : 'An opening voucher'} has no lines. Delete them.`, 'lines');
    return { lines: [], planned: [] };
  }
  if (matches.length > 0) {
    const planned = await planMatches(context, keyed, sign);
    checkLinesTotal([...matches, ...keyed.lines], keyed.merchandise, 'merchandise');
    const expenses = await distribute(context, keyed.lines, sign, invoice_date);
    return { lines: [...(await matchDistribution(context, keyed, planned)), ...expenses], planned };
  }
  const lines = keyed.lines.length > 0 ? keyed.lines : [await usualLine(context, vendor, gross)];
  checkLinesTotal(lines, gross);
  return { lines: await distribute(context, lines, sign, invoice_date), planned: [] };
}

export async function warnAboutVoucher(context: Context, keyed: NewVoucher): Promise<void> {
  const gross = grossOf(keyed).times(signOfType(keyed.type));
  await warnOfLookalike(context, keyed.vendor, keyed.invoice_date, gross);
  const { vendor, credit_limit } = await vendors.get(context, keyed.vendor);
  if (credit_limit === null || keyed.type !== 'I') return;
  const owed = (await vendorBalance(context, vendor)).plus(gross);
  if (owed.lte(fromCents(credit_limit))) return;
  context.warn(
    'credit-limit',
    `We will owe ${vendor} ${formatMoney(owed)}, over its limit of ${formatMoney(fromCents(credit_limit))}.`,
    'vendor',
  );
}

async function insertVoucher(
  context: Context,
  voucher: string,
  keyed: NewVoucher,
  posted: Pick<Voucher, 'account' | 'department' | 'entry' | 'batch' | 'advance'>,
): Promise<void> {
  const { vendor, type, invoice, invoice_date, date, terms, discount_date, due_date, bank, method, memo } = keyed;
  const signed = (amount: Decimal): bigint => toCents(amount.times(signOfType(type)));
  const origin = keyed.opening
    ? 'opening'
    : keyed.refund
      ? 'refund'
      : type === 'A' || posted.advance
        ? 'advance'
        : 'purchase';
  await context.db
    .insertInto('ap_voucher')
    .values({
      company: context.company,
      voucher,
      sequence: await nextCount(context, 'voucher'),
      operator: context.operator.operator,

      vendor,
      type,
      invoice,
      invoice_key: invoiceKey(invoice),
      invoice_date,
      date,
      terms,
      discount_date,
      due_date,
      bank,
      method,
      memo,

      merchandise: signed(keyed.merchandise),
      freight: signed(keyed.freight),
      tax: signed(keyed.tax),
      other: signed(keyed.other),

      gross: signed(grossOf(keyed)),
      discount: signed(keyed.discount),
      separate: keyed.separate ?? false,
      origin,
      open: 0,
      discount_taken: 0,
      ...posted,
    })
    .execute();
  await move(context, voucher, { date, kind: 'voucher', amount: grossOf(keyed).times(signOfType(type)) });
}

export async function postVoucher(context: Context, keyed: NewVoucher, batch: string | null = null): Promise<Voucher> {
  const { vendor, type, invoice, date, opening } = keyed;
  await recheckEarlier(context, keyed);
  const { lines, planned } = await checkVoucher(context, keyed);
  await warnAboutVoucher(context, keyed);
  const number = await blaming('number', () => takeNumber(context, 'VOUCHER', keyed.number));
  const gross = grossOf(keyed).times(signOfType(type));
  const { account, department = null } = await accountFor(context, 'payables');
  const debits: NewLine[] = opening
    ? [{ ...(await accountFor(context, 'conversion')), amount: gross }]
    : ledgerLines(lines);
  const description = `Voucher ${number} ${(await vendors.get(context, vendor)).name}`;
  const head = { date, source: 'AP', reference: invoice, description, opening, document: voucherLink(number) };
  const entry =
    type === 'A'
      ? undefined
      : await postEntry(context, { ...head, lines: [...debits, { account, department, amount: gross.neg() }] });

  const posted = { account, department, entry: entry?.number ?? null, batch, advance: null };
  await insertVoucher(context, number, keyed, posted);
  await saveLines(context, number, lines, date, entry?.number);
  if (planned.length > 0) await finishMatch(context, number, planned);
  if (type === 'A') {
    const credit = {
      type: 'C',
      invoice: `${invoice}C`,
      due_date: keyed.credit_due_date ?? keyed.due_date,
      discount: ZERO,
      discount_date: null,
    } as const;
    await insertVoucher(
      context,
      await takeNumber(context, 'VOUCHER'),
      { ...keyed, ...credit },
      { ...posted, advance: number },
    );
  }
  if ((await ownTermsOf(context, vendor)).pay_hold) await placeHold(context, number, 'P', 'The vendor is on pay hold');
  else if (keyed.hold) await placeHold(context, number, 'P', 'Held when entered');
  return getVoucher(context, number);
}
