import { stockStatus } from '../../src/books/inventory/stock-status.ts';
import { flag, listing, report } from '../../src/dsl/index.ts';
import { dateRange, dateRangeRules, datesHeading } from '../ledger/date-range.ts';
import { priceColumn } from './fields.ts';
import {
  byField,
  COST,
  costly,
  costsField,
  poolColumns,
  poolGroup,
  quantityColumn,
  selectionFields,
  selectionHeading,
  selectionOf,
  showsCosts,
} from './report-fields.ts';

export default report({
  help: 'Shows how each item got from its opening to its closing quantity, with what is now on order and backordered.',
  fields: {
    ...dateRange,
    ...selectionFields,
    usage: flag({ rare: true, help: 'Y adds the usage of the twelve months to the last date.' }),
    prices: flag({ rare: true, help: 'Y adds the list price and the replacement cost.' }),
    by: byField,
    costs: costsField,
  },
  rules: dateRangeRules,
  list(context, input) {
    const selection = selectionOf(input);
    return listing({
      heading: [datesHeading(context, input), selectionHeading(selection)],
      columns: {
        ...poolColumns,
        opening: 'decimal',
        received: quantityColumn('Received'),
        sold: quantityColumn('Sold'),
        returned: quantityColumn('Return'),
        transferred: quantityColumn('Transfer'),
        adjusted: quantityColumn('Adjust'),
        closing: 'decimal',
        on_order: { ...quantityColumn('On order'), spare: true },
        backordered: { ...quantityColumn('B/O'), spare: true },
        year_sales: { ...quantityColumn('Year sold'), spare: true },
        usage: input.usage && quantityColumn('Usage'),
        price: input.prices && priceColumn,
        replacement_cost: costly(input.prices && showsCosts(context, input), { ...COST, label: 'Repl cost' }),
      },
      rows: stockStatus(context, selection, input),
      group: poolGroup(selection),
    });
  },
});
