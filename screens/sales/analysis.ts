import { classes, warehouses } from '../../src/books/inventory/files.ts';
import { items } from '../../src/books/inventory/items.ts';
import { vendors } from '../../src/books/payables/vendors.ts';
import { customers } from '../../src/books/receivables/customers.ts';
import { salespeople } from '../../src/books/receivables/salespeople.ts';
import {
  type Analysed,
  analyse,
  GROUPING_NAMES,
  type Grouping,
  salesByFirst,
  withProfits,
} from '../../src/books/sales/analysis.ts';
import { salesCodes, salesSettings } from '../../src/books/sales/settings.ts';
import type { Context } from '../../src/books/system/context.ts';
import { choice, flag, inData, listing, listOf, report, type Values, whole } from '../../src/dsl/index.ts';
import { barChart } from '../../src/values/bars.ts';
import { seesCost } from '../inventory/fields.ts';
import { dateRange, dateRangeRules, datesHeading } from '../ledger/date-range.ts';

async function nameOf(context: Context, grouping: Grouping | undefined, code = ''): Promise<string | undefined> {
  if (grouping === 'customer') return (await customers.find(context, code))?.name;
  if (!code && (grouping === 'item' || grouping === 'item-class')) return 'Billed in receivables';
  if (grouping === 'item') return (await items.find(context, code))?.description;
  if (grouping === 'item-class') return (await classes.find(context, code))?.description;
  if (grouping === 'vendor') return (await vendors.find(context, code))?.name;
  if (grouping === 'warehouse') return (await warehouses.find(context, code))?.name;
  if (grouping === 'source') return (await salesCodes().find(context, code))?.description;
  return grouping === 'salesperson' ? (await salespeople.find(context, code))?.name : undefined;
}

const MOST_BARS = 10;

/** Every period in its order, or the largest of any other grouping. */
function chartOf(groups: readonly Analysed[], first: Grouping | undefined): ReturnType<typeof barChart> {
  const parts = salesByFirst(groups).map(([key, sales]) => [key || 'None', sales] as const);
  if (first === 'period') return parts.length > 1 ? barChart('Sales by period', parts) : [];
  const largest = parts.filter(([, sales]) => !sales.isZero()).sort(([, a], [, b]) => b.comparedTo(a));
  const title = `Sales by ${first?.replace('-', ' ')}${largest.length > MOST_BARS ? `, the top ${MOST_BARS}` : ''}`;
  return largest.length > 1 ? barChart(title, largest.slice(0, MOST_BARS)) : [];
}

export default report({
  help: 'Adds up posted sales by up to three groupings, beside the year before. Credits and voids subtract on their own dates.',
  fields: {
    ...dateRange,
    by: listOf(choice(GROUPING_NAMES), { default: 'customer', most: 3, help: 'One to three groupings.' }),
    ranked: flag({ help: 'Y puts the largest sales first, with their share.' }),
    top: whole({ optional: true, rare: true, min: 1, help: 'Only so many of the largest.' }),
  },
  rules: dateRangeRules,
  async list(context, input) {
    const { by, top } = input;
    const ranked = input.ranked || top !== null;
    const groups = withProfits(await analyse(context, input, by));
    const chart = chartOf(groups, by[0]);
    if (ranked) groups.sort((a, b) => b.sales.comparedTo(a.sales));
    const names = by.map((name) => name.replace('-', '_'));
    const rows: Values[] = [];
    for (const { keys, ...group } of groups.slice(0, top ?? undefined)) {
      rows.push({
        ...Object.fromEntries(names.map((name, at) => [name, keys[at] || null])),
        ...group,
        name: await nameOf(context, by.at(-1), keys.at(-1)),
      });
    }
    const costs = seesCost(context);
    return listing<Values>({
      heading: [`${datesHeading(context, input)}, and the year before`, top !== null && `Top ${top}`],
      columns: {
        ...Object.fromEntries(names.map((name) => [name, 'code'] as const)),
        name: rows.some(({ name }) => name) ? 'text' : inData('text'),
        units: { kind: 'decimal', blankZero: true },
        sales: 'sum',
        share: ranked && { kind: 'decimal', places: 1, label: 'Share %' },
        cost: costs && { kind: 'sum', spare: true },
        profit: costs && 'sum',
        margin: costs && { kind: 'decimal', places: 2, label: 'Margin %' },
        co_op: (await salesSettings.read(context)).co_op_percent > 0 && { kind: 'sum', label: 'Co-op' },
        prior_units: inData('decimal'),
        prior_sales: 'sum',
        prior_cost: costs && inData('money'),
        prior_profit: costs && { kind: 'sum', spare: true },
        prior_margin: costs && { kind: 'decimal', places: 2, label: 'Prior %', spare: true },
      },
      rows,
      closing: () => chart,
      group: (row) => (by.length > 1 && !ranked ? `${by[0]} ${row[names[0] ?? ''] ?? 'none'}` : undefined),
    });
  },
});
