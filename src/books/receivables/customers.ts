import { insertAll, type Row } from '../../store/tables.ts';
import type { IsoDate } from '../../values/date.ts';
import { refuse } from '../../values/refusal.ts';
import type { Coding } from '../ledger/coding.ts';
import { accountFor } from '../ledger/posting-rules.ts';
import { defaultTerms, type Terms, termsFile } from '../ledger/terms.ts';
import { codeFile, type TableFile } from '../system/code-file.ts';
import { addressLines } from '../system/companies.ts';
import type { Context } from '../system/context.ts';
import { nextCount } from '../system/counter.ts';
import { ownAccountOf } from './codes.ts';

export type Customer = Row<'ar_customer'>;
export type Place = Pick<Customer, 'name' | 'address' | 'address_2' | 'city' | 'state' | 'postal_code' | 'country'>;

export interface Licence {
  licence: string;
  expires: IsoDate | null;
}

/** An operator who is tied to a salesperson sees only that one's customers and the house accounts. */
export const maySee = ({ operator }: Context, { salesperson }: Pick<Customer, 'salesperson'>): boolean =>
  !operator.salesperson || !salesperson || salesperson === operator.salesperson;

export const customers: TableFile<'ar_customer'> = codeFile({
  table: 'ar_customer',
  key: 'customer',
  name: 'name',
  noun: 'customer',
  program: 'ar.customer',
  hidden: async (context, customer) => !maySee(context, customer),
});

export const allCustomers = ({ db, company }: Context) =>
  db.selectFrom('ar_customer').selectAll().where('company', '=', company);

/** The codes of the customers that this operator may see, for a report to select by. */
export function visibleCustomers({ db, company, operator: { salesperson } }: Context) {
  const all = db.selectFrom('ar_customer as seen').select('seen.customer').where('seen.company', '=', company);
  if (!salesperson) return all;
  return all.where((where) => where('seen.salesperson', 'is', null).or('seen.salesperson', '=', salesperson));
}

export async function visibleCustomer(context: Context, code: string): Promise<Customer> {
  const customer = await customers.get(context, code);
  if (!maySee(context, customer))
    refuse('not-permitted', `${context.operator.operator} may not open customer ${code}.`);
  return customer;
}

/** The code of its `billedAccount`. */
export const accountCodeOf = ({ bill_to, customer }: Customer): string => bill_to ?? customer;

/** The account that owes for what a customer buys: its bill-to, or else its own. */
export const billedAccount = async (context: Context, customer: Customer): Promise<Customer> =>
  customer.bill_to ? customers.get(context, customer.bill_to) : customer;

export async function customerTerms(context: Context, customer: Customer): Promise<Terms | null> {
  const code = customer.terms ?? (await billedAccount(context, customer)).terms ?? (await defaultTerms(context));
  return code ? termsFile.get(context, code) : null;
}

export const controlAccountOf = (context: Context, customer: Customer, warehouse?: string | null): Promise<Coding> =>
  accountFor(context, 'receivables', { own: ownAccountOf(customer), customer_type: customer.customer_type, warehouse });

/** A name and address as they go on an envelope. */
export const envelopeLines = (place: Place & { mailing_name?: string | null }): string[] => [
  place.mailing_name ?? place.name,
  ...addressLines(place),
  ...(place.country === 'US' ? [] : [place.country]),
];

const FIRST_NUMBER = 10_000;

export async function nextCustomerNumber(context: Context): Promise<string> {
  for (;;) {
    const code = String(FIRST_NUMBER + (await nextCount(context, 'customer')));
    if (!(await customers.find(context, code))) return code;
  }
}

export const licencesOf = ({ db, company }: Context, customer: string): Promise<Licence[]> =>
  db
    .selectFrom('ar_licence')
    .select(['licence', 'expires'])
    .where((where) => where.and({ company, customer }))
    .orderBy('line')
    .execute();

export async function saveLicences(context: Context, customer: string, licences: readonly Licence[]): Promise<void> {
  const { db, company } = context;
  if ((await licencesOf(context, customer)).length > 0) {
    await db
      .deleteFrom('ar_licence')
      .where((where) => where.and({ company, customer }))
      .execute();
  }
  const rows = licences.map(({ licence, expires }, index) => ({
    company,
    customer,
    line: index + 1,
    licence,
    expires,
  }));
  await insertAll(db, 'ar_licence', rows);
}

export const phoneKey = (phone: string | null): string | null => phone?.replace(/\D/g, '').slice(-7) || null;

/** Those found by the words of their code and name, then by the start of their ZIP or by their phone. */
export async function* searchCustomers(context: Context, words: string): AsyncGenerator<Customer> {
  const isNumber = /^[\d ().-]{3,}$/.test(words);
  const found = new Set<string>();
  for await (const customer of customers.each(context, words)) {
    if (isNumber) found.add(customer.customer);
    if (maySee(context, customer)) yield customer;
  }
  if (!isNumber) return;
  const inZip = allCustomers(context).where('postal_code', '>=', words).where('postal_code', '<', `${words}~`);
  for (const query of [allCustomers(context).where('phone_key', '=', phoneKey(words)), inZip]) {
    for await (const customer of query.orderBy('customer').stream()) {
      if (!found.has(customer.customer) && maySee(context, customer)) yield customer;
    }
  }
}
