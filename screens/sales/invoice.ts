import { isTracked } from '../../src/books/inventory/items.ts';
import { lotsText } from '../../src/books/inventory/keyed-lots.ts';
import { inStockUnits } from '../../src/books/inventory/units.ts';
import { shipVias } from '../../src/books/ledger/ship-via.ts';
import { termsFile } from '../../src/books/ledger/terms.ts';
import { customers } from '../../src/books/receivables/customers.ts';
import { lotsToPick } from '../../src/books/sales/choose-lots.ts';
import type { ShippedLine } from '../../src/books/sales/confirm-shipment.ts';
import { stillToBill } from '../../src/books/sales/figure-bill.ts';
import { findOrder, getOrder, keyedIn, shownIn, visibleOrder } from '../../src/books/sales/orders.ts';
import { pickedOn, previewShipment } from '../../src/books/sales/preview-shipment.ts';
import type { Release } from '../../src/books/sales/releases.ts';
import {
  asPicked,
  checkShippable,
  releaseToShip,
  type Shipping,
  shipIfCreditPasses,
} from '../../src/books/sales/ship.ts';
import type { Context } from '../../src/books/system/context.ts';
import { entry, flag, type Input, money, percent, reference, toColumns, weight, whole } from '../../src/dsl/index.ts';
import { fromCents, ZERO } from '../../src/values/decimal.ts';
import { formatMoney } from '../../src/values/format-number.ts';
import { refuse } from '../../src/values/refusal.ts';
import { clip } from '../../src/values/width.ts';
import { costField, detail, itemField, lotsField, quantityField, unitField } from '../inventory/fields.ts';
import { postingDate } from '../ledger/fields.ts';
import { rare } from '../receivables/fields.ts';
import {
  codeField,
  creditField,
  orderField,
  releaseField,
  taxCodesField,
  taxCodesText,
  visibleRelease,
} from './fields.ts';
import { invoiceResult } from './invoice-result.ts';
import { totalsText } from './order-totals.ts';
import { invoicePrintouts } from './printouts.ts';

const releaseOrOrder = async (context: Context, number: string): Promise<Release> =>
  (await findOrder(context, number))
    ? releaseToShip(context, (await visibleOrder(context, number)).order)
    : visibleRelease(context, number);

const LOTS_SHOWN = 16;

const columns = {
  ship_via: reference(shipVias, rare),
  freight: money({ ...rare, min: 0, help: 'The freight to bill. Blank follows the order and the settings.' }),
  actual_freight: money({ rare: true, min: 0, default: ZERO, help: "The carrier's cost." }),
  charge: money({ rare: true, min: 0, help: 'A charge to bill on this shipment.' }),
  trade_discount: percent({
    rare: true,
    label: 'Discount %',
    help: 'The trade discount. Raising it takes the override PRICE.',
  }),
  discount_amount: money({ rare: true, min: 0, help: "What is left of the order's further discount." }),
  terms: reference(termsFile, { ...rare, page: 'More' }),
  picker: codeField('picker', 'Who picked it.'),
  packer: codeField('picker', 'Who packed it.'),
  weight: weight({ ...rare, help: 'Of the whole shipment. It prints on the packing slip.' }),
  cartons: whole({ ...rare, min: 1, max: 9999, help: 'How many packages left.' }),
};

const fields = {
  release: releaseField(
    ['O', 'P'],
    releaseOrOrder,
  )({
    page: 'Shipment',
    width: 10,
    check: checkShippable,
    help: 'A release, an order for its oldest, or Q for quick mode on or off.',
  }),
  order: orderField({
    optional: true,
    hidden: true,
    help: 'In place of a release: the order whose oldest release ships.',
  }),
  date: postingDate('OE', { rare: true, sticky: true }),
  ...columns,
  tax_codes: taxCodesField(),
  credit: creditField(),
  print: flag({ rare: true, sticky: true, help: 'Y prints the invoice now. Otherwise 1.2.13 does.' }),
  quick: flag({ rare: true, sticky: true, help: 'Y confirms each release as picked, from its number alone.' }),
};

const lines = {
  item: itemField({ help: 'Another item here is a substitute, and one on a new line is added.' }),
  quantity: quantityField({
    label: 'Shipped',
    help: 'What really left. A shortfall is backordered.',
    check: ({ count }) => count.lt(0) && refuse('out-of-range', 'It cannot be below zero.'),
  }),
  lots: lotsField({ ...detail, help: 'The lots or serials that left. Blank takes those that expire first.' }),
  cancel: flag({ label: 'Cancel', rare: true, help: 'Y cancels a shortfall instead of backordering it.' }),
  unit: unitField(detail),
  price: costField({ ...detail, help: 'For an added line or a substitute, a price in place of its own.' }),
  place: whole({
    optional: true,
    hidden: true,
    min: 1,
    help: 'Its place on the release, where an item is on it twice.',
  }),
};

async function shippingOf(context: Context, input: Input<typeof fields, typeof lines>): Promise<Shipping> {
  const shipped: ShippedLine[] = [];
  for (const line of input.lines)
    shipped.push({ ...line, quantity: await inStockUnits(context, line.item, line.quantity, line.unit) });
  return {
    date: input.date,
    lines: shipped,
    head: { ...toColumns(columns, input), tax_codes: taxCodesText(input.tax_codes) },
  };
}

const left = async ({ release }: { release: Release }, context: Context) =>
  stillToBill(context, await getOrder(context, release.order));

export default entry({
  help: 'Confirms what left on a release, relieves the stock and posts the invoice. Lines that are given are all that shipped.',
  fields,
  rules: {
    release: {
      default: ({ order }, context) => order && releaseToShip(context, order.order),
      beside: async ({ release, quick }, context) =>
        `${(await customers.get(context, (await getOrder(context, release.order)).customer)).name}${quick ? ' QUICK' : ''}`,
      shorthand: [
        {
          usage: 'Q',
          help: 'Turns quick mode on or off.',
          match: /^Q$/i,
          read: (_, { quick }) => ({
            set: { quick: !quick },
            go: 'stay',
            message: `Quick mode is ${quick ? 'off' : 'on'}.`,
          }),
        },
        {
          usage: 'A number',
          help: 'In quick mode, bills it at once unless lots are missing.',
          match: /^(.+)$/,
          async read([number = ''], { quick }, context) {
            if (!quick) return undefined;
            const { release } = await releaseOrOrder(context, number.toUpperCase());
            const missing = (await asPicked(context, release)).some(({ item, lots }) => isTracked(item) && !lots);
            return missing
              ? { set: { release }, message: 'Check the lots proposed, then accept.' }
              : { set: { release }, go: 'accept' };
          },
        },
      ],
    },
    ship_via: { default: ({ release }) => release.ship_via },
    terms: { default: ({ release }) => release.terms },
    tax_codes: { default: ({ release }) => release.tax_codes },
    trade_discount: { default: ({ release }) => fromCents(release.trade_discount) },
    freight: { default: async (values, context) => (await left(values, context)).freight },
    charge: { default: async (values, context) => (await left(values, context)).charge },
    discount_amount: { default: async (values, context) => (await left(values, context)).allowance },
  },
  lines,
  linesOptional: true,
  usualLines: {
    follows: ['release'],
    async lines({ release, date }, context) {
      const usual = [];
      const proposed = context.form ? await lotsToPick(context, release, date) : [];
      for (const [index, { item, unit, quantity, lots, place }] of (
        await asPicked(context, release.release)
      ).entries()) {
        usual.push({
          item: item.item,
          place,
          quantity: await keyedIn(context, item, quantity, unit),
          lots: lots ?? proposed[index],
        });
      }
      return usual;
    },
  },
  lineRules: {
    lots: { when: ({ item }) => isTracked(item), passOver: () => false },
    unit: {
      default: async ({ header, item, place }, context) =>
        (await pickedOn(context, header.release, item.item, place))?.unit ?? item.selling_unit ?? item.unit,
    },
  },
  lineShown: {
    Description: { after: 'item', value: ({ item }) => item.description },
    Picked: {
      after: 'item',
      width: 7,
      figure: true,
      async value({ header, item, place, unit }, context) {
        const picked = place && (await pickedOn(context, header.release, item.item, place));
        return picked ? shownIn(context, item, picked.quantity, unit) : '';
      },
    },
    UM: { after: 'quantity', width: 2, value: ({ unit }) => unit },
    Lots: { after: 'quantity', width: 4, value: ({ lots }) => lots && clip(lotsText(lots), LOTS_SHOWN) },
  },
  keying: { preset: true, changes: ['item', 'quantity', 'lots', 'cancel'] },
  footer: async (input, context) => [
    { label: totalsText(await previewShipment(context, input.release, await shippingOf(context, input))) },
  ],
  async accept(context, input) {
    const { release } = input;
    const record = `release ${release.release}`;
    const shipped = await shipIfCreditPasses(context, release, await shippingOf(context, input), input.credit);
    if (!shipped)
      return {
        message: `Release ${release.release} is on credit hold and was not shipped.`,
        record,
        event: 'change',
        result: { number: null, release: release.release, status: 'H' },
      };
    const { invoice, waiting, release: now } = shipped;
    const result = { release: now.release, order: now.order, status: now.status };
    if (!invoice)
      return {
        message: waiting
          ? `Release ${now.release} shipped. Its invoice waits for ${waiting}.`
          : `Nothing shipped on ${now.release}.`,
        record,
        result: { number: null, ...result },
      };
    return {
      message: `Invoice ${invoice.item} posted for ${invoice.sold_to}, ${formatMoney(fromCents(invoice.total))}.`,
      record: `invoice ${invoice.item}`,
      result: { ...invoiceResult(invoice), ...result },
      ...(input.print && (await invoicePrintouts(context, [invoice]))),
    };
  },
});
