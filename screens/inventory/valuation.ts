import { warehouses } from '../../src/books/inventory/files.ts';
import { selectsAll } from '../../src/books/inventory/selection.ts';
import { valuationProof, valuedPools } from '../../src/books/inventory/valuation.ts';
import { sideBySide, type ValuationRow, valuationRows } from '../../src/books/inventory/valuation-rows.ts';
import { shownDate } from '../../src/books/system/context.ts';
import { date, flag, inData, listing, report } from '../../src/dsl/index.ts';
import { type Decimal, fromCents, sumOf, toCents, ZERO } from '../../src/values/decimal.ts';
import { asOf } from '../ledger/fields.ts';
import {
  byField,
  COST,
  costly,
  costsField,
  itemLink,
  poolColumns,
  poolGroup,
  selectionFields,
  selectionHeading,
  selectionOf,
  showsCosts,
  warehouseColumn,
} from './report-fields.ts';

const note = (label: string, value: Decimal) => ({ caption: 'note', label, value: toCents(value) }) as const;

export default report({
  help: 'Values the stock as it stood at the end of any day, and proves it against the inventory accounts.',
  fields: {
    as_of: asOf(),
    ...selectionFields,
    by: byField,
    costs: costsField,
    layers: flag({ rare: true, help: 'Y lists each cost layer, or each lot that has its own cost.' }),
    since: date({ optional: true, rare: true, help: 'A second date, to show the change from.' }),
    side_by_side: flag({ rare: true, help: 'Y gives each item one line, with a column for each warehouse.' }),
    negative_only: flag({ rare: true, help: 'Y lists only what is below zero.' }),
  },
  rules: {
    since: { when: ({ layers }) => !layers },
    side_by_side: { when: ({ layers, since }) => !layers && since === null },
  },
  async list(context, input) {
    const { as_of, layers, since, side_by_side, negative_only } = input;
    const selection = selectionOf(input);
    const costs = showsCosts(context, input);
    const pools = valuedPools(context, { ...selection, byItem: side_by_side }, as_of, since);
    const byWarehouse = new Map<string, bigint>();
    async function* rows(): AsyncGenerator<ValuationRow[]> {
      const all = side_by_side
        ? sideBySide(pools, warehouseColumn)
        : valuationRows(context, pools, layers ? as_of : undefined);
      for await (const batch of all) {
        const chosen = negative_only ? batch.filter(({ negative }) => negative) : batch;
        for (const { warehouse, value } of chosen)
          byWarehouse.set(warehouse, BigInt(value) + (byWarehouse.get(warehouse) ?? 0n));
        yield chosen;
      }
    }
    const sides = (side_by_side ? await warehouses.all(context) : []).map(({ warehouse }) => [
      warehouseColumn(warehouse),
      { kind: 'decimal', label: warehouse },
    ]);
    const proof = costs && selectsAll(selection) && !negative_only ? await valuationProof(context, as_of) : undefined;
    const ledger = proof && sumOf(proof, (account) => account.ledger);
    return listing<ValuationRow>({
      heading: [
        `As of ${shownDate(context, as_of)}${since ? `, with the change since ${shownDate(context, since)}` : ''}`,
        selectionHeading(selection),
      ],
      columns: {
        ...poolColumns,
        warehouse: !side_by_side && poolColumns.warehouse,
        unit: 'code',
        layer: layers && 'code',
        ...(Object.fromEntries(sides) as object),
        old_quantity: since !== null && { kind: 'decimal', label: 'Was' },
        quantity: 'decimal',
        cost: costly(costs, COST),
        old_value: costly(costs && since !== null, 'sum'),
        value: costly(costs, 'sum'),
        change: costly(costs && since !== null, 'sum'),
        flag: { kind: 'code', label: '' },
        negative: inData('flag'),
      },
      rows: rows(),
      group: side_by_side ? ({ group }) => `${input.by} ${group}` : poolGroup(selection),
      drill: itemLink,
      closing: ({ value = ZERO }) => [
        ...(costs && !side_by_side && byWarehouse.size > 1
          ? [...byWarehouse].map(([warehouse, sum]) => note(`Warehouse ${warehouse}`, fromCents(sum)))
          : []),
        ...(proof ?? []).flatMap((own) => [
          note(`Stock in account ${own.account}`, own.stock),
          note(`Ledger account ${own.account}`, own.ledger),
        ]),
        ...(ledger ? [note('Difference', value.minus(ledger))] : []),
      ],
      totals: ({ value = ZERO }) => ({ ledger, difference: ledger && value.minus(ledger), accounts: proof }),
    });
  },
});
