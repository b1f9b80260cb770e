import { rowsWith, total } from '../../store/tables.ts';
import { type Awaitable, andThen } from '../../values/awaitable.ts';
import { fromCents } from '../../values/decimal.ts';
import { formatMoney } from '../../values/format-number.ts';
import { refuse } from '../../values/refusal.ts';
import type { Context } from '../system/context.ts';
import { keeperOf, type PostingKey } from './posting-keys.ts';
import { MODULES, type Module } from './sources.ts';

/** The key of the control account that this is or has been; `cash` for a bank's account. */
export function controlKeyOf({ db, connection, company }: Context, account: string): Awaitable<PostingKey | undefined> {
  const all = connection.remember('gl_control', company, async () => {
    const rows = await rowsWith(db, 'gl_control', { company });
    return new Map(rows.map((row) => [row.account, row.key as PostingKey]));
  });
  return andThen(all, (keys) => keys.get(account));
}

/** The module whose close also closes the account. */
export const moduleKeeping = (context: Context, account: string): Awaitable<Module | undefined> =>
  andThen(controlKeyOf(context, account), (key) => (key === 'cash' ? 'BANK' : key && keeperOf(key)));

/** Refuses a control account where an operator has keyed it, and a bank's account too unless `bank` allows that. */
export const checkNotControl = (context: Context, account: string, { bank }: { bank: boolean }): Awaitable<void> =>
  andThen(controlKeyOf(context, account), (key) => {
    if (key === 'cash' && !bank)
      refuse('control-account', `Account ${account} is a bank's account. Choose another account.`);
    const module = key && keeperOf(key);
    if (module)
      refuse(
        'control-account',
        `Account ${account} is the control account for ${key}. Post to it through ${MODULES[module]}.`,
      );
  });

/** Makes an account a control account for good, when a rule or an override gives it a control key or a bank takes it. */
export async function markControl(context: Context, account: string, key: PostingKey): Promise<void> {
  const present = await controlKeyOf(context, account);
  if (present === key) return;
  if (present)
    refuse('control-account', `Account ${account} already serves ${present}. Give ${key} an account of its own.`);
  const { db, company } = context;
  const other = await db
    .selectFrom('gl_rule')
    .select('key')
    .where((where) => where.and({ company, account }))
    .where('key', '<>', key)
    .executeTakeFirst();
  if (other)
    refuse('control-account', `Account ${account} already serves ${other.key}. Give ${key} an account of its own.`);
  if (key !== 'cash') {
    const lines = db.selectFrom('gl_line').where((where) => where.and({ company, account }));
    const { cents } = await lines.select(total('amount').as('cents')).executeTakeFirstOrThrow();
    if (cents !== 0) {
      const balance = formatMoney(fromCents(cents));
      refuse(
        'control-account',
        `Account ${account} has a balance of ${balance} from other entries. Clear it, or choose another.`,
      );
    }
  }
  await db.insertInto('gl_control').values({ company, account, key }).execute();
}

/** Frees the account of a bank account that is deleted, or moved, before it was ever used. */
export async function unmarkControl({ db, company }: Context, account: string): Promise<void> {
  await db
    .deleteFrom('gl_control')
    .where((where) => where.and({ company, account }))
    .execute();
}
