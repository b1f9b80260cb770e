import { documentLink } from '../../src/books/inventory/documents.ts';
import { parcelsAsOf } from '../../src/books/inventory/parcel-reports.ts';
import { selectsAll } from '../../src/books/inventory/selection.ts';
import { TAG_SOURCES } from '../../src/books/inventory/tag-form.ts';
import { shownDate } from '../../src/books/system/context.ts';
import { choice, code, date, listing, listOf, report } from '../../src/dsl/index.ts';
import { asOf } from '../ledger/fields.ts';
import { headerField } from './document-fields.ts';
import { reasonField } from './fields.ts';
import { openValueProof } from './ledger-proof.ts';
import { costly, costsField, selectionFields, selectionHeading, selectionOf, showsCosts } from './report-fields.ts';

const ORDERS = { tag: 'number', item: 'item', defect: 'reason' } as const;
const optional = { optional: true } as const;

const byTag = { when: ({ by }: { by: string }) => by === 'tag' };
const notByTag = { when: ({ by }: { by: string }) => by !== 'tag' };

export default report({
  help: 'Lists defect tags as they stood at the end of any day: by tag, by item or by defect code.',
  fields: {
    by: choice(['tag', 'item', 'defect'], { default: 'tag', also: { code: 'defect', 'defect code': 'defect' } }),
    as_of: asOf(),
    status: choice(['all', 'finalized', 'unfinalized'], {
      default: 'all',
      help: 'All, finalized or unfinalized. A tag is finalized when nothing is open.',
    }),
    sources: listOf(choice(TAG_SOURCES), {
      default: 'V C A',
      width: 6,
      help: 'Any of V faulty as delivered, C from customers and A any other.',
    }),
    from_tag: headerField('tag')(optional),
    to_tag: headerField('tag')(optional),
    defect: reasonField(['defect'], { optional: true, help: 'Blank is all defect codes.' }),
    from_item: code(optional),
    to_item: code(optional),
    from: date({ optional: true, label: 'From date' }),
    to: date({ optional: true, label: 'To date' }),
    ...selectionFields,
    warehouse: { ...selectionFields.warehouse, rare: true },
    costs: costsField,
  },
  rules: {
    from_tag: byTag,
    to_tag: byTag,
    defect: { when: ({ by }) => by === 'defect' },
    from_item: notByTag,
    to_item: notByTag,
    from: notByTag,
    to: notByTag,
  },
  async list(context, { by, from_tag, to_tag, defect, ...input }) {
    const { as_of, status, sources, from_item, to_item, from, to } = input;
    const selection = selectionOf(input);
    const costs = showsCosts(context, input);
    const ranges = {
      from_item,
      to_item,
      from,
      to,
      from_sequence: from_tag?.sequence,
      to_sequence: to_tag?.sequence,
      reason: defect?.reason,
    };
    const open = status === 'all' ? undefined : status === 'unfinalized';
    const whole =
      selectsAll(selection) && open !== false && sources.length === 3 && !Object.values(ranges).some(Boolean);
    return listing({
      heading: [
        `By ${by}, as of ${shownDate(context, as_of)}: ${status} tags, source ${sources.join(' ')}`,
        selectionHeading(selection),
      ],
      columns: {
        number: { kind: 'code', label: 'Tag' },
        date: 'date',
        item: 'code',
        reason: { kind: 'code', label: 'Code' },
        source: { kind: 'code', label: 'Src' },
        party: 'code',
        quantity: 'decimal',
        value: costly(costs, 'sum'),
        open_quantity: { kind: 'decimal', label: 'Open' },
        open_value: costly(costs, 'sum'),
        outcome: 'text',
      },
      rows: parcelsAsOf(context, 'tag', { ...selection, ...ranges, as_of, sources, open, order: ORDERS[by] }),
      group: ({ item, description, reason }) =>
        ({ tag: undefined, item: `${item} ${description}`, defect: `defect ${reason}` })[by],
      drill: ({ number }) => documentLink('tag', number),
      ...(costs && whole && (await openValueProof(context, 'defective', as_of))),
    });
  },
});
