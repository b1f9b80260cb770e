import { inStockUnits } from '../../src/books/inventory/units.ts';
import { loseInquiry } from '../../src/books/sales/lost-sales.ts';
import { ANYONE } from '../../src/books/sales/pricing.ts';
import { entry } from '../../src/dsl/index.ts';
import { itemField, quantityField, warehouseField } from '../inventory/fields.ts';
import { customerField, rare } from '../receivables/fields.ts';
import { lostSaleField } from './fields.ts';

export default entry({
  help: 'Logs a sale that was lost before it became an order line.',
  needs: 'add',
  fields: {
    item: itemField(),
    quantity: quantityField({ default: '1' }),
    reason: { ...lostSaleField(), rare: false },
    customer: customerField(rare),
    warehouse: warehouseField({ rare: true }),
  },
  async accept(context, { item, customer, reason, warehouse: { warehouse }, ...input }) {
    const quantity = await inStockUnits(context, item, input.quantity, item.selling_unit);
    const buyer = { customer: customer ?? ANYONE, warehouse, date: context.today };
    const value = await loseInquiry(context, buyer, item, quantity, reason.reason);
    return {
      message: `Lost sale of ${item.item} logged.`,
      record: `item ${item.item}`,
      event: 'add',
      result: { value },
    };
  },
});
