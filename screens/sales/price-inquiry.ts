import { availabilityOf } from '../../src/books/inventory/availability.ts';
import { formatQuantity } from '../../src/books/inventory/figures.ts';
import { stockOfItem } from '../../src/books/inventory/stock.ts';
import { inStockUnits, quantityText } from '../../src/books/inventory/units.ts';
import { pricesToCompare } from '../../src/books/sales/price-inquiry.ts';
import { ANYONE, sourceLetter } from '../../src/books/sales/pricing.ts';
import { date, inquiry, listing, today } from '../../src/dsl/index.ts';
import { itemField, priceColumn, quantityField, seesCost, warehouseField } from '../inventory/fields.ts';
import { customerField } from '../receivables/fields.ts';

export default inquiry({
  help: 'Shows each price that could apply, which one wins, what the customer last paid, and the stock in each warehouse.',
  fields: {
    item: itemField(),
    customer: customerField({ optional: true, inactiveToo: true }),
    quantity: quantityField({ default: '1', help: 'How many, which decides the quantity break.' }),
    warehouse: warehouseField({ rare: true }),
    date: date({ rare: true, default: today, help: 'The day whose prices are shown.' }),
  },
  commands: [
    {
      usage: 'LOST',
      help: 'Logs a lost sale.',
      run: ({ values: { item, customer, quantity, warehouse } }) => ({
        open: {
          program: 'oe.lost-sale',
          input: {
            item: item.item,
            quantity: quantityText(quantity),
            customer: customer?.customer,
            warehouse: warehouse.warehouse,
          },
        },
      }),
    },
  ],
  async list(context, { item, customer, quantity, warehouse: { warehouse }, date }) {
    const units = await inStockUnits(context, item, quantity, item.selling_unit);
    const { rows, winner } = await pricesToCompare(
      context,
      { customer: customer ?? ANYONE, warehouse, date },
      item,
      units,
    );
    const heading: string[] = [];
    for (const stock of await stockOfItem(context, item.item)) {
      const { onHand, inPick, backordered, available, onOrder } = await availabilityOf(context, item, stock.warehouse);
      const figures = Object.entries({
        'on hand': onHand,
        'in pick': inPick,
        'B/O': backordered,
        available,
        'on order': onOrder,
      });
      heading.push(
        `${stock.warehouse}: ${figures.map(([label, figure]) => `${label} ${formatQuantity(figure)}`).join(', ')}`,
      );
    }
    return listing({
      heading,
      prompt: 'LOST LOGS A LOST SALE, O FOR OPTIONS',
      columns: {
        basis: 'text',
        price: { ...priceColumn, label: `Per ${item.pricing_unit ?? item.unit}` },
        margin: seesCost(context) && { kind: 'decimal', places: 2, label: 'Margin %' },
        wins: 'flag',
      },
      rows,
      totals: () => ({ price: winner?.price.toFixed() ?? null, source: winner ? sourceLetter(winner) : null }),
    });
  },
});
