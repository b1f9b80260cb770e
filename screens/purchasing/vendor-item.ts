import { formatPrice, quantityOrNull } from '../../src/books/inventory/figures.ts';
import { factorOf } from '../../src/books/inventory/units.ts';
import { vendors } from '../../src/books/payables/vendors.ts';
import { lastPrice, orderUnitOf } from '../../src/books/purchasing/prices.ts';
import {
  allVendorItems,
  breaksOf,
  findVendorItem,
  removeVendorItem,
  saveVendorItem,
} from '../../src/books/purchasing/vendor-items.ts';
import { shownDate } from '../../src/books/system/context.ts';
import { customMaster, date, days, reference, textUpTo } from '../../src/dsl/index.ts';
import { costField, itemField, stockQuantity, unitField } from '../inventory/fields.ts';

export default customMaster({
  help: 'Keeps what a vendor calls an item, the units it sells it in, and its prices. Each line is a price from a quantity upward.',
  fields: {
    vendor: reference(vendors, { sticky: true }),
    item: itemField(),
    part: textUpTo(40)({
      optional: true,
      width: 16,
      label: 'Part #',
      help: "The vendor's own number. It prints on orders.",
    }),
    unit: unitField({ optional: true, label: 'Order unit', help: "Blank takes the item's buying unit." }),
    price_unit: unitField({ optional: true, help: 'The unit that prices are for. Blank takes the order unit.' }),
    minimum: stockQuantity({ optional: true, min: 0, help: 'In order units. Ordering less draws a warning.' }),
    multiple: stockQuantity({ optional: true, min: 0, help: 'In order units. Ordering off it draws a warning.' }),
    lead_days: days({ optional: true, help: "Blank takes the vendor's." }),
  },
  lines: {
    price: costField({ help: 'For one price unit.' }),
    quantity: stockQuantity({
      label: 'Break',
      aliases: ['Quantity'],
      default: '0',
      min: 0,
      help: 'The least number of order units that gets it.',
    }),
    from_date: date({
      optional: true,
      label: 'From',
      help: 'The lines with the latest from-date that has come are the list in force.',
    }),
    to_date: date({ optional: true, label: 'To', help: 'Its last day, if it has one.' }),
  },
  linesOptional: true,
  rules: {
    unit: { check: (unit, { item }, context) => factorOf(context, item, unit) },
    price_unit: { check: (unit, { item }, context) => factorOf(context, item, unit) },
  },
  lineRules: {
    from_date: { suggest: ({ above }) => above.at(-1)?.from_date },
    to_date: { suggest: ({ above }) => above.at(-1)?.to_date },
  },
  shown: {
    'Last bought': {
      after: 'lead_days',
      async value({ vendor, item }, context) {
        const date = (await findVendorItem(context, vendor.vendor, item.item))?.last_date;
        return date && shownDate(context, date);
      },
    },
    'Last price': {
      after: 'lead_days',
      async value({ vendor: { vendor }, item, unit, price_unit }, context) {
        const price = await lastPrice(context, { vendor, item, price_unit: price_unit ?? orderUnitOf(item, { unit }) });
        return price && formatPrice(price);
      },
    },
  },
  kept: {
    noun: 'vendor item',
    key: ['vendor', 'item'],
    all: (context) =>
      allVendorItems(context).clearSelect().select(['vendor', 'item']).orderBy('vendor').orderBy('item').stream(),
    async load(context, { vendor: { vendor }, item: { item } }) {
      const found = await findVendorItem(context, vendor, item);
      if (!found) return undefined;
      const [minimum, multiple] = [found.minimum, found.multiple].map(quantityOrNull);
      return { ...found, minimum, multiple, lines: await breaksOf(context, vendor, item) };
    },
    remove: (context, { vendor, item }) => removeVendorItem(context, vendor.vendor, item.item),
  },
  save: (context, input) => saveVendorItem(context, input.vendor.vendor, input.item, input),
});
