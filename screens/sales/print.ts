import { DOCUMENTS, numbersToPrint, PRINTING } from '../../src/books/sales/print-documents.ts';
import { choice, code, flag, forms, listOf, report } from '../../src/dsl/index.ts';
import { refuse } from '../../src/values/refusal.ts';
import { customerField, rare } from '../receivables/fields.ts';

const PRINTER_FORMS = {
  invoice: 'invoice',
  'credit-memo': 'invoice',
  void: 'invoice',
  'pick-ticket': 'pick-ticket',
  'packing-slip': 'packing-list',
  acknowledgment: 'order',
} as const;

export default report({
  help: 'Prints invoices, credit memos, voids, pick tickets, packing slips or acknowledgments. A repeat is marked REPRINT.',
  fields: {
    form: choice(DOCUMENTS, { default: 'invoice', help: 'The kind of document to print.' }),
    numbers: listOf(code(), {
      optional: true,
      most: 500,
      help: 'The invoices, releases or orders to print. Blank is all that are unprinted.',
    }),
    from: code({ ...rare, label: 'From number', help: 'The first of a range to print.' }),
    to: code({ ...rare, label: 'To number', help: 'The last of that range.' }),
    customer: customerField({ ...rare, inactiveToo: true }),
    unprinted: flag({ rare: true, label: 'Unprinted only', help: 'N takes in those already printed.' }),
  },
  rules: { unprinted: { default: ({ numbers, from, to }) => !numbers && !from && !to } },
  async list(context, { form, customer, ...wanted }) {
    const numbers = await numbersToPrint(context, form, { ...wanted, customer: customer?.customer ?? null });
    const missing = wanted.numbers?.find((number) => !numbers.includes(number));
    if (missing) refuse('not-found', `There is no ${form.replace('-', ' ')} ${missing} that can print.`, 'numbers');
    if (numbers.length === 0) refuse('empty', 'There is nothing to print.');
    async function* pages() {
      for (const number of numbers) yield* await PRINTING[form].pages(context, number);
    }
    return forms(PRINTER_FORMS[form], pages(), {
      totals: () => ({ numbers }),
      async afterwards(writing) {
        for (const number of numbers) await PRINTING[form].mark(writing, number);
      },
    });
  },
});
