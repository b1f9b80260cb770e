import type { Header } from '../../src/books/inventory/documents.ts';
import { formatQuantity, fromQuantity } from '../../src/books/inventory/figures.ts';
import { items } from '../../src/books/inventory/items.ts';
import { checkOutcome, parcelOfTag, settleTag } from '../../src/books/inventory/tags.ts';
import { vendors } from '../../src/books/payables/vendors.ts';
import type { Context } from '../../src/books/system/context.ts';
import { choice, entry, money, reference } from '../../src/dsl/index.ts';
import type { Decimal } from '../../src/values/decimal.ts';
import { refuse } from '../../src/values/refusal.ts';
import { postingDate } from '../ledger/fields.ts';
import { openHeaderField } from './document-fields.ts';
import { binField, lotsField, seesCost, stockQuantity } from './fields.ts';

const openOn = async (context: Context, tag: Header): Promise<Decimal> =>
  fromQuantity((await parcelOfTag(context, tag)).open_quantity);

const forCredit = { when: ({ outcome }: { outcome: string }) => outcome === 'credit' };

export default entry({
  help: 'Settles all or part of a defect tag. It is finalized when nothing is open.',
  fields: {
    tag: openHeaderField('tag')({
      check: async (tag, context) =>
        (await openOn(context, tag)).gt(0) || refuse('not-open', `Tag ${tag.number} is finalized.`),
    }),
    date: postingDate('IN'),
    outcome: choice(
      {
        restock: 'Back to stock: sound, repaired or replaced',
        scrap: 'Thrown away',
        credit: 'The vendor credits it',
        'hand-back': 'Back to the customer who owns it',
      },
      {
        help: 'Restock, scrap, credit or hand-back. A vendor credits; a customer is handed back its own.',
        also: { 'vendor credit': 'credit', repair: 'restock', replacement: 'restock' },
      },
    ),
    quantity: stockQuantity({ help: 'Enter takes all that is open, in stock units.' }),
    credit: money({ min: 0.01, aliases: ['Amount'], help: 'What the vendor will credit.' }),
    vendor: reference(vendors),
    lot: lotsField({ optional: true, rare: true, label: 'Lot or serial', help: 'Blank takes them in order.' }),
    bin: binField({ optional: true, rare: true }),
  },
  rules: {
    tag: {
      async beside({ tag }, context) {
        const { item } = await parcelOfTag(context, tag);
        return `${item}, ${formatQuantity(await openOn(context, tag))} open`;
      },
    },
    outcome: { check: (outcome, { tag }, context) => checkOutcome(context, tag, outcome) },
    quantity: { default: ({ tag }, context) => openOn(context, tag) },
    credit: forCredit,
    vendor: {
      ...forCredit,
      default: async ({ tag, outcome }, context) =>
        outcome === 'credit'
          ? (tag.vendor ?? (await items.get(context, (await parcelOfTag(context, tag)).item)).vendor)
          : null,
    },
    bin: { when: ({ outcome }) => outcome === 'restock' },
  },
  async accept(context, input) {
    const { number } = input.tag;
    const figures = await settleTag(context, { ...input, vendor: input.vendor?.vendor ?? null });
    const open = await openOn(context, input.tag);
    return {
      message: `Tag ${number} ${open.isZero() ? 'finalized' : `settled in part, ${formatQuantity(open)} still open`}.`,
      record: `tag ${number}`,
      result: { number, open_quantity: open.toFixed(), finalized: open.isZero(), ...(seesCost(context) && figures) },
    };
  },
});
