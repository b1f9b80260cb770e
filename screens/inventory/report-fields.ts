import { COST_PLACES } from '../../src/books/inventory/figures.ts';
import { classes, warehouses } from '../../src/books/inventory/files.ts';
import type { Selection } from '../../src/books/inventory/selection.ts';
import { vendors } from '../../src/books/payables/vendors.ts';
import type { Context } from '../../src/books/system/context.ts';
import { type Column, choice, flag, inData, reference, type ValuesOf } from '../../src/dsl/index.ts';
import { itemField, seesCost } from './fields.ts';

/** Which pools a report takes. */
export const selectionFields = {
  warehouse: reference(warehouses, { optional: true, width: 4, help: 'Blank is all of them.' }),
  item: itemField({ optional: true, rare: true }),
  class: reference(classes, { optional: true, rare: true }),
  vendor: reference(vendors, { optional: true, rare: true }),
};

export const byField = choice(['class', 'vendor'], { default: 'class', rare: true, label: 'Subtotal by' });

export const costsField = flag({
  default: true,
  rare: true,
  help: 'N leaves costs and values off. They take the right SEE-COST.',
});

export const showsCosts = (context: Context, { costs }: { costs: boolean }): boolean => costs && seesCost(context);

export const costly = (shown: boolean, column: Column): Column | false => shown && column;

export const COST = { kind: 'decimal', places: COST_PLACES } as const;

export const quantityColumn = (label: string) => ({ kind: 'decimal', label, blankZero: true }) as const;

export const selectionOf = (input: Partial<ValuesOf<typeof selectionFields>> & Pick<Selection, 'by'>) => ({
  warehouse: input.warehouse?.warehouse,
  item: input.item?.item,
  class: input.class?.class,
  vendor: input.vendor?.vendor,
  by: input.by,
});

export function selectionHeading({ by: _, ...selection }: Selection): string {
  const chosen = Object.entries(selection).flatMap(([name, code]) => (code ? `${name} ${code}` : []));
  return chosen.length > 0 ? `Only ${chosen.join(', ')}` : '';
}

/** The first columns of a report whose groups name the warehouse and the class or vendor. */
export const poolColumns = {
  warehouse: inData('code'),
  class: inData('code'),
  vendor: inData('code'),
  item: 'code',
  description: 'text',
} as const;

export const poolGroup =
  ({ by = 'class' }: Selection) =>
  ({ warehouse, group }: { warehouse: string; group: string }): string =>
    `${warehouse}, ${group ? `${by} ${group}` : `no ${by}`}`;

export const itemLink = ({ item }: { item: string }) => ({ program: 'in.status', input: { item } });

/** The name of a warehouse's own column. */
export const warehouseColumn = (warehouse: string): string => `in_${warehouse.toLowerCase()}`;
