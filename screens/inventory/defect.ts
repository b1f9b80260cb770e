import { getDocument } from '../../src/books/inventory/documents.ts';
import { isTracked } from '../../src/books/inventory/items.ts';
import { TAG_SOURCES, tagForm } from '../../src/books/inventory/tag-form.ts';
import { postTag, type TagSource } from '../../src/books/inventory/tags.ts';
import { vendors } from '../../src/books/payables/vendors.ts';
import { choice, code, entry, reference, text } from '../../src/dsl/index.ts';
import { postingDate } from '../ledger/fields.ts';
import { customerField } from '../receivables/fields.ts';
import { reverses } from './document-fields.ts';
import { binField, itemField, lotsField, quantityField, reasonField, warehouseField } from './fields.ts';
import { posted } from './goods-lines.ts';

const from =
  (wanted: TagSource) =>
  ({ source }: { source: TagSource }) =>
    source === wanted;

export default entry({
  help: "Sets faulty goods apart under a numbered tag, and prints it. Goods from a customer are the customer's own unless a credit memo is named.",
  fields: {
    warehouse: warehouseField({ sticky: true }),
    date: postingDate('IN'),
    source: choice(TAG_SOURCES, { default: 'A', help: 'V faulty as delivered, C from a customer, A any other.' }),
    item: itemField(),
    quantity: quantityField(),
    lot: lotsField({ optional: true, label: 'Lot or serial' }),
    defect: reasonField(['defect'], {
      aliases: ['Reason', 'Defect code'],
      help: 'The defect code, from 3.6.6 Reason Codes.',
    }),
    vendor: reference(vendors, { optional: true }),
    receipt: code({ optional: true, help: 'The receipt that they came in on, whose cost they take first.' }),
    customer: customerField({ optional: true }),
    credit_memo: code({ optional: true, help: 'The credit memo that credited them without restocking them.' }),
    reference: text({ optional: true, width: 20, help: 'Any note, such as what is wrong.' }),
    bin: binField({ optional: true, rare: true }),
  },
  rules: {
    source: { beside: ({ source }) => TAG_SOURCES[source] },
    lot: { when: ({ item }) => isTracked(item) },
    vendor: { needed: from('V'), passOver: (values) => !from('V')(values) },
    receipt: { when: from('V') },
    customer: { when: from('C'), needed: from('C') },
    credit_memo: { when: from('C') },
    bin: { when: (values) => !from('C')(values) },
  },
  commands: [reverses('tag', 'in.defect-reverse')],
  async accept(context, { warehouse, defect, vendor, customer, ...input }) {
    const codes = {
      warehouse: warehouse.warehouse,
      defect: defect.reason,
      vendor: vendor?.vendor ?? null,
      customer: customer?.customer ?? null,
    };
    const done = await postTag(context, { ...input, ...codes, unit: null });
    const pages = await tagForm(context, await getDocument(context, 'tag', done.number));
    return { ...posted(context, 'Tag', done), print: [{ title: `Defect tag ${done.number}`, form: 'label', pages }] };
  },
});
