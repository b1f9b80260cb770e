import {
  AGING_ORDERS,
  type AgedAccount,
  type Aging,
  agedAccounts,
  bucketsOf,
  limitsIn,
  passes,
  receivablesInLedger,
} from '../../src/books/receivables/aging.ts';
import { agedTotals } from '../../src/books/receivables/aging-totals.ts';
import { customers, customerTerms } from '../../src/books/receivables/customers.ts';
import { receivablesSettings } from '../../src/books/receivables/settings.ts';
import { type Context, shownDate } from '../../src/books/system/context.ts';
import { notesOn } from '../../src/books/system/notes.ts';
import { type Column, choice, flag, inData, listing, report } from '../../src/dsl/index.ts';
import { type Decimal, fromCents, ZERO } from '../../src/values/decimal.ts';
import { formatMoney } from '../../src/values/format-number.ts';
import { agingChart } from '../ledger/aging-columns.ts';
import { asOf } from '../ledger/fields.ts';
import { companiesChosen, companiesField } from '../system/companies-field.ts';
import { agingBasisField, agingFilters, agingLimitsField } from './aging-fields.ts';
import { customerField, rare } from './fields.ts';

type Row = Record<string, unknown>;

async function particularsOf(context: Context, { customer }: AgedAccount) {
  const terms = (await customerTerms(context, customer))?.terms ?? null;
  const limit = customer.credit_limit === null ? null : fromCents(customer.credit_limit);
  const words = [
    `${customer.customer} ${customer.name}`,
    customer.phone,
    terms,
    limit && `limit ${formatMoney(limit)}`,
  ];
  const { company, name, phone } = customer;
  return { company, customer: customer.customer, name, phone, terms, limit, words: words.filter(Boolean).join('  ') };
}

/** Each account's row of the summary, added up by the database. */
async function* summaryRows(context: Context, aging: Aging, groupOf: (code: string | null) => string | undefined) {
  const { company } = context;
  const termsOf = async (code: string) =>
    (await customerTerms(context, await customers.get(context, code)))?.terms ?? null;
  let usual: string | null | undefined;
  for await (const accounts of agedTotals(context, aging)) {
    const rows: Row[] = [];
    for (const account of accounts) {
      const { customer, bill_to, credit_limit, sorted_by } = account;
      if (!account.terms && !bill_to && usual === undefined) usual = await termsOf(customer);
      const terms = account.terms ?? (bill_to ? await termsOf(customer) : usual);
      rows.push({ ...account, company, terms, limit: credit_limit, group: groupOf(sorted_by) });
    }
    yield rows;
  }
}

export default report({
  help: 'Ages what the customers owed on any date, and compares it with the ledger.',
  fields: {
    as_of: asOf(),
    detail: flag({ help: 'Y lists each item.' }),
    customer: customerField(rare),
    by: choice(AGING_ORDERS, { default: 'customer', rare: true, help: 'The order, and what it is subtotalled by.' }),
    basis: agingBasisField({
      rare: true,
      default: async (context) => (await receivablesSettings.read(context)).ar_aging_basis,
    }),
    limits: agingLimitsField({
      rare: true,
      default: async (context) => (await receivablesSettings.read(context)).ar_aging_limits,
    }),
    netted: flag({
      rare: true,
      help: 'Y takes credits off the oldest buckets. N ages them by their own dates.',
    }),
    future: flag({ rare: true, help: 'Y shows what is open of the items posted later, outside the balance.' }),
    notes: flag({ rare: true, help: "Y prints each customer's notes." }),
    ...agingFilters,
    companies: companiesField(),
  },
  async list(context, input) {
    const { as_of, detail, by, basis, customer } = input;
    const aging: Aging = {
      ...input,
      limits: limitsIn(input.limits),
      customer: customer?.bill_to ?? customer?.customer,
      order: by,
    };
    const buckets = bucketsOf(aging.limits);
    const named = (amounts: readonly Decimal[]): Row =>
      Object.fromEntries(buckets.map(({ name }, at) => [name, amounts[at]]));
    const places: Context[] = [];
    for (const company of await companiesChosen(context, input.companies))
      places.push(await context.forCompany(company));

    const grouped = by !== 'customer' && by !== 'name';
    const groupOf = (there: Context, code: string | null): string | undefined =>
      [places.length > 1 && `company ${there.company}`, grouped && `${by} ${code ?? 'none'}`]
        .filter(Boolean)
        .join(', ') || undefined;
    async function* rowsOf(there: Context, account: AgedAccount): AsyncGenerator<Row> {
      const { words, ...who } = await particularsOf(there, account);
      const common = { ...who, group: groupOf(there, account.customer[by]) };
      const figures = { balance: account.balance, future: account.future, ...named(account.buckets) };
      for (const [index, item] of detail ? account.items.entries() : []) {
        // In a group, the rows name their customer instead.
        if (index === 0 && !common.group) yield { caption: 'heading', label: words };
        yield { ...common, ...item, number: item.item, date: item.document_date, ...named(item.buckets) };
      }
      yield detail ? { ...figures, caption: 'subtotal', label: `Total ${who.customer}` } : { ...common, ...figures };
      for (const note of input.notes ? await notesOn(there, there.company, `customer ${who.customer}`) : [])
        yield { caption: 'note', label: note.text };
    }
    const filtered =
      customer || input.over_days !== null || input.at_least || input.over_limit || input.credit_balances;
    const needsItems = filtered || detail || input.netted || input.future || input.notes;
    async function* rows(): AsyncGenerator<Row | Row[]> {
      for (const there of places) {
        if (!needsItems) yield* summaryRows(there, aging, (code) => groupOf(there, code));
        for await (const account of needsItems ? agedAccounts(there, aging) : [])
          if (passes(account, input)) yield* rowsOf(there, account);
      }
    }

    const isWhole = !filtered && !context.operator.salesperson;
    const ledger = isWhole ? await receivablesInLedger(places, as_of) : undefined;
    const headed = detail && !grouped && places.length === 1;
    const bucketColumns = Object.fromEntries(
      buckets.map(({ name, label }): [string, Column] => [name, { kind: 'sum', label, blankZero: true }]),
    );
    return listing<Row>({
      heading: [
        `As of ${shownDate(context, as_of)}, by ${basis.replace('-', ' ')}${input.netted ? ', credits netted' : ''}${isWhole ? '' : ', selected customers'}`,
      ],
      columns: {
        company: places.length > 1 && inData('code'),
        customer: headed ? inData('code') : 'code',
        name: detail ? inData('text') : 'text',
        phone: { kind: 'code', spare: true, dataOnly: detail },
        terms: { kind: 'code', spare: true, dataOnly: detail },
        limit: { kind: 'money', spare: true, dataOnly: detail },
        type: detail && 'code',
        number: detail && 'code',
        date: detail && { kind: 'date', spare: true },
        due_date: detail && 'date',
        age: detail && { kind: 'count', label: 'Days', spare: true },
        balance: 'sum',
        ...bucketColumns,
        future: input.future && { kind: 'sum', blankZero: true },
      },
      rows: rows(),
      group: (row) => row.group as string | undefined,
      closing: ({ balance = ZERO, ...sums }) => [
        ...(ledger
          ? ([
              { caption: 'note', label: 'Ledger', balance: ledger },
              { caption: 'note', label: 'Difference', balance: balance.minus(ledger) },
            ] as const)
          : []),
        ...agingChart(bucketColumns, sums),
      ],
      totals: ({ balance = ZERO }) => ({ ledger, difference: ledger && balance.minus(ledger) }),
    });
  },
});
