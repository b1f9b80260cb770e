import { laterRates, saveLaterRates, TAX_RATE_PLACES, taxCodes } from '../../src/books/ledger/tax-codes.ts';
import { active, code, date, decimalMaker, flag, listOf, master, text } from '../../src/dsl/index.ts';
import { coding } from './fields.ts';

const taxRate = decimalMaker('percent', TAX_RATE_PLACES, 8, { min: 0, max: 99.9999 });

export default master({
  help: 'Keeps the sales and use tax codes. The lines give later rates, each from its date.',
  file: taxCodes,
  fields: {
    tax_code: code(),
    description: text(),
    rate: taxRate({ label: 'Rate %', help: 'The percentage until the first date in the lines.' }),
    account: coding({
      optional: true,
      departmentLater: true,
      rare: true,
      help: 'Where its sales tax is owed, before any posting rule.',
    }),
    tax_freight: flag({ rare: true, help: 'Y if it taxes freight.' }),
    exempt_classes: listOf(code(), { optional: true, rare: true, help: 'The item classes that it does not tax.' }),
    active: active(),
  },
  lines: {
    from: date({ help: 'The day on which a later rate starts. Blank ends the lines.' }),
    rate: taxRate({ label: 'Rate %' }),
  },
  linesOptional: true,
  load: async (context, { tax_code }) => ({ lines: await laterRates(context, tax_code) }),
  saved: (context, { tax_code }, _, { lines }) => saveLaterRates(context, tax_code, lines),
});
