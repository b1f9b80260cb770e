import type { Updateable } from 'kysely';
import { insertAll, type Row, type Tables, upsert } from '../../store/tables.ts';
import type { IsoDate } from '../../values/date.ts';
import { Decimal } from '../../values/decimal.ts';
import { refuse } from '../../values/refusal.ts';
import { fromQuantity, toQuantity } from '../inventory/figures.ts';
import { byNumber } from '../receivables/items.ts';
import type { Context } from '../system/context.ts';
import { type Loss, loseSale } from './lost-sales.ts';
import { getLine, type LineKey, type Order, type OrderLine, shiftLine } from './orders.ts';

export type Release = Row<'oe_release'>;
export type ReleaseLine = Row<'oe_release_line'>;

export const RELEASE_STATUSES: Record<Release['status'], string> = {
  H: 'on credit hold',
  W: 'waiting to be complete',
  O: 'ready',
  P: 'printed',
  S: 'shipped, not billed',
  B: 'billed',
  X: 'cancelled',
};
const IN_PICK: readonly Release['status'][] = ['H', 'W', 'O', 'P'];

export const isInPick = ({ status }: Release): boolean => IN_PICK.includes(status);
export const isShipped = ({ status }: Release): boolean => status === 'S' || status === 'B';

export const allReleases = ({ db, company }: Context) =>
  db.selectFrom('oe_release').selectAll().where('company', '=', company);
export const allReleaseLines = ({ db, company }: Context) =>
  db.selectFrom('oe_release_line').selectAll().where('company', '=', company);

export const getRelease = async (context: Context, release: string): Promise<Release> =>
  (await allReleases(context).where('release', '=', release).executeTakeFirst()) ??
  refuse('not-found', `Release ${release} is not on file.`);

/** The releases that an order leads or has lines on, oldest first. */
export async function releasesOf(context: Context, order: string): Promise<Release[]> {
  const found = await allReleases(context).where('order', '=', order).execute();
  for (const { release } of await allReleaseLines(context).where('order', '=', order).execute()) {
    if (!found.some((known) => known.release === release)) found.push(await getRelease(context, release));
  }
  return found.sort((a, b) => byNumber(a.release, b.release));
}

export const linesOfRelease = (context: Context, release: string): Promise<ReleaseLine[]> =>
  allReleaseLines(context).where('release', '=', release).orderBy('order').orderBy('line').execute();

export const ordersOn = async (context: Context, { release, order }: Release): Promise<string[]> => [
  ...new Set([order, ...(await linesOfRelease(context, release)).map((part) => part.order)]),
];

export async function changeRelease(
  { db, company }: Context,
  release: string,
  changes: Updateable<Tables['oe_release']>,
): Promise<void> {
  await db
    .updateTable('oe_release')
    .set(changes)
    .where((where) => where.and({ company, release }))
    .execute();
}

export async function changeReleaseLine(
  { db }: Context,
  { company, release, order, line }: Pick<ReleaseLine, 'company' | 'release' | 'order' | 'line'>,
  changes: Updateable<Tables['oe_release_line']>,
): Promise<void> {
  await db
    .updateTable('oe_release_line')
    .set(changes)
    .where((where) => where.and({ company, release, order, line }))
    .execute();
}

export async function startRelease(context: Context, order: Order, warehouse: string, date: IsoDate): Promise<string> {
  const count = (await allReleases(context).where('order', '=', order.order).execute()).length;
  const release = `${order.order}-${String(count + 1).padStart(3, '0')}`;
  const { company, ship_via, terms, tax_codes, trade_discount } = order;
  await insertAll(context.db, 'oe_release', [
    {
      company,
      release,
      order: order.order,
      warehouse,
      date,
      status: order.hold ? 'H' : 'O',
      printed: false,
      revised: false,
      packed: false,
      approved: false,
      margin_hold: false,
      ship_via,
      terms,
      tax_codes,
      trade_discount,
      discount_amount: 0,
      charge: 0,
      actual_freight: 0,
    },
  ]);
  return release;
}

/** The order's unprinted release for a warehouse, or else its next. A held order adds to none that was approved. */
export async function releaseFor(context: Context, order: Order, warehouse: string, date: IsoDate): Promise<string> {
  const own = await allReleases(context).where('order', '=', order.order).execute();
  const open = own.find(
    (one) =>
      one.warehouse === warehouse && isInPick(one) && !one.printed && (one.status === 'H') === (order.hold !== null),
  );
  return open?.release ?? startRelease(context, order, warehouse, date);
}

/** Changes a line's quantity on a release. The caller shifts the line. Lots chosen for the old quantity are dropped. */
export async function putOnRelease(
  context: Context,
  release: string,
  { order, line }: LineKey,
  change: Decimal,
  lots: string | null = null,
): Promise<void> {
  const { db, company } = context;
  const key = { company, release, order, line };
  const old = await allReleaseLines(context)
    .where((where) => where.and(key))
    .executeTakeFirst();
  const quantity = fromQuantity(old?.quantity).plus(change);
  if (quantity.isZero())
    await db
      .deleteFrom('oe_release_line')
      .where((where) => where.and(key))
      .execute();
  else
    await upsert(db, 'oe_release_line', ['company', 'release', 'order', 'line'], {
      ...key,
      quantity: toQuantity(quantity),
      lots,
      cost: 0,
    });
}

/** A printed ticket must come back from the warehouse before its quantities change. */
export async function recall(context: Context, release: Release): Promise<void> {
  if (!release.printed) return;
  context.confirm('recall', `The pick ticket of ${release.release} is printed and must be recalled.`);
  await changeRelease(context, release.release, { printed: false, revised: true });
}

/** Where a line is in pick, newest first. */
export async function picksOf(context: Context, { order, line }: LineKey): Promise<[Release, ReleaseLine][]> {
  const picks: [Release, ReleaseLine][] = [];
  for (const part of await allReleaseLines(context).where('order', '=', order).where('line', '=', line).execute()) {
    const release = await getRelease(context, part.release);
    if (isInPick(release)) picks.push([release, part]);
  }
  return picks.sort(([a], [b]) => byNumber(b.release, a.release));
}

/** Takes a quantity of a line off its releases. The caller shifts the line. */
export async function unpick(context: Context, line: OrderLine, quantity: Decimal): Promise<void> {
  let left = quantity;
  for (const [release, part] of quantity.isZero() ? [] : await picksOf(context, line)) {
    const taken = Decimal.min(left, fromQuantity(part.quantity));
    if (taken.isZero()) return;
    await recall(context, release);
    await putOnRelease(context, release.release, line, taken.neg());
    left = left.minus(taken);
  }
}

/** Empties a release that has not shipped: as lost sales, or with no `loss` back onto backorder. */
export async function emptyRelease(context: Context, release: string, loss?: Loss): Promise<void> {
  for (const part of await linesOfRelease(context, release)) {
    const [line, quantity] = [await getLine(context, part), fromQuantity(part.quantity)];
    await putOnRelease(context, release, line, quantity.neg());
    if (loss) await loseSale(context, line, quantity, loss, 'in_pick');
    else await shiftLine(context, line, { in_pick: quantity.neg(), backordered: quantity });
  }
}
