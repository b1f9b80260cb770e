import { creditFigures } from '../../src/books/receivables/credit.ts';
import type { Customer } from '../../src/books/receivables/customers.ts';
import { customerFigures, itemsOfCustomer } from '../../src/books/receivables/history.ts';
import { itemLink } from '../../src/books/receivables/items.ts';
import { shownDate } from '../../src/books/system/context.ts';
import { choice, date, inData, inquiry, listing } from '../../src/dsl/index.ts';
import type { Decimal } from '../../src/values/decimal.ts';
import { formatMoney } from '../../src/values/format-number.ts';
import { customerField, rare } from './fields.ts';

const shows = (usage: string, show: string) => ({
  usage,
  help: `Shows ${show} items.`,
  run: () => ({ set: { show } }),
});

const opens = (usage: string, help: string, program: string, more = {}) => ({
  usage,
  help,
  run: ({ values }: { values: { customer: Customer } }) => ({
    open: { program, input: { customer: values.customer.customer, ...more } },
  }),
});

const line = (...parts: (string | false | 0 | null)[]): string => parts.filter(Boolean).join('  ');

export default inquiry({
  help: "Shows a customer's balance, credit and history, and its items. A number opens an item, with all that has been posted to it.",
  fields: {
    customer: customerField(),
    show: choice(['open', 'paid', 'all'], { default: 'open', rare: true }),
    from: date({ ...rare, help: 'Leaves out items dated before this.' }),
  },
  commands: [
    shows('OPEN', 'open'),
    shows('PAID', 'paid'),
    shows('ALL', 'all'),
    opens('P', 'Its payments.', 'ar.receipts'),
    opens('O', 'Its open orders.', 'oe.order-inquiry'),
    opens('A', 'Its aging.', 'ar.aging', { detail: true }),
    opens('S', 'Its statement.', 'ar.statement', { record: false, zero_balances: true, print_credits: true }),
  ],
  async list(context, { customer, show, from }) {
    const { account, limit, balance, orders, available, hold } = await creditFigures(context, customer, context.today);
    const figures = await customerFigures(context, customer.customer, account.customer);
    const { period, year, prior_year, average_days, returned_checks } = figures;
    const dated = (last: { date: string; amount: Decimal } | null): string =>
      last ? `${shownDate(context, last.date)} ${formatMoney(last.amount)}` : 'never';
    const seesCost = context.rights.holds('SEE-COST');
    async function* rows() {
      for await (const item of itemsOfCustomer(context, customer, { show, from }))
        yield { ...item, mark: item.disputed ? '*' : null, number: item.item, date: item.document_date };
    }
    return listing({
      heading: [
        line(
          `Balance ${formatMoney(balance)}`,
          !orders.isZero() && `Orders ${formatMoney(orders)}`,
          limit && `Limit ${formatMoney(limit)}`,
          available && `Available ${formatMoney(available)}`,
        ),
        line(
          hold && 'ON CREDIT HOLD',
          account.customer !== customer.customer && `Billed to ${account.customer}`,
          account.contact_date && `Call on ${shownDate(context, account.contact_date)}`,
          returned_checks && `Returned checks ${returned_checks}`,
        ),
        line(
          `Last paid ${dated(figures.last_payment)}`,
          average_days !== null && `Pays in ${average_days} days`,
          `High ${formatMoney(figures.high_balance)}`,
        ),
        line(
          `Last sale ${dated(figures.last_sale)}`,
          `Period ${formatMoney(period.sales)}`,
          `Year ${formatMoney(year.sales)}`,
          `Prior ${formatMoney(prior_year.sales)}`,
        ),
      ],
      prompt: 'OPEN, PAID, ALL, P PAYMENTS, O ORDERS, A AGING',
      columns: {
        type: { kind: 'code', label: 'Typ' },
        number: 'code',
        mark: { kind: 'code', label: '' },
        date: 'date',
        due_date: inData('date'),
        po: inData('text'),
        disputed: inData('flag'),
        original: 'sum',
        paid: { kind: 'sum', blankZero: true },
        adjusted: { kind: 'sum', blankZero: true },
        open: 'sum',
        days_late: { kind: 'count', label: 'Late', blankZero: true },
      },
      rows: rows(),
      totals() {
        const sold = Object.entries({ period, year, prior_year }).map(([name, sums]) => [
          name,
          seesCost ? sums : { sales: sums.sales },
        ]);
        return { ...figures, ...Object.fromEntries(sold), balance, limit, orders, available, hold };
      },
      drill: ({ number }) => itemLink(number),
      commands: [
        {
          word: 'DISP',
          help: 'Marks the item as disputed, shown by *, or clears the mark.',
          run: ({ number, disputed }) => ({
            perform: { program: 'ar.dispute', input: { invoice: number, disputed: !disputed } },
          }),
        },
      ],
    });
  },
});
