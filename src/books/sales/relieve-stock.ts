import type { IsoDate } from '../../values/date.ts';
import { toCents } from '../../values/decimal.ts';
import { blaming, lineField } from '../../values/refusal.ts';
import { fromQuantity } from '../inventory/figures.ts';
import { isStocked, isTracked } from '../inventory/items.ts';
import { lotsText, parseLots } from '../inventory/keyed-lots.ts';
import { moveStock } from '../inventory/move-stock.ts';
import { stockAccount } from '../inventory/stock.ts';
import type { NewLine } from '../ledger/write-entry.ts';
import type { Context } from '../system/context.ts';
import { chooseLots, type NamedLot, namedLots } from './choose-lots.ts';
import type { Leaving } from './confirm-shipment.ts';
import { cutLength, cutLengths } from './cut-lengths.ts';
import { invoiceLink, moveUnbilled } from './invoices.ts';
import { itemOf, type Order, orderLink, shiftLine } from './orders.ts';
import { changeReleaseLine } from './releases.ts';

async function lotsNamedOn(context: Context, leaving: readonly Leaving[]): Promise<(NamedLot & { index: number })[]> {
  const named = [];
  for (const { line, lots, quantity, index } of leaving) {
    const item = await itemOf(context, line);
    if (!lots || !isTracked(item)) continue;
    const own = await blaming(lineField(index, 'lots'), () => namedLots(item, lots, quantity));
    named.push(...own.map((lot) => ({ ...lot, index })));
  }
  return named;
}

/** Takes the goods out of stock, and gives the ledger lines. With no invoice their cost waits in shipped-not-billed. */
export async function relieve(
  context: Context,
  order: Order,
  release: string,
  leaving: readonly Leaving[],
  date: IsoDate,
  invoice?: string,
): Promise<NewLine[]> {
  const source = invoice
    ? { kind: 'invoice', number: invoice, link: invoiceLink(invoice) }
    : { kind: 'shipment', number: release, link: orderLink(order.order) };
  const document = { ...source, date, customer: order.customer };
  const lines: NewLine[] = [];
  const named = await lotsNamedOn(context, leaving);
  for (const { part, line, quantity, lots: keyed, index } of leaving) {
    await context.progress('line');
    const [item, { warehouse }, billed] = [await itemOf(context, line), line, fromQuantity(part.quantity)];
    await shiftLine(context, line, { in_pick: billed.neg(), shipped: billed });
    if (!isStocked(item)) continue;
    // The lines before this one have already taken their lots out of stock.
    const own = { unit: line.unit, keyed, release, named: named.filter((lot) => lot.index > index) };
    const chosen = await blaming(lineField(index, 'lots'), () =>
      chooseLots(context, item, warehouse, quantity, date, own),
    );
    const [whole, cut] = [chosen ? parseLots(chosen) : keyed, cutLength(item, line.unit)];
    const pieces =
      whole &&
      cut &&
      (await blaming(lineField(index, 'lots'), () =>
        cutLengths(context, document, { item, warehouse, quantity, lots: whole, cut }),
      ));
    const lots = pieces?.lots ?? whole;
    lines.push(...(pieces?.lines ?? []));
    const moved = await moveStock(context, document, {
      type: 'sale',
      item,
      warehouse,
      quantity: quantity.neg(),
      lots,
      line: index,
    });
    const cost = moved.amount.neg();
    const held = invoice ? undefined : await stockAccount(context, 'shipped-not-billed', item, warehouse);
    lines.push(...moved.lines, ...(held ? [await moveUnbilled(context, release, date, held, cost)] : []));
    const went = moved.lots.map((one) =>
      item.tracking === 'serial' ? { lot: one.lot } : { lot: one.lot, quantity: one.quantity },
    );
    await changeReleaseLine(context, part, {
      cost: toCents(cost),
      movement: moved.movement,
      lots: lotsText(went) || null,
      account: held?.account,
      department: held?.department,
    });
  }
  return lines;
}
