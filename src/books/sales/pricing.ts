import { insertAll, type Row } from '../../store/tables.ts';
import type { Awaitable } from '../../values/awaitable.ts';
import type { IsoDate } from '../../values/date.ts';
import { Decimal, round, ZERO } from '../../values/decimal.ts';
import { refuse } from '../../values/refusal.ts';
import { COST_PLACES, fromCost, fromQuantity, toCost, toQuantity } from '../inventory/figures.ts';
import { type Item, isStocked } from '../inventory/items.ts';
import { pricesOn } from '../inventory/prices.ts';
import { costsOf } from '../inventory/stock.ts';
import { factorOf } from '../inventory/units.ts';
import type { Customer } from '../receivables/customers.ts';
import type { Context } from '../system/context.ts';
import { soldLines } from './invoices.ts';
import { salesSettings } from './settings.ts';

type SpecialPrice = Row<'oe_price'>;
export type PriceKey = Pick<
  SpecialPrice,
  'item' | 'kind' | 'customer' | 'contract' | 'level' | 'warehouse' | 'from_date'
>;

/** A price per pricing unit, and where it came from. */
export interface Priced {
  price: Decimal;
  source: Row<'oe_line'>['source'];
  level: number | null;
}

export interface Buyer {
  customer: Pick<Customer, 'customer' | 'contract' | 'price_level'>;
  /** The selling warehouse. */
  warehouse: string;
  date: IsoDate;
}

export const sourceLetter = ({ source, level }: Omit<Priced, 'price'>): string =>
  source === 'level' ? String(level) : source;

const specialPrices = ({ db, company }: Context) =>
  db.selectFrom('oe_price').selectAll().where('company', '=', company);

const pricesOfItem = (context: Context, item: string): Awaitable<SpecialPrice[]> =>
  context.connection.remember('oe_price', `${context.company} ${item}`, () =>
    specialPrices(context).where('item', '=', item).orderBy('quantity').execute(),
  );

export const stepsOf = (context: Context, key: PriceKey): Promise<SpecialPrice[]> =>
  specialPrices(context)
    .where((where) => where.and(key))
    .orderBy('quantity')
    .execute();

export async function removeSteps({ db, company }: Context, key: PriceKey): Promise<void> {
  await db
    .deleteFrom('oe_price')
    .where((where) => where.and({ ...key, company }))
    .execute();
}

/** Saves a contract price or a table of breaks. One key may not have two in force on a day. */
export async function saveSteps(
  context: Context,
  key: PriceKey,
  to: IsoDate | null,
  steps: readonly { quantity: Decimal; price: Decimal }[],
): Promise<void> {
  const { from_date, ...undated } = key;
  if (to && to < from_date) refuse('invalid', 'It would end before it starts. Type a later date.', 'to');
  await removeSteps(context, key);
  const others = await specialPrices(context)
    .where((where) => where.and(undated))
    .execute();
  if (others.some((other) => (!to || other.from_date <= to) && (!other.to_date || from_date <= other.to_date))) {
    refuse('overlap', `${key.item} has another such price within these dates. End that one first.`, 'from');
  }
  const rows = steps.map(({ quantity, price }) => ({
    ...key,
    company: context.company,
    to_date: to,
    quantity: toQuantity(quantity),
    price: toCost(price),
  }));
  await insertAll(context.db, 'oe_price', rows);
}

/** A missing or zero level falls to list. */
export async function levelPrice(
  context: Context,
  item: Item,
  level: number,
  date: IsoDate,
): Promise<Priced | undefined> {
  const prices = (await pricesOn(context, item.item, date)).filter(({ price }) => price.gt(0));
  const found = prices.find((one) => one.level === level) ?? prices.find((one) => one.level === 1);
  return found && { price: found.price, source: 'level', level: found.level };
}

interface Candidates {
  contract?: Priced;
  regular?: Priced;
  /** The one table of breaks that counts, rising. */
  breaks: { from: Decimal; price: Decimal }[];
}

export async function candidatesFor(
  context: Context,
  { customer, warehouse, date }: Buyer,
  item: Item,
): Promise<Candidates> {
  const inForce = (await pricesOfItem(context, item.item)).filter(
    (one) => one.from_date <= date && date <= (one.to_date ?? date),
  );
  const contracts = inForce.filter(({ kind }) => kind === 'contract');
  const contract =
    contracts.find((one) => one.customer === customer.customer) ??
    contracts.find((one) => one.contract === customer.contract);
  const owners = [
    [customer.customer, 0],
    ['', customer.price_level],
    ['', 0],
  ] as const;
  const tables = owners.flatMap(([own, level]) =>
    [warehouse, ''].map((place) =>
      inForce.filter(
        (one) => one.kind === 'break' && one.customer === own && one.level === level && one.warehouse === place,
      ),
    ),
  );
  return {
    contract: contract && { price: fromCost(contract.price), source: 'C', level: null },
    regular: await levelPrice(context, item, customer.price_level, date),
    breaks: (tables.find((table) => table.length > 0) ?? []).map((step) => ({
      from: fromQuantity(step.quantity),
      price: fromCost(step.price),
    })),
  };
}

/** A contract is final. Otherwise the lower of the regular price and the break reached, and on a tie the first. */
export function winningPrice({ contract, regular, breaks }: Candidates, quantity: Decimal): Priced | undefined {
  const reached = breaks.findLast(({ from }) => from.lte(quantity));
  if (contract || !reached || regular?.price.lte(reached.price)) return contract ?? regular;
  return { price: reached.price, source: 'Q', level: null };
}

export const extensionOf = async (
  context: Context,
  item: Item,
  quantity: Decimal,
  price: Decimal,
  discount: Decimal,
): Promise<Decimal> =>
  round(
    quantity
      .times(price)
      .times(new Decimal(100).minus(discount))
      .div((await factorOf(context, item, item.pricing_unit)).times(100)),
  );

/** The cost of a stock unit that margins are figured on. */
export async function marginCost(context: Context, item: Item, warehouse: string): Promise<Decimal> {
  if (!isStocked(item)) return ZERO;
  const costs = await costsOf(context, item, warehouse);
  return costs[(await salesSettings.read(context)).margin_cost] ?? costs.current;
}

/** As `marginCost`, for the unit that the item is priced in. */
export const pricingUnitCost = async (context: Context, item: Item, warehouse: string): Promise<Decimal> =>
  (await marginCost(context, item, warehouse)).times(await factorOf(context, item, item.pricing_unit));

export const priceAtMargin = (cost: Decimal, margin: Decimal): Decimal =>
  margin.gte(100)
    ? refuse('out-of-range', 'A margin is below 100%. Type one such as M30.')
    : round(cost.times(100).div(margin.neg().plus(100)), COST_PLACES);

/** The customer's latest standing purchase of an item. */
export const lastSale = (context: Context, customer: string, item: string) =>
  soldLines(context)
    .select(['sold.date', 'price', 'discount_percent', 'quantity', 'net'])
    .where((where) => where.and({ 'sold.customer': customer, item, sign: 1 }))
    .where('voided', 'is', null)
    .orderBy('sold.date', 'desc')
    .orderBy('sold.invoice', 'desc')
    .limit(1)
    .executeTakeFirst();

/** The buyer of a price that is asked for with no customer. */
export const ANYONE: Buyer['customer'] = { customer: '', contract: null, price_level: 1 };

export const everyLevelPrice = ({ db, company }: Context): AsyncIterable<Row<'in_price'>> =>
  db
    .selectFrom('in_price')
    .selectAll()
    .where('company', '=', company)
    .orderBy('item')
    .orderBy('level')
    .orderBy('from_date')
    .stream();

/** The key of each contract price, or of each table of breaks, with null for all. */
export async function* everyKey(context: Context, kind: PriceKey['kind']) {
  const columns = ['item', 'customer', 'contract', 'level', 'warehouse', 'from_date'] as const;
  const keys = specialPrices(context).clearSelect().select(columns).distinct().where('kind', '=', kind);
  for await (const key of columns.reduce((query, column) => query.orderBy(column), keys).stream())
    yield { ...key, level: key.level || null, from: key.from_date };
}
