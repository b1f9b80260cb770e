import { exists } from '../../store/tables.ts';
import type { IsoDate } from '../../values/date.ts';
import { fromCents, ZERO } from '../../values/decimal.ts';
import { refuse } from '../../values/refusal.ts';
import { formatQuantity, fromQuantity } from '../inventory/figures.ts';
import { reverseMovement } from '../inventory/move-stock.ts';
import { parcelsWithHeaders } from '../inventory/parcels.ts';
import { stockAccount } from '../inventory/stock.ts';
import { checkPostingDate } from '../ledger/period-status.ts';
import type { NewLine } from '../ledger/write-entry.ts';
import { memosNaming } from '../receivables/items.ts';
import { voidDocument } from '../receivables/reverse-document.ts';
import { type Context, shownDate } from '../system/context.ts';
import { heldIn, type Invoice, invoiceLink, invoiceName, linesOfInvoice, moveUnbilled, postCost } from './invoices.ts';
import { getLine, itemOf, shiftLine } from './orders.ts';
import { changeRelease, changeReleaseLine } from './releases.ts';
import { freeStock } from './reserve.ts';
import { settleOrder } from './settle-order.ts';

export interface Voiding {
  date: IsoDate;
  reason: string;
  /** What becomes of an invoice's goods. */
  goods: 'back' | 'backorder' | 'rebill';
}

export async function checkVoidable(context: Context, invoice: Invoice): Promise<void> {
  const name = invoiceName(invoice);
  if (invoice.voided) refuse('already-void', `${name} was voided on ${shownDate(context, invoice.voided)}.`);
  const [memo] = await memosNaming(context, invoice.invoice);
  if (memo) refuse('in-use', `${name} has credit memo ${memo.item}. Void that first.`);
  const tags = parcelsWithHeaders(context)
    .select('header.number')
    .where('credit_memo', '=', invoice.invoice)
    .where('reversed', 'is', null);
  if (await exists(tags))
    refuse('in-use', `Goods of ${name.toLowerCase()} are tagged as defective. Reverse the tag first.`);
}

/** Posts the exact reverse of an invoice or credit memo. */
export async function voidInvoice(context: Context, invoice: Invoice, { date, reason, goods }: Voiding): Promise<void> {
  const [number, link] = [invoice.invoice, invoiceLink(invoice.invoice)];
  await checkVoidable(context, invoice);
  await checkPostingDate(context, date, ['OE']);
  if (date < invoice.date)
    refuse('invalid', `It is dated ${shownDate(context, invoice.date)}. Use that date or a later one.`, 'date');
  context.override('VOID', `This voids ${invoiceName(invoice).toLowerCase()}.`, { guarded: true });
  await voidDocument(context, number, { date, reason, link });
  const rebill = goods === 'rebill' && invoice.sign > 0;
  const document = { date, kind: 'void', number, link, customer: invoice.customer };
  const costs: NewLine[] = [];
  const lines = await linesOfInvoice(context, number);
  for (const sold of lines.toReversed()) {
    const [item, quantity, cost] = [await itemOf(context, sold), fromQuantity(sold.quantity), fromCents(sold.cost)];
    const free = invoice.sign < 0 && sold.movement ? await freeStock(context, item, sold.ship_from) : undefined;
    if (free?.lt(quantity))
      refuse(
        'insufficient-stock',
        `It restocked ${formatQuantity(quantity)} of ${item.item}, and only ${formatQuantity(free)} is still free.`,
        'invoice',
      );
    if (sold.movement && !rebill) {
      const moved = await reverseMovement(context, document, sold.movement, { ordinary: true });
      // Goods at standard came back in at another value than was credited, and the gap went to price variance.
      const gap = cost.times(invoice.sign).minus(moved.amount);
      costs.push(
        ...moved.lines,
        ...(gap.isZero()
          ? []
          : [{ ...(await stockAccount(context, 'price-variance', item, sold.ship_from)), amount: gap }]),
      );
    }
    if (!cost.isZero()) costs.push({ ...heldIn(sold), amount: cost.times(-invoice.sign) });
    if (!sold.release || !sold.order || !sold.order_line) continue;
    const line = await getLine(context, { order: sold.order, line: sold.order_line });
    const back = rebill ? ZERO : quantity;
    await shiftLine(context, line, {
      billed: quantity.neg(),
      shipped: back.neg(),
      [goods === 'backorder' ? 'backordered' : 'cancelled']: back,
    });
    if (!rebill || cost.isZero()) continue;
    const held = await stockAccount(context, 'shipped-not-billed', item, sold.ship_from);
    costs.push(await moveUnbilled(context, sold.release, date, held, cost));
    await changeReleaseLine(
      context,
      { ...line, release: sold.release },
      { account: held.account, department: held.department },
    );
  }
  await postCost(context, date, number, `Cost of void ${number}: ${reason}`, link, costs);
  await context.db
    .updateTable('oe_invoice')
    .set({ voided: date, void_reason: reason, printed: false })
    .where((where) => where.and({ company: context.company, invoice: number }))
    .execute();
  for (const release of new Set(lines.flatMap((line) => line.release ?? [])))
    await changeRelease(context, release, rebill ? { status: 'S', invoice: null, shipped: date } : { status: 'X' });
  for (const order of new Set(lines.flatMap((line) => line.order ?? []))) await settleOrder(context, order);
}
