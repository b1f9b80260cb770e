import type { Row } from '../../store/tables.ts';
import { type Awaitable, andThen } from '../../values/awaitable.ts';
import { refuse } from '../../values/refusal.ts';
import { codeFile } from './code-file.ts';
import type { Context } from './context.ts';
import { derived } from './derived.ts';
import { hook } from './hook.ts';
import { may } from './rights.ts';

export type Company = Row<'sys_company'>;

export const companies = codeFile({
  table: 'sys_company',
  key: 'company',
  name: 'name',
  noun: 'company',
  program: 'sys.company',
  shared: true,
  tidy: (typed) => typed.padStart(2, '0'),
});

export const companyOf = (context: Context): Awaitable<Company> => companies.get(context, context.company);

/** Called in the company itself after it is saved, with what it was before unless it is new. */
export const companySaved = hook<[context: Context, old: Company | undefined]>();

/** `1` and `01` are the same company. */
export function companyCode(typed: string): string {
  if (!/^\d\d?$/.test(typed) || Number(typed) === 0) refuse('invalid', `"${typed}" is no company code. Type 01 to 99.`);
  return typed.padStart(2, '0');
}

export async function afterSavingCompany(context: Context, company: string, old: Company | undefined): Promise<void> {
  context.connection.hold(company);
  if (!(await companies.all(context)).some(({ active }) => active)) {
    refuse('invalid', 'One company must stay active.', 'active');
  }
  await companySaved.call(await context.forCompany(company), old);
}

export async function checkCompanyRemovable(context: Context, { company }: Company): Promise<void> {
  if (company === context.company) refuse('in-use', `You are working in company ${company}. Delete it from another.`);
  context.connection.hold(company);
  const { db } = context;
  const held = await db.selectFrom('sys_assignment').selectAll().where('company', '=', company).executeTakeFirst();
  if (held) refuse('in-use', `${held.operator} holds ${company}:${held.role}. Take that role away first.`);
  // A later company with this code must inherit nothing.
  await db.deleteFrom('sys_word').where('scope', '=', company).execute();
  await db.deleteFrom('sys_series').where('scope', '=', company).execute();
  await db.deleteFrom('sys_once').where('company', '=', company).execute();
}

const checkActive = derived((context) =>
  andThen(companies.find(context, context.company), (company) => {
    if (company?.active !== 0) return;
    refuse('inactive', `Company ${context.company} is inactive and takes no new work. Make it active in 9.1.1.`);
  }),
);

/** An inactive company still reports and prints, and shared records can be kept from it. */
export const checkCompanyActive = (context: Context): Awaitable<void> =>
  context.program.everyone ? undefined : checkActive(context);

/** The companies in which the operator may open the current program. */
export async function permittedCompanies(context: Context): Promise<Context[]> {
  const permitted: Context[] = [];
  for (const { company } of await companies.all(context)) {
    const there = await context.forCompany(company);
    if (may(there, 'view')) permitted.push(there);
  }
  return permitted;
}

/** The company's mailing address, as forms print it. */
export const addressLines = (
  place: Pick<Company, 'address' | 'address_2' | 'city' | 'state' | 'postal_code'>,
): string[] =>
  [place.address, place.address_2, [place.city, place.state, place.postal_code].filter(Boolean).join(' ')].flatMap(
    (line) => line || [],
  );
