import { availableParallelism } from 'node:os';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { problemsOf } from '../../src/values/refusal.ts';
import { type Books, newBooks } from '../support/books.ts';
import { onPostgres } from '../support/places.ts';

interface Sale {
  day: number;
  dollars: number;
  reference?: string;
  account?: string;
}

const dateOf = (day: number) => `2026-01-${String(day).padStart(2, '0')}`;

/** Two rows for each, so sale `index` starts on row `2 + 2 * index`. */
const fileOf = (sales: Sale[]) =>
  [
    'entry,date,reference,description,account,debit,credit',
    ...sales.flatMap(({ day, dollars, reference = '', account = '3000' }, index) => [
      `${index},${dateOf(day)},${reference},Sale ${index},1000,${dollars},`,
      `${index},,,,${account},,${dollars}`,
    ]),
  ].join('\n');

/** 100 a day, for 1, 2, 3... dollars. */
const inOrder = (length: number): Sale[] =>
  Array.from({ length }, (_, index) => ({ day: 1 + Math.floor(index / 100), dollars: index + 1 }));

/** Counts the threads that the books start. Only SQLite has them, and only with a second processor. */
function threadsOf({ store }: Books) {
  const spy = onPostgres ? undefined : vi.spyOn(store.engine, 'connectInThread');
  return { started: () => spy?.mock.calls.length ?? 0, possible: spy && availableParallelism() > 1 ? 1 : 0 };
}

test('GL-15 a long file posts every entry once, in order, with its bank item and audit row', async () => {
  const books = await newBooks();
  const threads = threadsOf(books);
  const sales = inOrder(2_500).map((sale, index) => ({ ...sale, reference: index % 7 ? '' : `R${index}` }));
  const done = await books.import('gl.journal', fileOf(sales));
  expect(done).toMatchObject({ result: { count: 2_500, first: '1', last: '2500' }, warnings: [] });
  expect(threads.started()).toBe(threads.possible);
  expect(await books.balances()).toEqual({ 1000: '3126250.00', 3000: '-3126250.00' });
  const { db } = await books.store.reader();
  const entries = db.selectFrom('gl_entry').select(['date', 'reference', 'description', 'total']).orderBy('number');
  expect(await entries.execute()).toEqual(
    sales.map(({ day, dollars, reference }, index) => ({
      date: dateOf(day),
      reference,
      description: `Sale ${index}`,
      total: dollars * 100,
    })),
  );
  expect(await db.selectFrom('bank_item').select(['entry', 'reference']).orderBy('item').execute()).toEqual(
    sales.map(({ reference }, index) => ({ entry: index + 1, reference: reference || null })),
  );
  const posts = db.selectFrom('sys_audit').select('record').where('program', '=', 'gl.journal');
  expect(await posts.where('event', '=', 'post').execute()).toHaveLength(2_500);
});

test('a long file with late bad rows posts nothing and lists each, and a dry run keeps nothing', async () => {
  const books = await newBooks();
  const sales = inOrder(1_200);
  const spoilt = sales.map((sale, index) => (index === 900 || index === 1_199 ? { ...sale, account: '3001' } : sale));
  expect(await problemsOf(() => books.import('gl.journal', fileOf(spoilt)))).toMatchObject([
    { code: 'not-found', row: 1_803 },
    { code: 'not-found', row: 2_401 },
  ]);
  expect((await books.import('gl.journal', fileOf(sales), { dryRun: true })).result.count).toBe(1_200);
  expect(await books.balances()).toEqual({});
  for (const _ of ['first', 'repeat'])
    expect((await books.import('gl.journal', fileOf(sales), { once: 'january' })).result.last).toBe('1200');
  expect(await books.balances()).toEqual({ 1000: '720600.00', 3000: '-720600.00' });
});

test('a long file whose rows need queries stays in one thread', async () => {
  const books = await newBooks();
  const threads = threadsOf(books);
  const rows = Array.from({ length: 600 }, (_, index) => `V${index},Vendor ${index}`);
  expect((await books.import('ap.vendor', ['vendor,name', ...rows].join('\n'))).result.count).toBe(600);
  expect(threads.started()).toBe(0);
});

test('GL-15 an entry like an earlier one is warned of, however the days follow each other', async () => {
  const books = await newBooks();
  const sale = fc.record({ dollars: fc.integer({ min: 1, max: 400 }), reference: fc.constantFrom('', '', 'A') });
  const run = fc.tuple(fc.integer({ min: 1, max: 9 }), fc.array(sale, { minLength: 1, maxLength: 60, size: 'max' }));
  const files = fc.sample(fc.array(run, { minLength: 12, maxLength: 12 }), { seed: 15, numRuns: 3 });
  const posted: string[] = [];
  for (const [index, runs] of files.entries()) {
    // The first file is in order of date, and the others go back among its days and on past them.
    const ordered = index === 0 ? runs.toSorted(([a], [b]) => a - b) : runs;
    const sales = ordered.flatMap(([day, some]) => some.map((one) => ({ ...one, day: day + index * 3 })));
    const repeats = sales.flatMap(({ day, dollars, reference }, at) => {
      const first = posted.indexOf(`${day} ${dollars} ${reference}`) + 1;
      posted.push(`${day} ${dollars} ${reference}`);
      const message = expect.stringContaining(`Entry ${first} has the same`);
      return first > 0 ? { code: 'duplicate', row: 2 + 2 * at, message } : [];
    });
    expect(repeats.length).toBeGreaterThan(5);
    expect((await books.import('gl.journal', fileOf(sales))).warnings).toEqual(repeats);
  }
});
