import { afterSavingCompany, checkCompanyRemovable, companies, companyCode } from '../../src/books/system/companies.ts';
import { may, requireEverywhere } from '../../src/books/system/rights.ts';
import { active, checked, choice, date, master, text } from '../../src/dsl/index.ts';
import { parseTaxId } from '../../src/values/check-digits.ts';
import { refuse } from '../../src/values/refusal.ts';
import { address, addressRules } from './fields.ts';

const currencyCode = (typed: string): string =>
  /^[A-Za-z]{3}$/.test(typed)
    ? typed.toUpperCase()
    : refuse('invalid', `"${typed}" is not a currency. Type three letters, such as USD.`);

const rare = { optional: true, rare: true } as const;

export default master({
  help: 'Keeps the companies, each with its own books. Set Up a Company then gives a new one its chart.',
  file: companies,
  fields: {
    company: checked(2, 'A code from 01 to 99.', companyCode)(),
    name: text(),
    ...address,
    phone: text({ optional: true, width: 20 }),
    tax_id: checked(11, 'Nine digits, such as 12-3456789.', parseTaxId)({ optional: true, masked: true }),
    currency: checked(
      3,
      'Three letters, such as USD.',
      currencyCode,
    )({ default: 'USD', help: 'The currency of its books, fixed at the first posting.' }),
    start: date({
      label: 'First day',
      default: ({ today }) => `${today.slice(0, 4)}-01-01`,
      help: 'The first day of its first fiscal year.',
    }),
    calendar: choice(
      { months: '12 months', '4-4-5': 'Quarters of 4, 4 and 5 weeks', '13x4': '13 periods of 4 weeks' },
      { default: 'months', help: 'How its year is divided: months, 4-4-5 or 13x4.' },
    ),
    active: active(),
    ship_address: text({
      ...rare,
      page: 'Shipping',
      help: 'Where goods are delivered, if not to the mailing address.',
    }),
    ship_address_2: text(rare),
    ship_city: text(rare),
    ship_state: text(rare),
    ship_postal_code: text(rare),
  },
  rules: addressRules,
  visible: async (context, { company }) => may(await context.forCompany(company), 'view'),
  async saved(context, { company }, old) {
    if (company !== context.company) await requireEverywhere(context, old ? 'change' : 'add');
    await afterSavingCompany(context, company, old);
  },
  async removing(context, company) {
    await requireEverywhere(context, 'delete');
    await checkCompanyRemovable(context, company);
  },
});
