import type { Row } from '../../store/tables.ts';
import { rowsWith } from '../../store/tables.ts';
import { type Awaitable, andThen } from '../../values/awaitable.ts';
import { refuse } from '../../values/refusal.ts';
import type { Coding } from '../ledger/coding.ts';
import { codeFile } from '../system/code-file.ts';
import type { Context } from '../system/context.ts';
import { derived } from '../system/derived.ts';
import { wordsIn } from '../system/rights.ts';
import { settingsTable } from '../system/settings.ts';

export type BankAccount = Row<'bank_account'>;

export const PAYMENT_METHODS = { C: 'Check', A: 'ACH', I: 'ISO 20022 transfer', W: 'Wire' } as const;
export type PaymentMethod = keyof typeof PAYMENT_METHODS;

export const bankAccounts = codeFile({
  table: 'bank_account',
  key: 'bank',
  name: 'name',
  noun: 'bank account',
  program: 'bank.account',
});

export const bankSettings = settingsTable('bank_setting', { bank: null });

export const defaultBank = async (context: Context): Promise<string | null> => (await bankSettings.read(context)).bank;

export const cashAccountOf = (bank: BankAccount): Coding => ({
  account: bank.account,
  department: bank.account_department,
});

/** The bank account that a ledger account belongs to, if any. */
export const bankOn: (context: Context, account: string) => Awaitable<BankAccount | undefined> = derived(
  (context, account) => {
    const all = context.connection.remember('bank_account', context.company, () =>
      rowsWith(context.db, 'bank_account', { company: context.company }),
    );
    return andThen(all, (banks) => banks.find((bank) => bank.account === account));
  },
);

export function checkMethodActive({ bank, methods }: BankAccount, method: PaymentMethod): void {
  if (wordsIn(methods).includes(method)) return;
  refuse(
    'method-inactive',
    `Bank account ${bank} does not pay by ${PAYMENT_METHODS[method]}. Add ${method} to its methods in 7.1.8.`,
  );
}
