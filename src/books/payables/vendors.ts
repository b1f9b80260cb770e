import { exists, insertAll, type NewRow, type Row, upsert } from '../../store/tables.ts';
import type { Awaitable } from '../../values/awaitable.ts';
import { addDays } from '../../values/date.ts';
import { refuse } from '../../values/refusal.ts';
import { defaultBank } from '../banking/bank-accounts.ts';
import type { Coding } from '../ledger/coding.ts';
import { defaultTerms } from '../ledger/terms.ts';
import { audit } from '../system/audit.ts';
import { codeFile, type TableFile } from '../system/code-file.ts';
import { addressLines } from '../system/companies.ts';
import type { Context } from '../system/context.ts';
import { nextCount } from '../system/counter.ts';
import type { Party } from './forms/page.ts';

export type Vendor = Row<'ap_vendor'>;
type VendorTerms = Omit<Row<'ap_vendor_terms'>, 'company' | 'vendor'>;
type VendorAddress = Omit<Row<'ap_vendor_address'>, 'vendor' | 'line'>;
export type Payee = Pick<Vendor, 'name' | 'address' | 'address_2' | 'city' | 'state' | 'postal_code' | 'country'>;

/** Keyed on a voucher in place of a vendor's code, makes a one-time vendor. */
export const ONE_TIME = 'Z';
const ONE_TIME_DAYS = 62;
const MOST_SHIP_TOS = 999;

async function isSpent({ db, today }: Context, { vendor, one_time }: Vendor): Promise<boolean> {
  if (!one_time) return false;
  const open = db.selectFrom('ap_voucher').select('voucher').where('vendor', '=', vendor).where('open', '<>', 0);
  const paid = db.selectFrom('ap_payment').select('payment').where('vendor', '=', vendor);
  return (
    !(await exists(open)) &&
    (await exists(paid)) &&
    !(await exists(paid.where('date', '>', addDays(today, -ONE_TIME_DAYS))))
  );
}

export const vendors: TableFile<'ap_vendor'> = codeFile({
  table: 'ap_vendor',
  key: 'vendor',
  name: 'name',
  noun: 'vendor',
  program: 'ap.vendor',
  shared: true,
  hidden: isSpent,
});

/** What this company has set for the vendor itself. */
export const ownTermsOf = ({ db, connection, company }: Context, vendor: string): Awaitable<VendorTerms> =>
  connection.remember('ap_vendor_terms', `${company} ${vendor}`, async () => {
    const own = db.selectFrom('ap_vendor_terms').select(['terms', 'bank', 'method', 'pay_hold', 'always_discount']);
    const row = await own.where((where) => where.and({ company, vendor })).executeTakeFirst();
    return row ?? { terms: null, bank: null, method: 'C', pay_hold: 0, always_discount: 0 };
  });

/** As `ownTermsOf`, with the company's defaults where the vendor names none. */
export async function termsOf(context: Context, vendor: string): Promise<VendorTerms> {
  const own = await ownTermsOf(context, vendor);
  return { ...own, terms: own.terms ?? (await defaultTerms(context)), bank: own.bank ?? (await defaultBank(context)) };
}

export const saveVendorTerms = (
  { db, company }: Context,
  vendor: string,
  terms: Omit<NewRow<'ap_vendor_terms'>, 'company' | 'vendor'>,
): Promise<void> => upsert(db, 'ap_vendor_terms', ['company', 'vendor'], { company, vendor, ...terms });

export const defaultAccountsOf = ({ db, company }: Context, vendor: string): Promise<Coding[]> =>
  db
    .selectFrom('ap_vendor_account')
    .select(['account', 'department'])
    .where((where) => where.and({ company, vendor }))
    .orderBy('line')
    .execute();

export async function saveDefaultAccounts(
  { db, company }: Context,
  vendor: string,
  codings: readonly Coding[],
): Promise<void> {
  await db
    .deleteFrom('ap_vendor_account')
    .where((where) => where.and({ company, vendor }))
    .execute();
  await insertAll(
    db,
    'ap_vendor_account',
    codings.map(({ account, department }, index) => ({ company, vendor, line: index + 1, account, department })),
  );
}

export const addressesOf = ({ db }: Context, vendor: string): Promise<VendorAddress[]> =>
  db.selectFrom('ap_vendor_address').selectAll().where('vendor', '=', vendor).orderBy('line').execute();

export async function saveAddresses(
  { db }: Context,
  vendor: string,
  addresses: readonly VendorAddress[],
): Promise<void> {
  const count = (kind: VendorAddress['kind']): number => addresses.filter((address) => address.kind === kind).length;
  if (count('ordering') > 1 || count('ship-to') > MOST_SHIP_TOS) {
    refuse('limit', `A vendor has one ordering address and up to ${MOST_SHIP_TOS} ship-to addresses.`, 'lines');
  }
  await db.deleteFrom('ap_vendor_address').where('vendor', '=', vendor).execute();
  await insertAll(
    db,
    'ap_vendor_address',
    addresses.map((address, index) => ({ ...address, vendor, line: index + 1 })),
  );
}

/** A vendor that is on no file yet, with nothing set. */
export const unfiledVendor = (vendor: string, payee: Payee): Vendor => ({
  vendor,
  ...payee,
  contact: null,
  phone: null,
  email: null,
  class: null,
  our_account: null,
  one_time: 1,
  pay_to: null,

  credit_limit: null,
  tax_id: null,
  box_1099: null,
  routing_number: null,
  account_number: null,
  account_type: 'checking',
  iban: null,
  bic: null,
  person: 0,
  bank_changed_by: null,
  active: 1,
});

export async function addOneTimeVendor(context: Context, payee: Payee): Promise<Vendor> {
  let code: string;
  do
    code = `${ONE_TIME}${String(await nextCount(context, 'one-time vendor', vendors.scope(context))).padStart(6, '0')}`;
  while (await vendors.find(context, code));
  const vendor = unfiledVendor(code, payee);
  await vendors.save(context, vendor);
  await audit(context, 'add', {
    scope: vendors.scope(context),
    record: `vendor ${code}`,
    detail: `One-time vendor ${payee.name}.`,
  });
  return vendor;
}

/** Whom a vendor's payments are made out to. */
export async function payeeOf(context: Context, code: string): Promise<Vendor> {
  const vendor = await vendors.get(context, code);
  return vendor.pay_to ? vendors.get(context, vendor.pay_to) : vendor;
}

export const partyOf = (payee: Payee): Party => ({
  name: payee.name,
  address: [...addressLines(payee), ...(payee.country === 'US' ? [] : [payee.country])],
});
