import { exists, insertAll, type Row } from '../../store/tables.ts';
import { refuse } from '../../values/refusal.ts';
import { codeFile } from './code-file.ts';
import { companies, companyCode } from './companies.ts';
import type { Context } from './context.ts';
import { type Action, ADMIN, ALL, requireEverywhere, rightsOf } from './rights.ts';
import { roles } from './roles.ts';

export type Operator = Row<'sys_operator'>;

export const operators = codeFile({
  table: 'sys_operator',
  key: 'operator',
  name: 'name',
  noun: 'operator',
  program: 'sys.operator',
  shared: true,
});

/** Reads `01:PAYABLES`. A role with no company is held in all of them. */
export async function parseAssignment(context: Context, typed: string): Promise<string> {
  const [role = '', where = ALL, ...rest] = typed.toUpperCase().split(':').reverse();
  if (rest.length > 0) refuse('invalid', `"${typed}" is not a role. Type it like PAYABLES or 01:PAYABLES.`);
  const company = where === ALL ? ALL : (await companies.get(context, companyCode(where))).company;
  return `${company}:${(await roles.get(context, role)).role}`;
}

export async function assignmentsOf({ db }: Context, operator: string): Promise<string[]> {
  const rows = await db.selectFrom('sys_assignment').selectAll().where('operator', '=', operator).execute();
  return rows.map(({ company, role }) => `${company}:${role}`).sort();
}

export async function saveAssignments({ db }: Context, operator: string, given: readonly string[]): Promise<void> {
  await db.deleteFrom('sys_assignment').where('operator', '=', operator).execute();
  const rows = given.map((text) => text.split(':')).map(([company = '', role = '']) => ({ operator, company, role }));
  await insertAll(db, 'sys_assignment', rows);
}

export const administratorExists = ({ db }: Context, besides = ''): Promise<boolean> =>
  exists(
    db
      .selectFrom('sys_assignment as assignment')
      .innerJoin('sys_operator as operator', 'operator.operator', 'assignment.operator')
      .select('role')
      .where((where) => where.and({ role: ADMIN, 'assignment.company': ALL, active: 1 }))
      .where('operator.operator', '<>', besides),
  );

/** Call before the operator is deleted, made inactive or loses the role. */
export async function checkAnotherAdministrator(context: Context, operator: string, field?: string): Promise<void> {
  if (await administratorExists(context, operator)) return;
  refuse('last-administrator', `${operator} is the last active administrator. Give another ALL:ADMIN first.`, field);
}

/** For a form's `check`, where the action is not known yet: the operator must hold some right to write everywhere. */
export async function requireRightEverywhere(context: Context): Promise<void> {
  const everywhere = await rightsOf(context.db, context.operator.operator, ALL);
  const held = (['add', 'change', 'delete'] as const).find((action) => everywhere.may(action, context.program));
  await requireEverywhere(context, held ?? 'change');
}

/** Call before an operator is saved. Keeping the operators must not be a way of becoming an administrator. */
export async function checkMayKeep(
  context: Context,
  operator: string,
  given: readonly string[],
  action?: Action,
): Promise<void> {
  await requireEverywhere(context, action ?? ((await operators.find(context, operator)) ? 'change' : 'add'));
  for (const [company = '', role] of [...given, ...(await assignmentsOf(context, operator))].map((held) =>
    held.split(':'),
  )) {
    if (role === ADMIN && !(await rightsOf(context.db, context.operator.operator, company)).administrator) {
      refuse(
        'not-permitted',
        `Only a holder of ${company}:ADMIN may give that role, or change an operator who has it.`,
      );
    }
  }
}

/** The audit trail and the spool know operators by code, so one that has done anything keeps it for good. */
export async function checkOperatorRemovable(context: Context, operator: string): Promise<void> {
  await checkMayKeep(context, operator, [], 'delete');
  await checkAnotherAdministrator(context, operator);
  const acts = context.db.selectFrom('sys_audit').select('number').where('operator', '=', operator);
  if (operator === context.operator.operator || (await exists(acts))) {
    refuse(
      'in-use',
      `Operator ${operator} has worked in these books, so it cannot be deleted. Make it inactive instead.`,
    );
  }
}

export async function checkLoginFree({ db }: Context, operator: string, login: string): Promise<void> {
  const other = await db.selectFrom('sys_operator').select('operator').where('login', '=', login).executeTakeFirst();
  if (other && other.operator !== operator) {
    refuse('duplicate', `The login ${login} is linked to ${other.operator}. Clear it there first.`, 'login');
  }
}

const SSH_KEY = /^(ssh-(ed25519|rsa)|ecdsa-sha2-nistp(256|384|521)) ([A-Za-z0-9+/]+=*)( .*)?$/;

/** Operators are shared and salespeople are not, so a code on any company's file will do. */
export async function checkSalesperson({ db }: Context, salesperson: string): Promise<void> {
  if (await exists(db.selectFrom('ar_salesperson').select('company').where('salesperson', '=', salesperson))) return;
  refuse('not-found', `Salesperson ${salesperson} is not on file in any company. Add it in 4.5.3 first.`);
}

/** Checks public keys, given one to a line or parted by semicolons. */
export function parseSshKeys(typed: string): string {
  const keys = typed.split(/[;\n]/).flatMap((key) => key.trim() || []);
  for (const key of keys) {
    const [, type = '', , , data = ''] = SSH_KEY.exec(key) ?? [];
    if (!type || Buffer.from(data, 'base64').toString('latin1', 4, 4 + type.length) !== type) {
      refuse('invalid', 'This is not an SSH public key. Give the line from a .pub file, starting like ssh-ed25519.');
    }
  }
  return keys.join('; ');
}
