import { fromCents } from '../../values/decimal.ts';
import { plainMoney } from '../../values/format-number.ts';
import { withoutControls } from '../../values/text.ts';
import { companyOf } from '../system/companies.ts';
import type { Context } from '../system/context.ts';
import { type AccountType, ASSETS, EQUITY, LIABILITIES, usualBalance } from './account-types.ts';
import { allNamedLines } from './entries.ts';

const rootOf = (type: AccountType): string => {
  if (ASSETS.includes(type)) return 'Assets';
  if (LIABILITIES.includes(type)) return 'Liabilities';
  if (EQUITY.includes(type)) return 'Equity';
  return usualBalance(type) === 'credit' ? 'Income' : 'Expenses';
};

/** Takes out what Ledger or hledger would read as syntax: two spaces, comments, tags, dates in brackets, codes. */
const plain = (text: string): string =>
  withoutControls(text).replace(/[;:]/g, ',').replace(/[([]/g, '{').replace(/[)\]]/g, '}').replace(/\s+/g, ' ').trim();

/** Every posted entry in the plain-text form that Ledger and hledger read. */
export async function* ledgerText(context: Context): AsyncGenerator<string> {
  const { currency } = await companyOf(context);
  let entry: number | undefined;
  for await (const line of allNamedLines(context)) {
    if (line.entry !== entry) {
      const reference = line.reference ? `, reference ${plain(line.reference)}` : '';
      yield `${entry ? '\n' : ''}${line.date} * (${line.entry}) ${plain(line.description)}\n    ; Source ${line.source}${reference}\n`;
    }
    entry = line.entry;
    const account = `${rootOf(line.type)}:${line.account} ${plain(line.name)}${line.department ? `:${line.department}` : ''}`;
    yield `    ${account}  ${plainMoney(fromCents(line.amount))} ${currency}${line.memo ? `  ; ${plain(line.memo)}` : ''}\n`;
  }
}
