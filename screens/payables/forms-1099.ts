import {
  errors1099,
  filingRows,
  forms1099,
  notePrinted,
  payments1099,
  recipients1099,
} from '../../src/books/payables/amounts-1099.ts';
import { choice, forms, inData, listing, report, whole } from '../../src/dsl/index.ts';
import { masked } from '../../src/values/check-digits.ts';
import { refuse, refuseAll } from '../../src/values/refusal.ts';

const BOXES = {
  nec: { kind: 'sum', label: 'NEC', blankZero: true },
  rents: { kind: 'sum', blankZero: true },
  royalties: { kind: 'sum', blankZero: true },
} as const;

const STYLES = {
  check: 'Totals by vendor, with what is missing',
  detail: 'Each payment',
  forms: "The recipients' copies",
  filing: 'The rows to file, to export as CSV',
};

export default report({
  help: "Reports a calendar year's cash payments by 1099 box: as a check list, in detail, as forms, or as rows for filing.",
  fields: {
    year: whole({
      min: 2000,
      max: 2199,
      width: 4,
      help: 'The calendar year in which the payments were made.',
      default: ({ today }) => Number(today.slice(0, 4)) - (today.slice(5) < '07' ? 1 : 0),
    }),
    style: choice(STYLES, { default: 'check', help: 'Check, detail, forms or filing.' }),
  },
  async list(context, { year, style }) {
    const heading = [`Calendar year ${year}`];
    if (style === 'detail') {
      return listing({
        heading,
        columns: {
          vendor: inData('code'),
          number: 'code',
          date: 'date',
          voucher: 'code',
          invoice: 'text',
          cash: { kind: 'sum', label: 'Paid' },
          ...BOXES,
        },
        rows: payments1099(context, year),
        group: ({ vendor, name }) => `${vendor} ${name}`,
      });
    }
    const recipients = await recipients1099(context, year);
    const reported = recipients.filter((recipient) => recipient.reported.length > 0);
    const errors = await errors1099(context, recipients);
    const afterwards = (writing: typeof context) => notePrinted(writing, year, reported);
    if (style === 'forms') {
      if (reported.length === 0) refuse('empty', `No vendor reached a threshold in ${year}.`, 'year');
      for (const message of errors) context.warn('1099-incomplete', message);
      return forms('1099', await forms1099(context, year, reported), { afterwards });
    }
    if (style === 'filing') {
      refuseAll(errors.map((message) => ({ code: '1099-incomplete', message })));
      return listing({
        heading,
        columns: {
          year: 'code',
          payer_tax_id: 'code',
          payer: 'text',
          vendor: 'code',
          tax_id: 'code',
          name: 'text',
          address: 'text',
          address_2: 'text',
          city: 'text',
          state: 'code',
          postal_code: 'code',
          country: 'code',
          ...BOXES,
          corrected: 'flag',
        },
        rows: await filingRows(context, year, reported),
        afterwards,
      });
    }
    return listing({
      heading,
      columns: { vendor: 'code', name: 'text', tax_id: 'code', ...BOXES, form: 'flag', corrected: 'flag' },
      rows: recipients.map(({ vendor: { vendor, name, tax_id }, ...row }) => ({
        ...row,
        vendor,
        name,
        tax_id: tax_id && masked(tax_id),
        form: row.reported.length > 0,
      })),
      closing: () => errors.map((label) => ({ caption: 'note', label })),
      totals: () => ({ errors }),
    });
  },
});
