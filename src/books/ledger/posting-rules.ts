import { type Row, upsert } from '../../store/tables.ts';
import type { Awaitable } from '../../values/awaitable.ts';
import { blaming, problemsOf, refuse } from '../../values/refusal.ts';
import type { Context } from '../system/context.ts';
import { hook } from '../system/hook.ts';
import { isProfitAndLoss } from './account-types.ts';
import { accounts } from './chart.ts';
import { accountOf, type Coding, checkDepartmentGiven } from './coding.ts';
import { checkNotControl, markControl } from './control.ts';
import { isStockKey, keeperOf, type PostingKey } from './posting-keys.ts';

type PostingRule = Row<'gl_rule'>;

const QUALIFIERS = ['item_class', 'customer_type', 'warehouse', 'other_company'] as const;
const SCORES = { item_class: 4, customer_type: 2, warehouse: 1, other_company: 1 };

export type Qualifiers = { [Name in (typeof QUALIFIERS)[number]]?: string | null };
export type RuleKey = Qualifiers & { key: PostingKey };

/**
 * Called after a rule is saved or deleted. Later modules refuse a qualifier that is not on their files, and move the
 * value of stock whose account has changed.
 */
export const ruleChanged = hook<[context: Context, rule: RuleKey, deleted: boolean]>();

/** Whether a key's rules can depend on a qualifier. */
export const qualifies = (key: PostingKey, qualifier: keyof Qualifiers): boolean =>
  (qualifier === 'other_company') === (key === 'intercompany') &&
  !(qualifier === 'customer_type' && isStockKey(key)) &&
  !(qualifier === 'item_class' && key === 'receivables');

export const postingRules = ({ db, connection, company }: Context): Awaitable<PostingRule[]> =>
  connection.remember('gl_rule', company, () =>
    QUALIFIERS.reduce(
      (query, column) => query.orderBy(column),
      db.selectFrom('gl_rule').selectAll().where('company', '=', company).orderBy('key'),
    ).execute(),
  );

/** Of the rules whose filled qualifiers all match, the one with the highest score. */
export async function ruleFor(
  context: Context,
  key: PostingKey,
  given: Qualifiers = {},
): Promise<PostingRule | undefined> {
  const filled = (rule: PostingRule) => QUALIFIERS.filter((name) => rule[name] !== '');
  const score = (rule: PostingRule): number => filled(rule).reduce((sum, name) => sum + SCORES[name], 0);
  return (await postingRules(context))
    .filter((rule) => rule.key === key && filled(rule).every((name) => rule[name] === given[name]))
    .sort((a, b) => score(b) - score(a))[0];
}

export interface Determinants extends Qualifiers {
  /** The account on the document line or on the code used, which comes before any rule. */
  own?: Coding | null;
  /** The warehouse's department. */
  department?: string | null;
}

/** The account for a subledger's posting. With no valid one the document is refused; nothing goes to suspense. */
export async function accountFor(context: Context, key: PostingKey, given: Determinants = {}): Promise<Coding> {
  const found = given.own ?? (await ruleFor(context, key, given));
  if (!found)
    refuse('no-account', `Company ${context.company} has no account for ${key}. Add one in 6.5.4 Posting Accounts.`);
  const coding: Coding = { account: found.account, department: found.department ?? null, company: given.own?.company };
  const [problem] = await problemsOf(async () => {
    const { type, department_use } = await accountOf(context, coding, { forNewLine: true });
    const takesOne = department_use === 'required' || (department_use === 'optional' && isProfitAndLoss(type));
    if (takesOne) coding.department ??= given.department ?? null;
    checkDepartmentGiven(await accountOf(context, coding, { forNewLine: true }), coding);
  });
  if (problem) refuse('no-account', `The account for ${key} cannot be used. ${problem.message}`);
  return coding;
}

/** Call when a rule, or a record's own override, gives a key an account. */
export async function assignAccount(context: Context, key: PostingKey, { account }: Coding): Promise<void> {
  if (!keeperOf(key)) return checkNotControl(context, account, { bank: key === 'cash' });
  if (isProfitAndLoss((await accounts.get(context, account)).type)) {
    refuse('invalid', `Account ${account} is on the income statement. Give ${key} a balance-sheet account.`);
  }
  await markControl(context, account, key);
}

const storedKey = ({ company }: Context, rule: RuleKey) => ({
  company,
  key: rule.key,
  item_class: rule.item_class ?? '',
  customer_type: rule.customer_type ?? '',
  warehouse: rule.warehouse ?? '',
  other_company: rule.other_company ?? '',
});

export const findRule = (context: Context, rule: RuleKey): Promise<PostingRule | undefined> =>
  context.db
    .selectFrom('gl_rule')
    .selectAll()
    .where((where) => where.and(storedKey(context, rule)))
    .executeTakeFirst();

export async function saveRule(context: Context, rule: RuleKey, { account, department = null }: Coding): Promise<void> {
  await blaming('account', async () => {
    if (rule.key === 'retained-earnings' && (await accounts.get(context, account)).type !== 'retained-earnings') {
      refuse('invalid', `Account ${account} is not of type retained-earnings. Choose one that is.`);
    }
    await assignAccount(context, rule.key, { account });
  });
  await upsert(context.db, 'gl_rule', ['company', 'key', ...QUALIFIERS], {
    ...storedKey(context, rule),
    account,
    department,
  });
  await ruleChanged.call(context, rule, false);
}

export async function removeRule(context: Context, rule: RuleKey): Promise<void> {
  if (QUALIFIERS.every((name) => !rule[name])) {
    refuse(
      'in-use',
      `This is the company's default for ${rule.key} and cannot be deleted. Change its account instead.`,
    );
  }
  await context.db
    .deleteFrom('gl_rule')
    .where((where) => where.and(storedKey(context, rule)))
    .execute();
  await ruleChanged.call(context, rule, true);
}
