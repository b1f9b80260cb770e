import { expect, onTestFinished, test } from 'vitest';
import { Connection, ScopeNeeded } from '../../../src/store/connection.ts';
import { SHARED } from '../../../src/store/engine.ts';
import { Store } from '../../../src/store/store.ts';
import { rowsWith, total } from '../../../src/store/tables.ts';
import { newBooks } from '../../support/books.ts';
import { greenbar } from '../../support/command.ts';
import { onPostgres } from '../../support/places.ts';
import { journal } from '../system/support.ts';

const count = (counter: string, last = 1) => ({ scope: 'test', counter, last });
const counters = async (store: Store) =>
  (await store.reader()).db
    .selectFrom('sys_counter')
    .select('last')
    .where('scope', '=', 'test')
    .orderBy('counter')
    .execute();
const from = (first: number, length: number) => Array.from({ length }, (_, index) => first + index);

test('SY-10 two processes that post 50 each at once repeat and skip no number', async () => {
  const books = await newBooks();
  await books.run('sys.series', { series: 'JOURNAL-BATCH', next: 1001 });
  const pair = [journal(), { ...journal(), batch: 'NEW' }].map(
    (input) => `${JSON.stringify({ program: 'gl.journal', input })}\n`,
  );
  const run = () =>
    greenbar(['script', '-', '--db', books.location, '--today', books.today], { input: pair.join('').repeat(50) });
  const runs = await Promise.all([run(), run()]);
  expect(runs).toMatchObject(Array(2).fill({ status: 0, stderr: '' }));
  const results = runs.flatMap(({ stdout }) =>
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).result),
  );
  const sorted = (name: string) => results.flatMap((result) => Number(result[name]) || []).sort((a, b) => a - b);
  expect(sorted('number')).toEqual(from(1, 100));
  expect(sorted('batch')).toEqual(from(1001, 100));
  expect(await books.balances()).toEqual({ 1000: '1000.00', 3000: '-1000.00' });
});

test('a transaction that needs another scope starts again with it, and its first try leaves nothing', async () => {
  const { store } = await newBooks();
  let tries = 0;
  await store.write(['01'], async (connection) => {
    await connection.db.insertInto('sys_counter').values(count('a', ++tries)).execute();
    connection.hold(SHARED);
    // SQLite has one lock for everything, so there it is never short of a scope by itself.
    if (!onPostgres && tries === 1) throw new ScopeNeeded('02');
  });
  expect(await counters(store)).toEqual([{ last: 2 }]);
});

test('a second writer waits for the first, and a reader does not', async () => {
  const books = await newBooks();
  const other = await Store.at(books.location);
  onTestFinished(() => other.close());
  let second: Promise<unknown> | undefined;
  await books.store.write(['01'], async ({ db }) => {
    await db.insertInto('sys_counter').values(count('a')).execute();
    expect(await counters(other)).toEqual([]);
    await new Promise<void>((waiting) => {
      second = other.write(['01'], () => counters(other), { waiting });
    });
  });
  expect(await second).toEqual([{ last: 1 }]);
});

test('integers past 2^53 stay exact, stored and summed', async () => {
  const { store } = await newBooks();
  const big = 2n ** 53n + 1n;
  await store.write(['01'], ({ wire }) => wire.query(`insert into sys_counter values ('test', 'b', 2)`));
  await store.write(['01'], ({ db }) =>
    db
      .insertInto('sys_counter')
      .values(count('a', big as never))
      .execute(),
  );
  expect(await counters(store)).toEqual([{ last: big }, { last: 2 }]);
  const sum = (await store.reader()).db
    .selectFrom('sys_counter')
    .select(total('last').as('sum'))
    .where('scope', '=', 'test');
  expect(await sum.execute()).toEqual([{ sum: big + 2n }]);
});

test('balances past 2^53 cents are exact to the cent', async () => {
  const books = await newBooks();
  await books.import('gl.journal', `${JSON.stringify(journal('999999999999.99'))}\n`.repeat(101));
  expect(await books.balances()).toEqual({ 1000: '100999999999998.99', 3000: '-100999999999998.99' });
});

test('a writer sees what another has changed since its last commit, and nothing of what it undid', async () => {
  const books = await newBooks();
  const other = await Store.at(books.location);
  onTestFinished(() => other.close());
  const nameOf = (store: Store) =>
    store.write(['01'], async ({ db }) => {
      const load = () => rowsWith(db, 'gl_account', { company: '01', account: '1000' });
      return (await Connection.of(db).remember('gl_account', 'test', load))[0]?.name;
    });
  const rename = ({ db }: Connection, name: string) =>
    db.updateTable('gl_account').set({ name }).where('account', '=', '1000').execute();
  await nameOf(books.store);
  await other.write(['01'], (connection) => rename(connection, 'Theirs'));
  expect(await nameOf(books.store)).toBe('Theirs');
  const undone = async (connection: Connection) => {
    await rename(connection, 'Undone');
    await connection.remember('gl_account', 'test', () =>
      rowsWith(connection.db, 'gl_account', { company: '01', account: '1000' }),
    );
  };
  await books.store.write(['01'], undone, { dryRun: true });
  expect(await nameOf(books.store)).toBe('Theirs');
});
