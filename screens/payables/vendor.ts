import { bankAccounts } from '../../src/books/banking/bank-accounts.ts';
import { codingText } from '../../src/books/ledger/coding.ts';
import { termsFile } from '../../src/books/ledger/terms.ts';
import { afterSavingVendor } from '../../src/books/payables/change-vendor.ts';
import {
  addressesOf,
  defaultAccountsOf,
  ONE_TIME,
  ownTermsOf,
  saveAddresses,
  saveDefaultAccounts,
  saveVendorTerms,
  vendors,
} from '../../src/books/payables/vendors.ts';
import { active, checked, choice, code, flag, listOf, master, money, reference, text } from '../../src/dsl/index.ts';
import { parseTaxId } from '../../src/values/check-digits.ts';
import { refuse } from '../../src/values/refusal.ts';
import { bankDetails, methodField } from '../banking/fields.ts';
import { coding } from '../ledger/fields.ts';
import { address, addressRules } from '../system/fields.ts';
import { boxField, rare } from './fields.ts';
import { BUYING, buyingFields, loadBuying, saveBuying } from './vendor-buying.ts';

const inDetail = { optional: true, detail: true } as const;

export default master({
  help: 'Keeps the vendors, which all companies share. A code and a name are enough. The lines are other addresses and contacts.',
  file: vendors,
  fields: {
    vendor: code({
      page: 'Vendor',
      check: (typed) =>
        typed === ONE_TIME && refuse('invalid', `${ONE_TIME} stands for a one-time vendor. Choose another code.`),
    }),
    name: text({ help: 'The name on its checks.' }),
    ...address,
    contact: text(rare),
    phone: text({ optional: true, width: 20 }),
    email: text({ ...rare, label: 'E-mail' }),
    class: code({ ...rare, help: 'Any grouping of your own.' }),
    our_account: text({
      ...rare,
      width: 20,
      help: 'The number that the vendor knows us by. It prints on the check stub.',
    }),
    one_time: flag({ label: 'One-time', rare: true, help: 'N makes a one-time vendor permanent.' }),
    active: active({ help: 'An inactive vendor takes no new vouchers, and can still be paid.' }),

    terms: reference(termsFile, {
      page: 'Paying',
      number: 20,
      optional: true,
      help: "Blank takes the company's usual terms.",
    }),
    accounts: listOf(coding(), {
      optional: true,
      most: 4,
      width: 24,
      aliases: ['Account'],
      help: 'Up to four accounts that its vouchers are offered, in order.',
    }),
    bank: reference(bankAccounts, { ...rare, help: "The account it is paid from. Blank is the company's usual one." }),
    method: methodField({ default: 'C', rare: true }),
    pay_hold: flag({ rare: true, help: 'Y holds each new voucher and stops all payment.' }),
    always_discount: flag({ rare: true, help: 'Y takes the discount however late the payment.' }),
    pay_to: reference(vendors, { ...rare, help: 'Another vendor that its payments are made out to.' }),
    credit_limit: money({ ...rare, min: 0, help: 'A voucher that takes its balance over this draws a warning.' }),
    tax_id: checked(11, 'Nine digits, such as 12-3456789.', parseTaxId)({ ...rare, masked: true }),
    box_1099: boxField({ ...rare, help: 'The box that its payments are reported in. Blank reports nothing.' }),

    ...bankDetails,
    routing_number: { ...bankDetails.routing_number, page: 'Bank', number: 30 },
    account_type: choice(['checking', 'savings'], { default: 'checking', rare: true }),
    person: flag({ rare: true, help: "Y if the account is a person's and not a business's." }),
    bank_verified: flag({
      default: true,
      rare: true,
      help: 'Y once a second operator has checked changed details. It counts under dual control.',
    }),

    ...buyingFields,
  },
  lines: {
    kind: choice(['ordering', 'ship-to', 'contact']),
    name: text(),
    address: address.address,
    address_2: text(inDetail),
    city: address.city,
    state: text(inDetail),
    postal_code: { ...address.postal_code, detail: true },
    country: { ...address.country, detail: true },
    phone: text(inDetail),
    email: text({ ...inDetail, label: 'E-mail' }),
  },
  linesOptional: true,
  rules: addressRules,
  lineRules: addressRules,
  apart: ['terms', 'accounts', 'bank', 'method', 'pay_hold', 'always_discount', 'bank_verified', ...BUYING],
  load: async (context, { vendor, bank_changed_by }) => ({
    ...(await ownTermsOf(context, vendor)),
    ...(await loadBuying(context, vendor)),
    accounts: (await defaultAccountsOf(context, vendor)).map(codingText).join(' '),
    bank_verified: bank_changed_by === null,
    lines: await addressesOf(context, vendor),
  }),
  async saved(context, record, old, input) {
    const { terms, accounts, bank, method, pay_hold, always_discount, bank_verified, lines } = input;
    const { vendor } = record;
    await saveVendorTerms(context, vendor, {
      terms: terms?.terms ?? null,
      bank: bank?.bank ?? null,
      method,
      pay_hold,
      always_discount,
    });
    await saveDefaultAccounts(context, vendor, accounts ?? []);
    await saveBuying(context, vendor, input);
    await saveAddresses(context, vendor, lines);
    await afterSavingVendor(context, record, old, bank_verified);
  },
});
