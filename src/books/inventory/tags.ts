import type { IsoDate } from '../../values/date.ts';
import { type Decimal, ZERO } from '../../values/decimal.ts';
import { blaming, refuse } from '../../values/refusal.ts';
import type { Coding } from '../ledger/coding.ts';
import type { NewLine } from '../ledger/write-entry.ts';
import { accrue } from '../payables/accruals.ts';
import type { Context } from '../system/context.ts';
import { amongLots } from './costing/methods.ts';
import { type Header, type OwnDocument, openDocument, postDocument, postLines, stockDocument } from './documents.ts';
import { formatQuantity, share } from './figures.ts';
import { codingOn, reasons } from './files.ts';
import { creditedLinesWanted, stockReceived } from './hooks.ts';
import { checkStocked, isTracked } from './items.ts';
import type { KeyedLot } from './keyed-lots.ts';
import { quantified, refuseWithoutLot } from './lots.ts';
import { checkSerialAbsent, fileLot } from './move-lots.ts';
import { moveStock } from './move-stock.ts';
import { type NewParcel, openParcel, type Parcel, parcelsOf, taggedOf, takeFromParcel } from './parcels.ts';
import { type GoodsLine, lineQuantity, receivedBy } from './receive.ts';
import { stockAccount } from './stock.ts';

export type TagSource = NonNullable<Header['source']>;
const SETTLEMENTS = ['restock', 'scrap', 'credit', 'hand-back'] as const;

interface NewTag extends GoodsLine {
  warehouse: string;
  date: IsoDate;
  source: TagSource;
  defect: string;
  vendor: string | null;
  customer: string | null;
  receipt: string | null;
  credit_memo: string | null;
}

type Tagged = Pick<NewParcel, 'value' | 'lots' | 'credit_memo' | 'credit_line'> & { lines: NewLine[] };

async function fromStock(context: Context, document: OwnDocument, tag: NewTag, quantity: Decimal): Promise<Tagged> {
  const { item, warehouse, receipt, lot: lots, bin, reference } = tag;
  const layer = receipt
    ? await blaming('receipt', () => receivedBy(context, receipt, item.item, warehouse))
    : undefined;
  const move = { item, warehouse, quantity: quantity.neg(), lots, bin, layer, reference };
  const moved = await moveStock(context, document, { type: 'tag', ...move });
  return { ...moved, value: moved.value.abs() };
}

/** What goods credited to a customer had cost: their share of what is still untagged of the memo's line. */
async function credited(context: Context, tag: NewTag, memo: string, quantity: Decimal) {
  const lines = (await creditedLinesWanted.call(context, memo, tag.customer ?? '', tag.item.item)).flat();
  let most = ZERO;
  for (const line of lines) {
    const tagged = await taggedOf(context, memo, line.line);
    const left = line.quantity.minus(tagged.quantity);
    if (left.gte(quantity)) return { ...line, value: share(quantity, left, line.value.minus(tagged.value)) };
    if (left.gt(most)) most = left;
  }
  const has = `${formatQuantity(most)} of ${tag.item.item} from ${tag.customer}`;
  return refuse('invalid', `Credit memo ${memo} has ${has} that is neither restocked nor tagged.`, 'credit_memo');
}

async function customersLots(context: Context, { item, lot, date }: NewTag, quantity: Decimal) {
  if (!isTracked(item)) return [];
  if (!lot?.length) refuseWithoutLot(item);
  const lots = quantified(item, lot, quantity);
  for (const part of lots) {
    await fileLot(context, { item, type: 'tag' }, part, date);
    if (item.tracking === 'serial') await checkSerialAbsent(context, item, part.lot, date);
  }
  return lots;
}

async function fromCustomer(context: Context, tag: NewTag, quantity: Decimal): Promise<Tagged> {
  const { item, warehouse, credit_memo } = tag;
  const lots = await blaming('lot', () => customersLots(context, tag, quantity));
  if (!credit_memo) return { value: ZERO, lots, lines: [] };
  const { value, line, account } = await credited(context, tag, credit_memo, quantity);
  const values = amongLots(value, lots);
  const offset = await stockAccount(context, 'cost-of-sales', item, warehouse, account);
  return {
    value,
    lots: lots.map((part, index) => ({ ...part, value: values[index] })),
    credit_memo,
    credit_line: line,
    lines: [{ ...offset, amount: value.neg() }],
  };
}

export async function postTag(context: Context, tag: NewTag): Promise<{ number: string; value: Decimal }> {
  const { item, warehouse, date, source, vendor, customer, reference } = tag;
  await blaming('item', () => checkStocked(item));
  const quantity = await blaming('quantity', () => lineQuantity(context, tag));
  if (quantity.lte(0)) refuse('out-of-range', 'Tag a quantity above zero.', 'quantity');
  const header = { warehouse, date, source, vendor, customer, reference, reason: tag.defect };
  const document = await openDocument(context, { kind: 'tag', ...header });
  const { number } = document;
  const { lines, value, lots, credit_memo, credit_line } =
    source === 'C' ? await fromCustomer(context, tag, quantity) : await fromStock(context, document, tag, quantity);
  const coding = await stockAccount(context, 'defective', item, warehouse);
  const parcel = { number, line: 1, item: item.item, date, quantity, value, coding, lots, credit_memo, credit_line };
  const held = await openParcel(context, { kind: 'tag', ...parcel });
  await postDocument(context, document, `on ${item.item} in ${warehouse}`, [held, ...lines]);
  return { number, value };
}

export const parcelOfTag = async (context: Context, { number }: Header): Promise<Parcel> =>
  (await parcelsOf(context, 'tag', number))[0] as Parcel;

export const isCustomersOwn = (tag: Header, parcel: Parcel): boolean => tag.source === 'C' && !parcel.credit_memo;

export interface Settlement {
  tag: Header;
  date: IsoDate;
  outcome: (typeof SETTLEMENTS)[number];
  quantity: Decimal;
  lot: readonly KeyedLot[] | null;
  bin: string | null;
  credit: Decimal | null;
  vendor: string | null;
}

export async function checkOutcome(context: Context, tag: Header, outcome: Settlement['outcome']): Promise<void> {
  const theirs = isCustomersOwn(tag, await parcelOfTag(context, tag));
  if (theirs && (outcome === 'restock' || outcome === 'credit')) {
    refuse('invalid', `These goods are ${tag.customer}'s own. Scrap them or hand them back.`, 'outcome');
  }
  if (!theirs && outcome === 'hand-back') {
    refuse('invalid', 'These goods are ours. Restock them, scrap them or take a vendor credit.', 'outcome');
  }
}

/** Settles some or all of a tag. Gives the value taken out, and what is lost of it. */
export async function settleTag(context: Context, given: Settlement): Promise<{ value: Decimal; loss: Decimal }> {
  const { tag, date, outcome, quantity, credit, vendor } = given;
  const warehouse = tag.warehouse ?? '';
  await checkOutcome(context, tag, outcome);
  const taken = await takeFromParcel(context, tag, 1, { date, outcome, quantity, credit, lots: given.lot });
  const { item, value, lots } = taken;
  const document = stockDocument(tag, date);
  let recovered: (Coding & { amount: Decimal }) | undefined;
  if (outcome === 'restock') {
    const move = { item, warehouse, quantity, amount: value, lots, bin: given.bin };
    [recovered] = (await moveStock(context, document, { type: 'restock', ...move })).lines;
  } else if (outcome === 'credit' && credit && vendor) {
    recovered = await accrue(context, {
      source: 'tag',
      document: tag.number,
      line: taken.event,
      vendor,
      date,
      item: item.item,
      description: item.description,
      quantity: quantity.neg(),
      value: credit.neg(),
      unit: item.unit,
      qualifiers: { item_class: item.class, warehouse },
    });
  }
  const loss = value.minus(recovered?.amount ?? ZERO);
  const lines = [taken.line, ...(recovered ? [recovered] : [])];
  if (!loss.isZero()) {
    const own = codingOn(await reasons.get(context, tag.reason ?? ''));
    lines.push({ ...(await stockAccount(context, 'defect-loss', item, warehouse, own)), amount: loss });
  }
  await postLines(context, document, `settled: ${outcome}`, lines);
  if (outcome === 'restock') await stockReceived.call(context, warehouse, [item.item], date);
  return { value, loss };
}
