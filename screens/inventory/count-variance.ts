import { type CountedLine, countedLines } from '../../src/books/inventory/count-lines.ts';
import { type Count, poolsInNoCount } from '../../src/books/inventory/counts.ts';
import type { Selection } from '../../src/books/inventory/selection.ts';
import { type Context, shownDate } from '../../src/books/system/context.ts';
import { choice, inData, type Listing, listing, report } from '../../src/dsl/index.ts';
import { countField, countUnderWay } from './document-fields.ts';
import {
  COST,
  costly,
  costsField,
  poolColumns,
  poolGroup,
  selectionFields,
  selectionOf,
  showsCosts,
} from './report-fields.ts';

const SHOWS = {
  differences: ({ difference }: CountedLine) => difference !== null && !difference.isZero(),
  all: () => true,
  counted: ({ counted }: CountedLine) => counted !== null,
  uncounted: ({ counted }: CountedLine) => counted === null,
};

export function varianceListing(
  context: Context,
  counts: readonly Count[],
  show: (line: CountedLine) => boolean,
  costs: boolean,
  selection?: Selection,
): Listing {
  async function* rows() {
    for (const count of counts) {
      for await (const line of countedLines(context, count, [], selection))
        if (show(line)) yield { ...line, count: count.count, ticket: line.line };
    }
  }
  return listing({
    heading: counts.map(
      ({ count, warehouse, date, status }) =>
        `Count ${count} of ${warehouse} on ${shownDate(context, date)}, ${status}`,
    ),
    columns: {
      count: inData('code'),
      ticket: 'count',
      item: 'code',
      description: 'text',
      lot: 'code',
      bin: inData('code'),
      book: 'decimal',
      counted: 'decimal',
      difference: { kind: 'decimal', label: 'Diff' },
      cost: costly(costs, { ...COST, dataOnly: true }),
      value: costly(costs, 'sum'),
    },
    rows: rows(),
    group: ({ count }) => (counts.length > 1 ? `count ${count}` : undefined),
  });
}

const inNoCount = ({ show }: { show: string }): boolean => show === 'no-count';

export default report({
  help: 'Compares what was counted with the books. It also lists what is still uncounted, or is in no open count.',
  fields: {
    count: countField(
      'frozen',
      'posted',
      'cancelled',
    )({ optional: true, help: 'Blank to list the items that are in no open count.' }),
    show: choice(['all', 'differences', 'counted', 'uncounted', 'no-count'], {
      help: 'All, differences, counted, uncounted or no-count. The last lists the items in no open count.',
    }),
    ...selectionFields,
    costs: costsField,
  },
  rules: {
    show: { default: ({ count }) => (count ? 'all' : 'no-count') },
    count: { ...countUnderWay, needed: (input) => !inNoCount(input) },
    warehouse: { when: inNoCount },
  },
  list(context, input) {
    const { count, show } = input;
    const selection = selectionOf(input);
    if (count && show !== 'no-count')
      return varianceListing(context, [count], SHOWS[show], showsCosts(context, input), selection);
    return listing({
      heading: ['Items in no open count'],
      columns: { ...poolColumns, bin: 'code', rank: 'code', last_counted: 'date' },
      rows: poolsInNoCount(context, { ...selection, warehouse: selection.warehouse ?? count?.warehouse }),
      group: poolGroup(selection),
    });
  },
});
