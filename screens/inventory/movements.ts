import { registerRows } from '../../src/books/inventory/history.ts';
import { choice, code, inData, listing, listOf, report } from '../../src/dsl/index.ts';
import { dateRange, dateRangeRules, datesHeading } from '../ledger/date-range.ts';
import { rare } from '../receivables/fields.ts';
import { MOVEMENT_TYPES } from './movement-types.ts';
import {
  byField,
  COST,
  costly,
  costsField,
  poolGroup,
  selectionFields,
  selectionHeading,
  selectionOf,
  showsCosts,
} from './report-fields.ts';

export default report({
  help: 'Lists the stock movements of some dates, item by item, with the on hand before and after each.',
  fields: {
    ...dateRange,
    ...selectionFields,
    types: listOf(choice(MOVEMENT_TYPES), { optional: true, width: 24, help: 'The kinds of movement. Blank is all.' }),
    reason: code({ ...rare, help: 'Only the movements with this reason code.' }),
    document: code({ ...rare, help: 'The number of a receipt, invoice or other document.' }),
    regulated: choice(['acquisitions', 'disposals', 'both'], {
      ...rare,
      help: 'Lists regulated items only, with their parties and serial numbers.',
    }),
    by: byField,
    costs: costsField,
  },
  rules: dateRangeRules,
  list(context, input) {
    const selection = selectionOf(input);
    const costs = showsCosts(context, input);
    const regulated = input.regulated !== null;
    return listing({
      heading: [
        datesHeading(context, input),
        selectionHeading(selection),
        input.types?.join(', '),
        regulated && `Regulated items: ${input.regulated}`,
      ],
      columns: {
        movement: inData('count'),
        warehouse: inData('code'),
        item: 'code',
        date: 'date',
        type: 'code',
        reversal: inData('flag'),
        kind: inData('code'),
        document: 'code',
        party: regulated ? 'code' : inData('code'),
        lots: regulated && 'text',
        reason: { kind: 'text', spare: true },
        reference: { kind: 'text', spare: true },
        operator: { kind: 'code', label: 'By', spare: true },
        before: { kind: 'decimal', spare: true },
        quantity: 'decimal',
        after: 'decimal',
        cost: costly(costs, COST),
        value: costly(costs, 'sum'),
      },
      rows: registerRows(context, { ...input, ...selection }),
      group: poolGroup(selection),
      drill: ({ opens }) => opens,
    });
  },
});
