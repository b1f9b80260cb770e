import { companies } from '../books/system/companies.ts';
import { type Context, shownDate } from '../books/system/context.ts';
import { AT_MENU, readingContext } from '../dsl/session.ts';
import { Outage, refuse } from '../values/refusal.ts';
import type { Desk } from './desk.ts';

export type Standing = Pick<Context, 'operator' | 'rights'>;

const lastRead = new WeakMap<Desk, Standing>();

async function read(desk: Desk): Promise<Standing> {
  const context = await readingContext(desk.session, AT_MENU);
  const { operator } = context;
  const { company, name } = await companies.get(context, context.company);
  desk.look = {
    banner: [`${company} ${name.toUpperCase()}`, `${operator.operator}   ${shownDate(context, context.today)}`],
    colors: operator.colors,
    keyMap: desk.options.keyMap ?? operator.key_map,
  };
  lastRead.set(desk, context);
  return context;
}

/**
 * Reads the operator's rights and choices afresh, and sets the frame by them. In an outage those read last stand: they
 * only decide what the menus offer, and a program checks the rights again.
 */
export const takeStock = (desk: Desk): Promise<Standing> =>
  read(desk).catch((error: unknown) => (error instanceof Outage && lastRead.get(desk)) || Promise.reject(error));

export async function switchCompany(desk: Desk, typed: string): Promise<void> {
  const context = await readingContext(desk.session, AT_MENU);
  const { company, name } = await companies.getActive(context, companies.tidy(typed));
  if (!(await context.forCompany(company)).rights.admitted)
    refuse('not-permitted', `You have no role in company ${company}.`);
  desk.session.company = company;
  desk.say(`You are now in ${company} ${name}.`);
}
