import { exists } from '../../store/tables.ts';
import type { IsoDate } from '../../values/date.ts';
import { type Decimal, toCents } from '../../values/decimal.ts';
import { refuse } from '../../values/refusal.ts';
import { formatPrice } from '../inventory/figures.ts';
import type { Item as Receivable } from '../receivables/items.ts';
import { byNumber } from '../receivables/items.ts';
import type { Context } from '../system/context.ts';
import type { Corrections } from './figure-bill.ts';
import { allLines, getOrder } from './orders.ts';
import { postInvoice } from './post-invoice.ts';
import { allReleases, changeRelease, linesOfRelease, type Release, type ReleaseLine } from './releases.ts';

interface BillChoice {
  release: string | null;
  customer: string | null;
  /** Takes in the monthly customers' releases, and those on margin hold. */
  monthly: boolean;
  margin_holds: boolean;
}

/** The corrections are for a release that is named. What is null stays as it shipped. */
export interface HeldBilling extends BillChoice {
  date: IsoDate;
  prices: Corrections;
  terms: string | null;
  tax_codes: string | null;
  freight: Decimal | null;
  charge: Decimal | null;
}

type Billable = [Release, ...Release[]];

/** The shipped releases that can be billed, gathered by invoice. One that is named is taken whatever it waits for. */
async function billable(context: Context, choice: BillChoice): Promise<Billable[]> {
  const groups = new Map<string, Billable>();
  const waiting = new Set<string>();
  const shipped = await allReleases(context).where('status', '=', 'S').execute();
  for (const release of shipped.sort((a, b) => byNumber(a.release, b.release))) {
    const order = await getOrder(context, release.order);
    if (choice.customer && order.customer !== choice.customer) continue;
    const together = order.monthly_bill
      ? `monthly ${order.customer} ${order.name}`
      : order.invoice_complete
        ? order.order
        : release.release;
    const key =
      choice.release && order.monthly_bill ? release.release : `${together} ${release.terms} ${release.tax_codes}`;
    const group = groups.get(key);
    const held = release.margin_hold && !choice.margin_holds && !choice.release;
    if (held && order.monthly_bill) continue;
    groups.set(key, group ? [...group, release] : [release]);
    const toCome = allLines(context)
      .where('order', '=', order.order)
      .where((where) => where('backordered', '>', 0).or('in_pick', '>', 0));
    if (held || (order.monthly_bill ? !choice.monthly : order.invoice_complete && (await exists(toCome))))
      waiting.add(key);
  }
  const wanted = [...groups].filter(([key, group]) =>
    choice.release ? group.some(({ release }) => release === choice.release) : !waiting.has(key),
  );
  return wanted.map(([, group]) => group);
}

/** The invoices to make, with the corrections on their releases. */
export async function toBill(context: Context, billing: HeldBilling): Promise<Billable[]> {
  const { release, terms, tax_codes, freight, charge } = billing;
  const groups = await billable(context, billing);
  if (!release) return groups.filter((group) => group.every(({ shipped }) => (shipped ?? '') <= billing.date));
  for (const one of groups.flat()) {
    one.terms = terms ?? one.terms;
    one.tax_codes = tax_codes ?? one.tax_codes;
    if (freight && one.release === release) one.freight = toCents(freight);
    if (charge && one.release === release) one.charge = toCents(charge);
  }
  return groups;
}

async function checkPrices(context: Context, group: Billable, prices: Corrections): Promise<void> {
  if (prices.size === 0) return;
  const parts: ReleaseLine[] = [];
  for (const { release } of group) parts.push(...(await linesOfRelease(context, release)));
  for (const line of prices.keys()) {
    const orders = new Set(parts.flatMap((part) => (part.line === line ? part.order : [])));
    if (orders.size === 0) refuse('not-found', `Line ${line} is not on the release.`, 'prices');
    if (orders.size > 1)
      refuse(
        'invalid',
        `Several orders on this invoice have a line ${line}. Bill it as it is, and correct it by a credit memo.`,
        'prices',
      );
  }
  const corrected = [...prices].map(([line, price]) => `${line}=${formatPrice(price)}`).join(' ');
  context.override('PRICE', `Prices are corrected: ${corrected}.`, { guarded: true });
}

export async function billHeld(context: Context, billing: HeldBilling): Promise<Receivable[]> {
  const { date, prices } = billing;
  const invoices: Receivable[] = [];
  for (const group of await toBill(context, billing)) {
    await context.progress('invoice');
    for (const { release, terms, tax_codes, freight, charge } of billing.release ? group : [])
      await changeRelease(context, release, { terms, tax_codes, freight, charge });
    await checkPrices(context, group, prices);
    if (group.some(({ margin_hold }) => margin_hold))
      context.override('PRICE', 'This clears margin holds.', { guarded: true });
    invoices.push(await postInvoice(context, group, { date, prices }));
  }
  return invoices;
}
