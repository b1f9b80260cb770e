import { items } from '../../src/books/inventory/items.ts';
import { vendors } from '../../src/books/payables/vendors.ts';
import { findOrders, type OrderSearch } from '../../src/books/purchasing/find-orders.ts';
import { getOrder, type Order, type OrderStatus } from '../../src/books/purchasing/orders.ts';
import { findReceipts } from '../../src/books/purchasing/receipt-register.ts';
import { getReceipt, type Receipt } from '../../src/books/purchasing/receipts.ts';
import { type Context, shownDate } from '../../src/books/system/context.ts';
import { type Column, choice, documentField, documentOffer, type FieldMaker, type Offer } from '../../src/dsl/index.ts';
import { priceColumn } from '../inventory/fields.ts';

export const SHORTFALLS = { B: 'Back-order', C: 'Cancel' };

export const shortfallField: FieldMaker<'B' | 'C'> = (options) =>
  choice(SHORTFALLS, { help: 'B back-orders the rest of a line that comes short; C cancels it.', ...options });

const describeOrder = ({ vendor, status }: Order): string => `${vendor} ${status.toLowerCase()}`;

/** `V122` asks for a vendor's orders, and `I1050` for those with an item open. */
async function narrowedBy(context: Context, words: string): Promise<OrderSearch | undefined> {
  const [, letter, code = ''] = /^([VI]) *(\S+)$/.exec(words.trim().toUpperCase()) ?? [];
  if (letter === 'V' && (await vendors.find(context, code))) return { vendor: code };
  return letter === 'I' && (await items.find(context, code)) ? { item: code } : undefined;
}

export const orderOffer = (statuses?: readonly OrderStatus[]): Offer => ({
  noun: 'order',
  async *search(context, words) {
    const narrowed = await narrowedBy(context, words);
    async function* offered() {
      for await (const order of findOrders(context, { ...narrowed, statuses })) {
        const vendor = await vendors.get(context, order.vendor);
        yield { ...order, words: `${shownDate(context, order.date)} ${describeOrder(order)}, ${vendor.name}` };
      }
    }
    const offer = documentOffer<Order & { words: string }>({
      noun: 'order',
      numberOf: ({ order }) => order,
      describe: ({ words }) => words,
      offered,
    });
    yield* offer.search(context, narrowed ? '' : words);
  },
});

const anyOrder = documentField<Order>({
  noun: 'order',
  get: getOrder,
  numberOf: ({ order }) => order,
  describe: describeOrder,
  offered: () => [],
});

/** Any order may be typed, but the look-up offers only those at some stages. */
export const orderField =
  (statuses?: readonly OrderStatus[]): FieldMaker<Order> =>
  (options) => ({
    ...anyOrder(options),
    hint: "The order's number. V122 lists a vendor's orders, and I1050 those with an item open.",
    offer: orderOffer(statuses),
  });

export const receiptField = (posted?: 0 | 1): FieldMaker<Receipt> =>
  documentField<Receipt>({
    noun: 'receipt',
    get: getReceipt,
    numberOf: ({ receipt }) => receipt,
    describe: ({ vendor, order }) => `${vendor} order ${order}`,
    offered: (context) => findReceipts(context, { posted }),
  });

export const sparePriceColumn: Column = { ...priceColumn, spare: true };
