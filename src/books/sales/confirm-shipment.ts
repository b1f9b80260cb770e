import type { IsoDate } from '../../values/date.ts';
import { Decimal, ZERO } from '../../values/decimal.ts';
import { blaming, lineField, refuse } from '../../values/refusal.ts';
import { formatQuantity, fromQuantity } from '../inventory/figures.ts';
import type { Item } from '../inventory/items.ts';
import { type KeyedLot, lotsText, parseLots } from '../inventory/keyed-lots.ts';
import { customers } from '../receivables/customers.ts';
import type { Context } from '../system/context.ts';
import { loseSale } from './lost-sales.ts';
import { getLine, getOrder, itemOf, linesOfOrder, type OrderLine, shiftLine } from './orders.ts';
import {
  allReleaseLines,
  changeReleaseLine,
  linesOfRelease,
  putOnRelease,
  type Release,
  type ReleaseLine,
} from './releases.ts';
import { freeStock, takesBackorder } from './reserve.ts';
import { fileLine } from './save-lines.ts';

export interface ShippedLine {
  /** Its place on the release, from 1. Without one it is the first line of its item, or an added line. */
  place: number | null;
  item: Item;
  unit: string | null;
  /** In stock units. */
  quantity: Decimal;
  lots: KeyedLot[] | null;
  /** Cancels a shortfall rather than backorder it. */
  cancel: boolean;
  price: Decimal | null;
}

/** What leaves the shelf for a line, which for one billed as ordered is not what is billed. */
export interface Leaving {
  part: ReleaseLine;
  line: OrderLine;
  quantity: Decimal;
  lots: KeyedLot[] | null;
  index: number;
}

/** Adds a line with no quantity yet to an order, priced as itself. */
export async function addLine(
  context: Context,
  number: string,
  warehouse: string,
  shipped: Pick<ShippedLine, 'item' | 'unit' | 'quantity' | 'price'>,
  substitute_for: string | null,
): Promise<OrderLine> {
  const order = await getOrder(context, number);
  const saving = { order, customer: await customers.get(context, order.customer), backorders: true };
  const { item, unit, quantity, price } = shipped;
  const plain = {
    line: null,
    ship: null,
    level: null,
    taxable: null,
    commission: null,
    cost: null,
    lots: null,
    customer_item: null,
    department: null,
    pool: null,
    comment: null,
  };
  const keyed = {
    ...plain,
    item,
    unit,
    quantity,
    price,
    warehouse,
    substitute_for,
    due: order.required,
    discount_percent: ZERO,
    bill_as_ordered: false,
    print_on: 'B',
  } as const;
  const [line, overridden] = await fileLine(
    context,
    saving,
    keyed,
    ((await linesOfOrder(context, number)).at(-1)?.line ?? 0) + 1,
  );
  if (overridden) context.override('PRICE', `Typed terms: ${item.item} at ${price}.`, { guarded: true });
  return line;
}

/** Makes a release hold what really left, and backorders, cancels or adds the difference. */
export async function confirmShipment(
  context: Context,
  release: Release,
  shipped: readonly ShippedLine[],
  date: IsoDate,
): Promise<Leaving[]> {
  const customer = await customers.get(context, (await getOrder(context, release.order)).customer);
  const picks: { line: OrderLine; picked: Decimal; taken?: true }[] = [];
  for (const part of await linesOfRelease(context, release.release))
    picks.push({ line: await getLine(context, part), picked: fromQuantity(part.quantity) });

  async function fallShort(line: OrderLine, short: Decimal, cancel: boolean): Promise<void> {
    await putOnRelease(context, release.release, line, short.neg());
    if (cancel || !takesBackorder(customer, await itemOf(context, line)))
      await loseSale(context, line, short, { date, reason: null }, 'in_pick');
    else await shiftLine(context, line, { in_pick: short.neg(), backordered: short });
  }

  async function exceed(line: OrderLine, item: Item, excess: Decimal, added: boolean): Promise<void> {
    const free = await freeStock(context, item, line.warehouse);
    if (free?.lt(excess)) refuse('insufficient-stock', `Only ${formatQuantity(free)} more of ${item.item} is free.`);
    if (!added) context.confirm('excess', `This ships ${formatQuantity(excess)} more of ${item.item} than was picked.`);
    await putOnRelease(context, release.release, line, excess);
    await shiftLine(context, line, {
      in_pick: excess,
      backordered: Decimal.min(excess, fromQuantity(line.backordered)).neg(),
    });
  }

  const leaving: Leaving[] = [];
  for (const [index, one] of shipped.entries()) {
    const { item, quantity, lots } = one;
    const pick = one.place ? picks[one.place - 1] : picks.find(({ line, taken }) => !taken && line.item === item.item);
    if (pick?.taken) refuse('duplicate', `Line ${one.place} of the release is given twice.`, lineField(index, 'item'));
    if (pick) pick.taken = true;
    const own = pick?.line.item === item.item ? pick : undefined;
    if (!own && quantity.isZero() && pick) await fallShort(pick.line, pick.picked, one.cancel);
    if (!own && quantity.isZero()) continue;
    if (pick && !own) {
      await putOnRelease(context, release.release, pick.line, pick.picked.neg());
      await shiftLine(context, pick.line, { in_pick: pick.picked.neg() });
    }
    if (own && one.price)
      refuse('not-applicable', "The order's price stands. Change it in 1.1.1.", lineField(index, 'price'));
    const line =
      own?.line ??
      (await blaming(lineField(index, 'price'), () =>
        addLine(context, pick?.line.order ?? release.order, release.warehouse, one, pick?.line.item ?? null),
      ));
    const picked = own?.picked ?? ZERO;
    await blaming(lineField(index, 'quantity'), async () => {
      if (line.bill_as_ordered && quantity.gt(0)) {
        const rest = fromQuantity(line.backordered);
        const free = quantity.gt(picked) ? await freeStock(context, item, line.warehouse) : undefined;
        if (free?.lt(quantity.minus(picked)))
          refuse('insufficient-stock', `Only ${formatQuantity(free)} more of ${item.item} is free.`);
        await putOnRelease(context, release.release, line, rest);
        await shiftLine(context, line, { in_pick: rest, backordered: rest.neg() });
      } else if (quantity.lt(picked)) await fallShort(line, picked.minus(quantity), one.cancel);
      else if (quantity.gt(picked)) await exceed(line, item, quantity.minus(picked), !own);
    });
    if (quantity.isZero()) continue;
    const part = await allReleaseLines(context)
      .where((where) => where.and({ release: release.release, order: line.order, line: line.line }))
      .executeTakeFirstOrThrow();
    if (lots) await changeReleaseLine(context, part, { lots: lotsText(lots) });
    const asNamed = part.lots && quantity.eq(fromQuantity(part.quantity)) ? parseLots(part.lots) : null;
    leaving.push({ part, line, quantity, lots: lots ?? asNamed, index });
  }
  for (const { line, picked, taken } of picks) if (!taken) await fallShort(line, picked, false);
  return leaving;
}
