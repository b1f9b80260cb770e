import { insertAll, type NewRow } from '../../store/tables.ts';
import { Decimal, fromCents, sumOf, toCents, toUnits, ZERO } from '../../values/decimal.ts';
import { blaming, lineField, refuse } from '../../values/refusal.ts';
import { listed } from '../../values/text.ts';
import { formatQuantity, fromCost, fromQuantity, toCost } from '../inventory/figures.ts';
import type { Item } from '../inventory/items.ts';
import type { Customer } from '../receivables/customers.ts';
import { COMMISSION_PLACES } from '../receivables/salespeople.ts';
import type { Context } from '../system/context.ts';
import { chooseLots } from './choose-lots.ts';
import { automaticSubstitute, type KeyedLine, marginFault, priceLine } from './figure-line.ts';
import { loseSale } from './lost-sales.ts';
import { linesOfOrder, type Order, type OrderLine, shiftLine } from './orders.ts';
import { picksOf, putOnRelease, recall, releaseFor, unpick } from './releases.ts';
import { pickable, supplyFor, takesBackorder } from './reserve.ts';
import { salesSettings } from './settings.ts';

const NOTHING = { ordered: 0, backordered: 0, in_pick: 0, shipped: 0, cancelled: 0, billed: 0, is_open: 0 } as const;
const UNTOUCHED = { source: null, discount_percent: 0, taxable: null, commission: null, cost: null };

export interface Saving {
  order: Order;
  customer: Customer;
  /** False where whatever is short is lost. */
  backorders: boolean;
}

/** Puts a keyed line on file with no quantity, or changes the terms of `old`. Says whether it takes the override PRICE. */
export async function fileLine(
  context: Context,
  { order, customer }: Saving,
  keyed: KeyedLine,
  number: number,
  old?: OrderLine,
  pooled?: Decimal,
): Promise<[OrderLine, overridden: boolean]> {
  const { item, quantity, ship: _, lots: __, taxable, commission, cost, ...plain } = keyed;
  const buyer = { customer, warehouse: order.warehouse, date: order.date };
  const priced = item
    ? ((await priceLine(context, buyer, { ...keyed, item, pooled }, old)) ??
      refuse('required', `${item.item} has no price. Type one.`))
    : ({ price: ZERO, source: 'O', level: null } as const);
  const faulty =
    item &&
    (await salesSettings.read(context)).margin_action === 'hold' &&
    (await marginFault(context, customer, item, keyed, priced.price));
  const terms = {
    ...plain,
    ...priced,
    company: order.company,
    order: order.order,
    line: number,
    item: item?.item ?? null,
    price: toCost(priced.price),
    discount_percent: toCents(keyed.discount_percent),
    taxable: taxable === null ? null : Number(taxable),
    commission: commission && toUnits(commission, COMMISSION_PLACES),
    cost: cost && toCost(cost),
    margin_hold: faulty ? 1 : 0,
    bill_as_ordered: keyed.bill_as_ordered ? 1 : 0,
  } satisfies Partial<NewRow<'oe_line'>>;
  if (old)
    await context.db
      .updateTable('oe_line')
      .set(terms)
      .where((where) => where.and({ company: old.company, order: old.order, line: number }))
      .execute();
  else await insertAll(context.db, 'oe_line', [{ ...terms, ...NOTHING }]);

  const was = old ?? UNTOUCHED;
  const moved = (name: 'discount_percent' | 'taxable' | 'commission' | 'cost'): boolean =>
    String(was[name]) !== String(terms[name]);
  if (cost && moved('cost')) context.override('COST', `A cost is typed for ${item?.item}.`, { guarded: true });
  const usual =
    item &&
    (keyed.price || keyed.level) &&
    (await priceLine(context, buyer, { item, quantity, pooled, price: null, level: null }));
  const repriced = Boolean(usual && !usual.price.eq(priced.price) && !(old && priced.price.eq(fromCost(old.price))));
  return [
    { ...(old ?? NOTHING), ...terms },
    repriced || moved('discount_percent') || moved('taxable') || moved('commission'),
  ];
}

/** Picks what is available of new demand, and backorders or loses the rest. */
async function addDemand(
  context: Context,
  saving: Saving,
  line: OrderLine,
  item: Item,
  keyed: KeyedLine,
  wanted: Decimal,
): Promise<void> {
  const { order, customer } = saving;
  const supply = await supplyFor(context, item, line.warehouse);
  const picked = keyed.ship ? Decimal.min(keyed.ship, wanted) : pickable(wanted, supply, customer);
  if (supply && picked.gt(supply))
    context.override(
      'STOCK',
      `Only ${formatQuantity(supply)} of ${item.item} is available, and this picks ${formatQuantity(picked)}.`,
    );
  if (picked.gt(0)) {
    const [printed] = (line.in_pick > 0 ? await picksOf(context, line) : []).find(([release]) => release.printed) ?? [];
    if (printed) await recall(context, printed);
    const release = printed?.release ?? (await releaseFor(context, order, line.warehouse, order.date));
    const choosing = !line.in_pick && (keyed.lots || (await salesSettings.read(context)).lots_at === 'entry');
    const lots = choosing
      ? await chooseLots(context, item, line.warehouse, picked, context.today, { unit: line.unit, keyed: keyed.lots })
      : null;
    await putOnRelease(context, release, line, picked, lots);
  }
  const rest = wanted.minus(picked);
  const waits = saving.backorders && takesBackorder(customer, item);
  await shiftLine(context, line, { in_pick: picked, backordered: waits ? rest : ZERO });
  if (!waits) await loseSale(context, line, rest, { date: order.date, reason: null });
  if (rest.gt(0) && !context.interactive)
    context.warn(
      waits ? 'backordered' : 'lost-sale',
      `${formatQuantity(rest)} of ${item.item} ${waits ? 'backordered' : 'cancelled as a lost sale'}.`,
    );
}

/** Takes a cut from the backorder, then from what was cancelled, and last from the pick. */
async function cut(context: Context, line: OrderLine, quantity: Decimal): Promise<void> {
  const backordered = Decimal.min(quantity, fromQuantity(line.backordered));
  const cancelled = Decimal.min(quantity.minus(backordered), fromQuantity(line.cancelled));
  const in_pick = quantity.minus(backordered).minus(cancelled);
  if (in_pick.gt(fromQuantity(line.in_pick)))
    refuse('shipped', `${formatQuantity(fromQuantity(line.shipped))} of ${line.item} has shipped. Type that or more.`);
  await unpick(context, line, in_pick);
  await shiftLine(context, line, {
    backordered: backordered.neg(),
    cancelled: cancelled.neg(),
    in_pick: in_pick.neg(),
  });
}

/** Each keyed line's line on file: the one of its number, or else the first of its item. */
function matched(keyed: readonly KeyedLine[], onFile: readonly OrderLine[]): (OrderLine | undefined)[] {
  const left = new Map(onFile.map((line) => [line.line, line]));
  const take = (one: KeyedLine, old?: OrderLine): OrderLine | undefined =>
    old && old.item === (one.item?.item ?? null) && old.warehouse === one.warehouse && left.delete(old.line)
      ? old
      : undefined;
  const numbered = keyed.map((one) => take(one, left.get(one.line ?? 0)));
  return keyed.map(
    (one, index) =>
      numbered[index] ??
      take(
        one,
        [...left.values()].find(({ item }) => item === one.item?.item),
      ),
  );
}

/** Makes an order's lines those keyed. A line left out is cut to what has shipped. */
export async function saveLines(context: Context, saving: Saving, given: readonly KeyedLine[]): Promise<void> {
  const onFile = await linesOfOrder(context, saving.order.order);
  const olds = matched(given, onFile);
  const kept = new Set(olds);
  for (const old of onFile.filter((line) => !kept.has(line))) {
    if (old.item) await cut(context, old, fromQuantity(old.ordered).minus(fromQuantity(old.shipped)));
    else
      await context.db
        .deleteFrom('oe_line')
        .where((where) => where.and({ company: old.company, order: old.order, line: old.line }))
        .execute();
  }
  let last = onFile.at(-1)?.line ?? 0;
  const overridden: string[] = [];
  for (const [index, typed] of given.entries()) {
    await context.progress('line');
    const old = olds[index];
    // On the screen the operator has already seen the substitute take the line.
    const other =
      typed.item &&
      !old &&
      !typed.ship &&
      !context.interactive &&
      (await automaticSubstitute(context, saving.customer, typed.item, typed.warehouse, typed.quantity));
    if (other) context.warn('substituted', `${other.item} is sent in place of ${typed.item?.item}.`);
    const keyed = other
      ? { ...typed, item: other, unit: other.unit, price: null, substitute_for: typed.item?.item ?? null }
      : typed;
    const pooled = keyed.pool
      ? sumOf(given, ({ pool, quantity }) => (pool === keyed.pool ? quantity : null))
      : undefined;
    const [line, guarded] = await blaming(lineField(index, 'price'), () =>
      fileLine(context, saving, keyed, old?.line ?? ++last, old, pooled),
    );
    const { item } = keyed;
    if (guarded)
      overridden.push(
        `${line.item} at ${fromCost(line.price)}${line.discount_percent ? ` less ${fromCents(line.discount_percent)}%` : ''}`,
      );
    const change = keyed.quantity.minus(fromQuantity(old?.ordered));
    if (!item || change.isZero()) continue;
    await blaming(lineField(index, 'quantity'), () =>
      change.gt(0) ? addDemand(context, saving, line, item, keyed, change) : cut(context, line, change.neg()),
    );
  }
  if (overridden.length > 0) context.override('PRICE', `Typed terms: ${listed(overridden, 'and')}.`, { guarded: true });
}
