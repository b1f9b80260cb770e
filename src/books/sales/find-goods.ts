import type { IsoDate } from '../../values/date.ts';
import { refuse } from '../../values/refusal.ts';
import { matchesWords } from '../../values/text.ts';
import { items } from '../inventory/items.ts';
import { type ItemHit, offeredItems } from '../inventory/references.ts';
import type { Context } from '../system/context.ts';

/** The items of a class or vendor that one word names, narrowed by the other words. */
async function* ofClassOrVendor(context: Context, typed: string): AsyncGenerator<ItemHit> {
  const words = typed.toUpperCase().split(/\s+/).filter(Boolean);
  const all = context.db.selectFrom('in_item').selectAll().where('company', '=', context.company);
  for (const code of words) {
    const others = words.filter((word) => word !== code).join(' ');
    for (const column of ['class', 'vendor'] as const) {
      for await (const item of all.where(column, '=', code).orderBy('item').stream()) {
        const { description } = item;
        if (items.isActive(item) && matchesWords(`${item.item} ${description}`, others)) yield { item, description };
      }
    }
  }
}

/** What the look-up on an order line offers: by number, reference or description, and then by class or vendor. */
export async function* findGoods(context: Context, words: string): AsyncGenerator<ItemHit> {
  const given = new Set<string>();
  for (const hits of [offeredItems(context, words), ofClassOrVendor(context, words)]) {
    for await (const hit of hits) {
      if (!given.has(hit.item.item)) yield hit;
      given.add(hit.item.item);
    }
  }
}

/** The sizes and colors that share a base code. */
export async function itemsOfBase({ db, company }: Context, base_code: string): Promise<string[]> {
  const rows = await db
    .selectFrom('in_item')
    .select('item')
    .where((where) => where.and({ company, base_code }))
    .where('status', '<>', 'inactive')
    .orderBy('sequence')
    .orderBy('item')
    .execute();
  return rows.length > 0
    ? rows.map(({ item }) => item)
    : refuse('not-found', `No item has the base code ${base_code}.`);
}

/** The earliest day that a purchase order expects more of an item. */
export async function nextDelivery(
  { db, company }: Context,
  item: string,
  warehouse: string,
): Promise<IsoDate | null | undefined> {
  const lines = await db
    .selectFrom('po_line as line')
    .innerJoin('po_order as head', (join) =>
      join.onRef('head.company', '=', 'line.company').onRef('head.order', '=', 'line.order'),
    )
    .select(['line.expected', 'head.expected as usual'])
    .where((where) => where.and({ 'line.company': company, 'line.item': item, 'head.warehouse': warehouse }))
    .where('line.open', '>', 0)
    .execute();
  return lines.flatMap(({ expected, usual }) => expected ?? usual ?? []).sort()[0];
}
