import { substitutesFor } from '../../src/books/inventory/availability.ts';
import { type Item, items } from '../../src/books/inventory/items.ts';
import { findItems, getItem } from '../../src/books/inventory/references.ts';
import { inStockUnits, parseQuantity } from '../../src/books/inventory/units.ts';
import { automaticSubstitute } from '../../src/books/sales/figure-line.ts';
import { itemsOfBase } from '../../src/books/sales/find-goods.ts';
import { priceAtMargin, pricingUnitCost } from '../../src/books/sales/pricing.ts';
import { salesCodes } from '../../src/books/sales/settings.ts';
import type { Context } from '../../src/books/system/context.ts';
import { requireRight } from '../../src/books/system/rights.ts';
import type { Meaning, Rules, Shorthand, Values } from '../../src/dsl/index.ts';
import { parseNumber } from '../../src/values/parse-number.ts';
import { problemsOf, refuse } from '../../src/values/refusal.ts';
import { lineRules } from './order-line-rules.ts';
import type { Line, LineScope } from './order-lines.ts';

type Scope = LineScope & { index: number };

const word = (usage: string, help: string, match: RegExp, read: Shorthand<Scope>['read']): Shorthand<Scope> => ({
  usage,
  help,
  match,
  read,
});

const OTHER_FIELDS = ['price', 'ship', 'discount_percent', 'warehouse', 'due', 'lots', 'taxable', 'comment'];

/** `9.5`, `L3`, `-5`, `M30` or `=` as the fields that it sets. */
async function pricing(typed: string, item: Item, { warehouse }: Scope, context: Context): Promise<Values> {
  const [, letter = '', figure = ''] = /^([LM=-]?)(.*)$/.exec(typed.toUpperCase()) ?? [];
  if (letter === '=') return { price: undefined, level: undefined, discount_percent: undefined };
  if (letter === '-') return { discount_percent: figure };
  if (letter === 'L') return { price: undefined, level: figure };
  if (letter !== 'M') return { price: typed };
  requireRight(context, 'SEE-COST');
  const cost = await pricingUnitCost(context, item, warehouse.warehouse);
  return cost.isZero()
    ? refuse('invalid', `${item.item} has no cost to take a margin on. Type a price.`)
    : { price: priceAtMargin(cost, parseNumber(figure, 2)) };
}

/** A quantity with its unit set apart, and the substitute if one takes the line by itself. */
async function ordering(typed: string, item: Item, line: Scope, context: Context): Promise<Meaning & { set: Values }> {
  if (/^\d{8,}$/.test(typed)) refuse('not-found', `${typed} is no bar code on file, and too large for a quantity.`);
  const keyed = parseQuantity(typed);
  const set =
    keyed.unit && keyed.loose.isZero() ? { quantity: keyed.count.toFixed(), unit: keyed.unit } : { quantity: typed };
  const quantity = await inStockUnits(context, item, keyed, line.typed.unit ?? item.selling_unit);
  const other =
    !line.line && (await automaticSubstitute(context, line.header.customer, item, line.warehouse.warehouse, quantity));
  if (!other) return { set };
  return {
    set: { item: other, quantity: quantity.toFixed(), unit: other.unit, substitute_for: item.item },
    message: `${item.item} is short, so ${other.item} is sent in its place.`,
  };
}

const previous = ({ above }: Scope): Line => above.at(-1) ?? refuse('not-found', 'There is no line before this one.');

const atItem = [
  word('/?', 'Lists these commands.', /^\/\?$/, () => ({ go: 'help' })),
  word('END', 'Ends the lines, as Enter alone does.', /^END$/i, () => ({ go: 'end' })),
  word('*', 'Repeats the last line, asking only its due date.', /^\*$/, (_, line) => {
    const {
      line: _number,
      price_typed,
      price,
      lots: _lots,
      ...last
    } = line.alike(previous(line).item?.item ?? '').at(-1) ?? previous(line);
    return { set: { ...last, price: price_typed ? price : undefined }, ask: ['due'], go: 'done' };
  }),
  word('/3, /3.2', 'Changes line 3, or its lots.', /^\/(\d+)(\.\d+)?$/, ([number, lot]) => ({
    line: Number(number) - 1,
    ask: lot ? ['lots'] : undefined,
    go: 'stay',
  })),
  word('/D3', 'Deletes line 3.', /^\/D *(\d+)$/i, ([number]) => ({ line: Number(number) - 1, go: 'drop' })),
  word('/T words', 'A text line.', /^\/T(?: +(.+))?$/i, ([words]) =>
    words ? { set: { comment: words }, go: 'done' } : { ask: ['comment', 'print_on'], go: 'done' },
  ),
  word(
    '/C words',
    'A comment on the last line.',
    /^\/C(?: +(.+))?$/i,
    ([words], line) =>
      previous(line) && {
        line: line.index - 1,
        go: 'stay',
        ...(words ? { set: { comment: words } } : { ask: ['comment', 'print_on'] }),
      },
  ),
  word('/M code', 'A stored message.', /^\/M +(\S+)$/i, async ([code = ''], _, context) => {
    const { description, line_2, line_3, line_4, line_5 } = await salesCodes().getActive(context, code.toUpperCase());
    return { set: { comment: [description, line_2, line_3, line_4, line_5].filter(Boolean).join(' | ') }, go: 'done' };
  }),
  word(
    '/S, /S item',
    "Puts the last line's first substitute in stock, or the one named, in its place.",
    /^\/S(?: +(\S+))?$/i,
    async ([named], line, context) => {
      const { item, warehouse } = previous(line);
      if (!line.header.customer.substitutes)
        refuse('invalid', `${line.header.customer.customer} takes no substitutes.`);
      const other =
        named ??
        (item &&
          (await substitutesFor(context, item, warehouse.warehouse)).find(({ available }) => available?.gt(0))?.number);
      return other
        ? { line: line.index - 1, set: { item: other, price: undefined, substitute_for: item?.item }, go: 'stay' }
        : refuse('not-found', 'No substitute is in stock.');
    },
  ),
  word('/N', 'Adds a special item to the file, and sells it.', /^\/N$/i, () => ({
    open: { program: 'in.item', input: { special_order: true }, take: 'item' },
  })),
  word('/I', 'Prices and stock, and back.', /^\/I$/i, (_, { header, above }) => ({
    open: {
      program: 'oe.price-inquiry',
      input: { customer: header.customer.customer, item: above.at(-1)?.item?.item },
    },
  })),
  word('/L', 'Logs a lost sale.', /^\/L$/i, (_, { header }) => ({
    open: {
      program: 'oe.lost-sale',
      input: { customer: header.customer.customer, warehouse: header.ship_from.warehouse },
    },
  })),
  word('/H', 'Goes through the heading.', /^\/H$/i, () => ({ go: 'header' })),
  word('/X', 'Abandons the entry, after asking.', /^\/X$/i, () => ({ go: 'leave' })),
  word(
    'GLOVE,2CS,-5',
    'A whole line: item, quantity and any price.',
    /^([^,/][^,]*),([^,]+)(?:,([^,]+))?$/,
    async ([name = '', quantity = '', price], line, context) => {
      const item = await getItem(context, name.trim(), line.header.customer.customer);
      const { set, message } = await ordering(quantity.trim(), item, line, context);
      return {
        set: { item: item.item, ...set, ...(price && !message && (await pricing(price.trim(), item, line, context))) },
        message,
        go: 'done',
      };
    },
  ),
  word('Their number', "The customer's own number for an item.", /^(.+)$/, async ([name = ''], { header }, context) => {
    if (await items.find(context, items.tidy(name))) return undefined;
    const [hit, another] = await findItems(context, name, header.customer.customer);
    return hit && !another ? { set: { item: hit.item.item } } : undefined;
  }),
];

const atQuantity = [
  word('0', 'Drops the line.', /^0$/, () => ({ go: 'drop' })),
  word('12+', 'Then asks for the price and the other fields.', /^(.+)\+$/, async ([quantity = ''], line, context) => ({
    ...(line.item && (await ordering(quantity, line.item, line, context))),
    ask: OTHER_FIELDS,
    go: 'done',
  })),
  word(
    'A bar code',
    'Gives this line one, and starts the next with that item.',
    /^(.+)$/,
    async ([typed = ''], line, context) => {
      if (!line.item) return undefined;
      const isQuantity = !/^\d{8,}$/.test(typed) && (await problemsOf(() => parseQuantity(typed))).length === 0;
      const [scanned] = isQuantity ? [] : await findItems(context, typed, line.header.customer.customer);
      if (!scanned) return ordering(typed, line.item, line, context);
      await items.getActive(context, scanned.item.item);
      return {
        ...(await ordering('1', line.item, line, context)),
        go: 'done',
        next: { set: { item: scanned.item.item }, at: 'quantity' },
      };
    },
  ),
];

const atPrice = word(
  'L3, -5, M30, =',
  'Level 3; 5% off; a 30% margin; the usual price again.',
  /^([LM=-].*)$/i,
  async ([typed = ''], line, context) =>
    line.item ? { set: await pricing(typed, line.item, line, context) } : undefined,
);

/** The line rules, with all that can be typed in place of an item, a quantity or a price. */
export const keyingRules = {
  ...lineRules,
  item: {
    ...lineRules.item,
    shorthand: atItem,
    replacers: [
      {
        usage: '/G *',
        help: 'Asks a quantity for each size or color of a base code; Enter skips one. They share quantity breaks.',
        lines: async (_, base, context) =>
          (await itemsOfBase(context, base.trim().toUpperCase())).map((item) => ({ item, pool: base.trim() })),
      },
    ],
  },
  quantity: { ...lineRules.quantity, shorthand: atQuantity },
  price: { ...lineRules.price, shorthand: [atPrice] },
} satisfies Rules<Line, LineScope>;
