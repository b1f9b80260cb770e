import { type Awaitable, andThen } from '../../values/awaitable.ts';
import { refuse } from '../../values/refusal.ts';
import { companies } from '../system/companies.ts';
import type { Context } from '../system/context.ts';
import type { Account } from './account-types.ts';
import { accounts, departments } from './chart.ts';

/** Where a line goes: an account, its department if any, and its company if that is not ours. */
export interface Coding {
  account: string;
  department?: string | null;
  company?: string | null;
}

/** `02:6310-20` */
export const codingText = ({ company, account, department }: Coding): string =>
  `${company ? `${company}:` : ''}${account}${department ? `-${department}` : ''}`;

/** An account and its department as the key of a `derived` rule. No code holds a NUL. */
export const codingKey = (account: string, department: Coding['department']): string =>
  department ? `${account}\0${department}` : account;

export function codingFrom(key: string): Coding {
  const [account = '', department] = key.split('\0');
  return { account, department };
}

export function splitCoding(context: Context, typed: string): Coding {
  const [, given, account = typed, department] = /^(?:(\d\d?):)?(\d+)(?:[-.](\S+))?$/.exec(typed.toUpperCase()) ?? [];
  const company = given && companies.tidy(given);
  return { account, department: department ?? null, company: company && company !== context.company ? company : null };
}

async function admittedTo(context: Context, company: string): Promise<Context> {
  await companies.getActive(context, company);
  const there = await context.forCompany(company);
  if (!there.rights.admitted)
    refuse('not-permitted', `${context.operator.operator} has no role in company ${company}.`);
  return there;
}

/** The context of a coding's company. The operator must have a role there. */
export const companyContext = (context: Context, company: string | null | undefined): Awaitable<Context> =>
  !company || company === context.company ? context : admittedTo(context, company);

function takingLines(account: Account, coding: Coding): Account {
  const number = account.account;
  if (account.type === 'statistical')
    refuse('invalid', `Account ${number} is statistical and takes no postings. Choose another.`);
  if (account.department_use === 'none' && coding.department) {
    refuse('invalid', `Account ${number} takes no department. Type just ${number}.`);
  }
  return account;
}

/** The account that a coding names. It must be on file, and to take a new line it must be active and rightly divided. */
export function accountOf(
  context: Context,
  coding: Coding,
  { forNewLine }: { forNewLine: boolean },
): Awaitable<Account> {
  const read = forNewLine ? 'getActive' : 'get';
  return andThen(companyContext(context, coding.company), (there) =>
    andThen(accounts[read](there, coding.account), (account) =>
      andThen(coding.department && departments[read](there, coding.department), () =>
        forNewLine ? takingLines(account, coding) : account,
      ),
    ),
  );
}

export function checkDepartmentGiven(account: Account, { department }: Coding): void {
  if (account.department_use !== 'required' || department) return;
  refuse('required', `Account ${account.account} needs a department. Type it like ${account.account}-10.`);
}
