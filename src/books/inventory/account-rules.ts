import { type Row, upsert } from '../../store/tables.ts';
import type { Awaitable } from '../../values/awaitable.ts';
import type { Context } from '../system/context.ts';

type AccountRule = Row<'in_account_rule'>;
export const PRODUCTION_KINDS = ['MAKE', 'USE', 'SCRAP'] as const;
export type ProductionKind = (typeof PRODUCTION_KINDS)[number];

export const accountRules = ({ db, connection, company }: Context): Awaitable<AccountRule[]> =>
  connection.remember('in_account_rule', company, () =>
    db.selectFrom('in_account_rule').selectAll().where('company', '=', company).orderBy('sequence').execute(),
  );

/** The main account that the first matching rule puts in the place of a row's. */
export function substituted(
  rules: readonly AccountRule[],
  warehouse: string,
  kind: ProductionKind,
  account: string,
): string {
  const fits = (rule: AccountRule): boolean =>
    (rule.warehouse ?? warehouse) === warehouse &&
    (rule.kind ?? kind) === kind &&
    (rule.account.endsWith('*') ? account.startsWith(rule.account.slice(0, -1)) : account === rule.account);
  return rules.find(fits)?.replacement ?? account;
}

export const saveAccountRule = ({ db, company }: Context, rule: Omit<AccountRule, 'company'>): Promise<void> =>
  upsert(db, 'in_account_rule', ['company', 'sequence'], { ...rule, company });

export async function removeAccountRule({ db, company }: Context, sequence: number): Promise<void> {
  await db
    .deleteFrom('in_account_rule')
    .where((where) => where.and({ company, sequence }))
    .execute();
}
