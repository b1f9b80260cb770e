import { taxCodes } from '../../src/books/ledger/tax-codes.ts';
import { customers } from '../../src/books/receivables/customers.ts';
import { getItem } from '../../src/books/receivables/items.ts';
import {
  invoicesNewestFirst,
  type OrderStanding,
  ordersNewestFirst,
  releasesIn,
} from '../../src/books/sales/inquiries.ts';
import { getInvoice, type Invoice } from '../../src/books/sales/invoices.ts';
import { getOrder, type Order, visibleOrder } from '../../src/books/sales/orders.ts';
import { getRelease, RELEASE_STATUSES, type Release } from '../../src/books/sales/releases.ts';
import { type CodeUse, LOST_SALE, salesCodes } from '../../src/books/sales/settings.ts';
import { type KeyedTender, parseTenders, tendersText } from '../../src/books/sales/tenders.ts';
import { type Context, shownDate } from '../../src/books/system/context.ts';
import { choice, documentField, fieldMaker, listOf, reference } from '../../src/dsl/index.ts';
import { fromCents } from '../../src/values/decimal.ts';
import { formatMoney } from '../../src/values/format-number.ts';
import { refuse } from '../../src/values/refusal.ts';
import { reasonField } from '../inventory/fields.ts';
import { rare } from '../receivables/fields.ts';

/** Any order may be typed, but the look-up offers only those of one status. */
export const orderFieldOf = (offered: OrderStanding) =>
  documentField<Order>({
    noun: 'order',
    get: (context, number) => visibleOrder(context, number.replace(/^#/, '')),
    numberOf: ({ order }) => order,
    describe: ({ customer, po, status, hold }) =>
      `${customer} ${hold && status === 'open' ? 'held' : status}${po ? `, PO ${po}` : ''}`,
    offered: (context) => ordersNewestFirst(context, offered),
  });

export const orderField = orderFieldOf('all');

export async function visibleRelease(context: Context, number: string): Promise<Release> {
  const release = await getRelease(context, number);
  await visibleOrder(context, release.order);
  return release;
}

/** A release, with a look-up of those in some statuses. */
export const releaseField = (statuses: readonly Release['status'][], get = visibleRelease) =>
  documentField<Release & { buyer?: string }>({
    noun: 'release',
    get,
    numberOf: ({ release }) => release,
    describe: ({ status, buyer }) => `${RELEASE_STATUSES[status]}${buyer ? `, ${buyer}` : ''}`,
    async *offered(context) {
      for await (const release of releasesIn(context, statuses)) {
        const { customer, name, po } = await getOrder(context, release.order);
        const buyer = `${customer} ${name ?? (await customers.get(context, customer)).name}${po ? `, PO ${po}` : ''}`;
        yield { ...release, buyer };
      }
    },
  });

export const invoiceField = documentField<Invoice & { figures?: string }>({
  noun: 'invoice',
  get: getInvoice,
  numberOf: ({ invoice }) => invoice,
  describe: ({ sign, customer, voided, figures }) =>
    [figures, customer, sign < 0 && 'credit', voided && 'void'].filter(Boolean).join(' '),
  async *offered(context) {
    for await (const invoice of invoicesNewestFirst(context)) {
      const total = formatMoney(fromCents((await getItem(context, invoice.invoice)).total));
      yield { ...invoice, figures: `${shownDate(context, invoice.date)} ${total.padStart(12)} ` };
    }
  },
});

export const codeField = (use: CodeUse, help: string) =>
  reference(salesCodes(use), {
    ...rare,
    help,
    check: (code) => code.use === use || refuse('invalid', `${code.code} is a ${code.use}. Choose a ${use}.`),
  });

export const taxCodesField = () =>
  listOf(reference(taxCodes), { ...rare, most: 3, width: 14, help: 'One to three tax codes.' });
export const taxCodesText = (codes: readonly { tax_code: string }[] | null): string =>
  (codes ?? []).map(({ tax_code }) => tax_code).join(' ');

export const lostSaleField = () =>
  reasonField(['lost-sale'], { rare: true, default: LOST_SALE, help: 'Why what is cancelled was lost.' });

export const creditField = () =>
  choice(
    { hold: 'Put it on credit hold', authorize: 'Let it go, with the override CREDIT' },
    {
      ...rare,
      label: 'If over credit',
      help: 'What to do if the credit check fails. A script that leaves it blank is held.',
    },
  );

export const tendersField = fieldMaker<KeyedTender[]>({
  type: 'text',
  kind: 'text',
  width: 20,
  parse: parseTenders,
  text: tendersText,
  hint: 'Payment methods and amounts, such as CASH 20 CARD. One with no amount pays the rest; an amount alone is cash.',
});
