import { type Scope, SHARED } from '../../store/engine.ts';
import { inBatches, rowCount } from '../../store/tables.ts';
import type { Decimal } from '../../values/decimal.ts';
import { ZERO } from '../../values/decimal.ts';
import { plainMoney } from '../../values/format-number.ts';
import { Refusal } from '../../values/refusal.ts';
import { AUDIT_COUNTER, auditHash } from './audit.ts';
import { unauditedChanges } from './audited-records.ts';
import { permittedCompanies } from './companies.ts';
import type { Context } from './context.ts';
import { lastCount } from './counter.ts';
import { hook } from './hook.ts';
import { administratorExists } from './operators.ts';

/** Something that should be equal and is not, with both figures. */
export interface Difference {
  subject: string;
  expected: string;
  found: string;
}

/** A statement that is true of sound books, recomputed from the detail by another route than posting took. */
export interface Invariant {
  name: string;
  differences(context: Context): AsyncIterable<Difference>;
}

/** Each module gives its invariants, which are then tested in each company. */
export const invariantsWanted = hook<[], readonly Invariant[]>();

/** The difference between two amounts, if there is one. */
export const differing = (subject: string, expected: Decimal, found: Decimal): Difference[] =>
  expected.eq(found) ? [] : [{ subject, expected: plainMoney(expected), found: plainMoney(found) }];

/** Amounts by subject, compared over every subject that either side has. */
export async function* unequal(
  expected: AsyncIterable<readonly [string, Decimal]> | Iterable<readonly [string, Decimal]>,
  found: AsyncIterable<readonly [string, Decimal]> | Iterable<readonly [string, Decimal]>,
): AsyncGenerator<Difference> {
  const both = new Map<string, [Decimal, Decimal]>();
  for (const [side, amounts] of [expected, found].entries()) {
    for await (const [subject, amount] of amounts) {
      const pair = both.get(subject) ?? [ZERO, ZERO];
      pair[side] = amount.plus(pair[side] ?? ZERO);
      both.set(subject, pair);
    }
  }
  for (const [subject, pair] of both) yield* differing(subject, ...pair);
}

/** Names the rows of a chain that are gone between two numbers, if any are. */
export function removedBetween(noun: string, before: number, after: number): Difference[] {
  if (after <= before + 1) return [];
  const subject = `${noun} ${before + 1}${after > before + 2 ? ` to ${after - 1}` : ''}`;
  return [{ subject, expected: 'on file', found: 'removed' }];
}

async function* auditChain(context: Context, scope: Scope): AsyncGenerator<Difference> {
  let previous: { number: number; hash: string } | undefined;
  const rows = context.db.selectFrom('sys_audit').selectAll().where('scope', '=', scope).orderBy('number');
  for await (const some of inBatches(context.db, rows)) {
    await context.progress('audit row', some.length);
    for (const row of some) {
      const removed = removedBetween('Audit row', previous?.number ?? 0, row.number);
      const hash = auditHash(previous?.hash, row);
      if (removed.length > 0) yield* removed;
      else if (hash !== row.hash)
        yield { subject: `Audit row ${row.number}`, expected: hash.slice(0, 12), found: row.hash.slice(0, 12) };
      previous = row;
    }
  }
  const [counted, last] = [await lastCount(context, AUDIT_COUNTER, scope), previous?.number ?? 0];
  yield* removedBetween('Audit row', last, counted + 1);
  if (counted < last) yield { subject: 'The last audit row', expected: `row ${counted}`, found: `row ${last}` };
}

async function* repeatedNumbers({ db }: Context): AsyncGenerator<Difference> {
  const repeated = db
    .selectFrom('sys_number')
    .select(['series', 'number', rowCount.as('times')])
    .groupBy(['series', 'number', 'scope'])
    .having(rowCount, '>', 1);
  for await (const { series, number, times } of repeated.stream()) {
    yield { subject: `Uses of ${series} ${number}`, expected: '1', found: String(times) };
  }
}

async function* unguardedTables({ store, connection }: Context): AsyncGenerator<Difference> {
  for (const migration of store.migrations) {
    const query = migration.unguarded?.(store.engine.dialect);
    for (const { name } of query ? (await connection.wire.query<{ name: string }>(query)).rows : [])
      yield { subject: `The triggers of ${name}`, expected: 'in force', found: 'gone or changed' };
  }
}

const OF_ALL_COMPANIES: Invariant[] = [
  {
    name: 'The database is whole and references resolve',
    async *differences({ connection }) {
      await connection.flush();
      for (const subject of await connection.wire.damage()) yield { subject, expected: 'sound', found: 'damaged' };
    },
  },
  { name: 'Triggers guard the posted rows', differences: unguardedTables },
  {
    name: 'An active administrator exists',
    async *differences(context) {
      if (!(await administratorExists(context))) yield { subject: 'Administrators', expected: '1 or more', found: '0' };
    },
  },
  { name: 'The shared audit trail is unaltered', differences: (context) => auditChain(context, SHARED) },
  { name: 'Every change of access has an audit record', differences: unauditedChanges },
  { name: 'No number repeats in a series', differences: repeatedNumbers },
];

const AUDIT: Invariant = {
  name: 'The audit trail is unaltered',
  differences: (context) => auditChain(context, context.company),
};

export interface Finding extends Partial<Difference> {
  company: string;
  check: string;
  status: 'ok' | 'failed';
}

const isAboutTheData = (error: Error): boolean =>
  error instanceof Refusal
    ? !['database', 'busy', 'stopped'].includes(error.code)
    : [SyntaxError, RangeError, TypeError].some((kind) => error instanceof kind) ||
      /DecimalError|integer overflow/.test(error.message);

/** Spoilt data can stop a check, as with a date that is no date. That is a finding, and the other checks still run. */
async function* survivingDamage(context: Context, differences: Invariant['differences']): AsyncGenerator<Difference> {
  try {
    yield* differences(context);
  } catch (error) {
    if (!(error instanceof Error) || !isAboutTheData(error)) throw error;
    yield { subject: `The check could not finish: ${error.message}`, expected: 'sound', found: 'unreadable' };
  }
}

/** Tests every invariant in every company that the operator may check. It changes nothing. */
export async function* verifyBooks(context: Context): AsyncGenerator<Finding> {
  async function* test(there: Context, company: string, invariants: readonly Invariant[]): AsyncGenerator<Finding> {
    for (const { name, differences } of invariants) {
      let sound = true;
      for await (const difference of survivingDamage(there, differences)) {
        sound = false;
        yield { company, check: name, status: 'failed', ...difference };
      }
      if (sound) yield { company, check: name, status: 'ok' };
    }
  }
  yield* test(context, 'ALL', OF_ALL_COMPANIES);
  const invariants = [AUDIT, ...(await invariantsWanted.call()).flat()];
  for (const there of await permittedCompanies(context)) yield* test(there, there.company, invariants);
}
