import { expect, onTestFinished, test } from 'vitest';
import { calendarOf } from '../../../src/books/ledger/calendar.ts';
import { accounts } from '../../../src/books/ledger/chart.ts';
import { audit } from '../../../src/books/system/audit.ts';
import { derived } from '../../../src/books/system/derived.ts';
import { AT_MENU, writing } from '../../../src/dsl/session.ts';
import { append, type Db } from '../../../src/store/tables.ts';
import { andThen } from '../../../src/values/awaitable.ts';
import { newBooks } from '../../support/books.ts';
import { sqliteOnly } from '../../support/needs.ts';
import { addCompany } from '../system/support.ts';

const notes = async (db: Db) =>
  (await db.selectFrom('sys_audit').select('detail').where('event', '=', 'note').orderBy('number').execute()).map(
    ({ detail }) => detail,
  );

test('an appended row is there for the next reader, and goes with the step that is undone', async () => {
  const books = await newBooks();
  await writing(books.session(), AT_MENU, async (context) => {
    const note = (detail: string) => audit(context, 'note', { detail });
    await note('first');
    expect(await notes(context.db)).toEqual(['first']);
    await note('second');
    const undone = context.connection.attempt(() => note('undone').then(() => Promise.reject(new Error('stop'))));
    await expect(undone).rejects.toThrow('stop');
    await note('last');
  });
  expect(await notes((await books.store.reader()).db)).toEqual(['first', 'second', 'last']);
});

test.for([false, true])('an appended row that breaks a constraint stops the commit (thread: %s)', async (inThread) => {
  const books = await newBooks();
  const orphan = { company: '01', entry: 77, line: 1, date: '2026-01-05', account: '1000', amount: 100 };
  const work = books.store.write(
    ['01'],
    async ({ db }) => {
      await db.insertInto('sys_counter').values({ scope: 'test', counter: 'before', last: 1 }).execute();
      append(db, 'gl_line', [orphan]);
    },
    { inThread },
  );
  await expect(work).rejects.toThrow(/foreign key/i);
  const { db } = await books.store.reader();
  expect(await db.selectFrom('sys_counter').selectAll().where('scope', '=', 'test').execute()).toEqual([]);
});

test('after a sent statement fails, the thread runs nothing until a rollback', async (test) => {
  sqliteOnly(test, 'only SQLite is written from a second thread');
  const books = await newBooks();
  const wire = await books.store.engine.connectInThread();
  onTestFinished(() => wire.close());
  const send = (counter: string) =>
    wire.send({ sql: "insert into sys_counter values ('test', ?, 1)", values: [counter], width: 1 });
  await wire.beginWriting(['01']);
  await send('kept');
  await wire.query('savepoint step');
  for (const counter of ['undone', 'kept', 'never run']) await send(counter);
  await expect(wire.query('commit')).rejects.toThrow(/unique/i);
  await wire.query('rollback to savepoint step');
  await send('later');
  const rows = [];
  for await (const some of wire.cursor("select counter from sys_counter where scope = 'test' order by 1", []))
    rows.push(...some);
  expect(rows).toEqual([{ counter: 'kept' }, { counter: 'later' }]);
});

test('a derived answer is kept until a table that it read is written, and is one company’s own', async () => {
  const books = await newBooks();
  await addCompany(books);
  await books.run('gl.account', { account: '1000', name: 'Theirs' }, { co: '02' });
  let workings = 0;
  const nameOf = derived((context, account) => {
    workings++;
    return andThen(accounts.get(context, account), ({ name }) => name);
  });
  await writing(books.session(), AT_MENU, async (context) => {
    const askOften = async () => [await nameOf(context, '1000'), await nameOf(context, '1000')];
    await accounts.saveColumns(context, { account: '1000', name: 'Ours' });
    expect(await askOften()).toEqual(['Ours', 'Ours']);
    const before = workings;
    await audit(context, 'note');
    await calendarOf(context);
    expect([await askOften(), workings]).toEqual([['Ours', 'Ours'], before]);
    expect(await nameOf(await context.forCompany('02'), '1000')).toBe('Theirs');
    await askOften();
    const undone = context.connection.attempt(async () => {
      await accounts.saveColumns(context, { account: '1000', name: 'Renamed' });
      expect(await askOften()).toEqual(['Renamed', 'Renamed']);
      throw new Error('stop');
    });
    await expect(undone).rejects.toThrow('stop');
    expect(await askOften()).toEqual(['Ours', 'Ours']);
  });
});
