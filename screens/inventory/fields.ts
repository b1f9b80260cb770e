import { checkBin, eachBin } from '../../src/books/inventory/bins.ts';
import { COST_PLACES, FINE_PLACES, formatPrice, QUANTITY_PLACES } from '../../src/books/inventory/figures.ts';
import {
  type Reason,
  type ReasonUse,
  reasonsFor,
  units,
  usualWarehouse,
  type Warehouse,
  warehouses,
} from '../../src/books/inventory/files.ts';
import { checkStocked, type Item, items, successorOf } from '../../src/books/inventory/items.ts';
import { type KeyedLot, lotsText, parseLots } from '../../src/books/inventory/keyed-lots.ts';
import { getItem, offeredItems } from '../../src/books/inventory/references.ts';
import { type KeyedQuantity, LENGTH_CODE, parseQuantity, quantityText } from '../../src/books/inventory/units.ts';
import type { Context } from '../../src/books/system/context.ts';
import {
  code,
  decimalMaker,
  type Field,
  type FieldMaker,
  type FieldOptions,
  fieldMaker,
  type Offer,
  offerFrom,
  reference,
} from '../../src/dsl/index.ts';
import { groupDigits } from '../../src/values/format-number.ts';
import { refuse } from '../../src/values/refusal.ts';
import { listed, matchesWords } from '../../src/values/text.ts';

export const detail = { optional: true, detail: true } as const;

export const priceColumn = { kind: 'decimal', places: COST_PLACES } as const;

const itemOffer: Offer = {
  ...offerFrom(items),
  async *search(context, words) {
    for await (const { item, description } of offeredItems(context, words))
      yield { code: item.item, name: description };
  },
};

/** An item by its number, bar code or a cross reference. Its value is the record. */
export const itemField: FieldMaker<Item> = fieldMaker<Item>({
  type: 'reference',
  kind: 'code',
  width: 12,
  hint: "An item's number, bar code or cross reference.",
  offer: itemOffer,
  text: ({ item }) => item,
  beside: ({ description }) => description,
  async parse(typed, context, fresh) {
    const item = await getItem(context, typed);
    return fresh ? items.getActive(context, item.item) : item;
  },
});

/** An item field's `check`: offers the end of a superseded item's chain, and lets the operator keep the old one. */
export async function offerSuccessor(item: Item, context: Context): Promise<void> {
  const successor = await successorOf(context, item);
  if (successor)
    context.warn('superseded', `${item.item} is superseded by ${successor.item}. Key that instead, or go on.`);
}

/** An item that has stock. */
export const stockItemField: FieldMaker<Item> = (options) =>
  itemField({
    check(item, context) {
      checkStocked(item);
      return offerSuccessor(item, context);
    },
    ...options,
  });

/** A warehouse: the operator's or the company's by default. */
export const warehouseField: FieldMaker<Warehouse> = (options) =>
  reference(warehouses, { width: 4, default: usualWarehouse, ...options });

/** A quantity that may name its unit. `inStockUnits` converts it. */
export const quantityField: FieldMaker<KeyedQuantity> = fieldMaker<KeyedQuantity>({
  type: 'quantity',
  kind: 'decimal',
  width: 9,
  places: QUANTITY_PLACES,
  hint: 'A number with up to 3 decimals. 3CS is three cases, and 3CS+5 adds five loose.',
  parse: parseQuantity,
  text: quantityText,
  show: (keyed) => groupDigits(quantityText(keyed)),
});

/** A plain number of stock units. */
export const stockQuantity = decimalMaker('quantity', QUANTITY_PLACES, 10);

const plainCost = decimalMaker('price', COST_PLACES, 10, { min: 0 });

/** A cost or a price of one unit. */
export const costField: typeof plainCost = (options) => ({
  ...plainCost(options),
  show: formatPrice,
});

export const factorField = decimalMaker('factor', FINE_PLACES, 10, { min: 0.000001 });

/** The unit that a line is keyed in, or a length code. Its value is the code; `factorOf` says if the item has it. */
export const unitField: FieldMaker<string> = fieldMaker<string>({
  type: 'reference',
  kind: 'code',
  width: 4,
  hint: 'The code of a unit, or L1000 for pieces of 1,000 stock units each.',
  offer: offerFrom(units),
  text: String,
  async parse(typed, context, fresh) {
    const unit = units.tidy(typed);
    return LENGTH_CODE.test(unit) ? unit : (await units[fresh ? 'getActive' : 'get'](context, unit)).unit;
  },
});

/** The lots or serial numbers of a line. */
export const lotsField: FieldMaker<KeyedLot[]> = fieldMaker<KeyedLot[]>({
  type: 'lots',
  kind: 'text',
  width: 20,
  hint: 'One number, several as L7:5 L8:3, or a run as A100..A120. Quantities are stock units, and @B-12 adds a bin.',
  parse: parseLots,
  text: lotsText,
});

const binOffer = (only?: string): Offer => ({
  noun: 'bin',
  async *search(context, words) {
    for await (const { bin, warehouse, description, active } of eachBin(context)) {
      const name = `${warehouse} ${description ?? ''}`;
      if (active && warehouse === (only ?? warehouse) && matchesWords(`${bin} ${name}`, words))
        yield { code: bin, name };
    }
  },
});

/** A bin's code. `binRule` checks it against the form's warehouse. */
export const binField: FieldMaker<string> = (options) => ({
  ...code({ width: 8, ...options }),
  hint: 'The code of a bin in that warehouse.',
  offer: binOffer(),
});

/** Holds a line's bin and its look-up to a warehouse that the header names. */
export const binRule = <Header>(warehouseOf: (header: Header) => string) => ({
  check: (bin: string, { header }: { header: Header }, context: Context) => checkBin(context, warehouseOf(header), bin),
  offer: ({ header }: { header: Header }) => binOffer(warehouseOf(header)),
});

/** A reason code of one of some uses. */
export function reasonField<const Optional extends boolean = false>(
  uses: readonly ReasonUse[],
  options: FieldOptions<Reason, Optional> = {},
): Field<Reason, NoInfer<Optional>> {
  const check = ({ reason, use }: Reason): unknown =>
    uses.includes(use) || refuse('invalid', `Reason ${reason} is for use as ${use}. Choose one for ${listed(uses)}.`);
  return reference(reasonsFor(uses), { check, ...options });
}

export const seesCost = (context: Context): boolean => context.rights.holds('SEE-COST');
