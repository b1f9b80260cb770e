import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { tiesToLedger } from '../../../src/books/ledger/control-ties.ts';
import { Decimal } from '../../../src/values/decimal.ts';
import type { Books } from '../../support/books.ts';
import { newBooks } from '../../support/books.ts';
import { onPostgres } from '../../support/places.ts';
import { damage, unguard } from '../period-end/support.ts';
import { addCompany, asModule, columns, post, postFrom } from './keying.ts';

const execute = (books: Books, ...statements: string[]) =>
  asModule(books, async ({ db }) => {
    for (const statement of statements) await sql.raw(statement).execute(db);
  });

async function postedBooks() {
  const books = await newBooks();
  await addCompany(books, '02');
  await post(books, '2026-03-01', '6100', '1010', 10);
  await post(books, '2026-03-02', '1010', '4000', 20);
  await post(books, '2026-03-03', '02:6310', '1010', 30);
  return books;
}

test('triggers refuse to change or delete a posted row', async () => {
  const books = await postedBooks();
  for (const statement of [
    "update gl_entry set description = 'x'",
    'update gl_line set amount = 1',
    'delete from gl_line',
    "delete from gl_entry where company = '02'",
  ])
    await expect(execute(books, statement)).rejects.toThrow(/never changed or deleted/);
});

test.for(
  onPostgres
    ? [
        'drop trigger kept on gl_line',
        'alter table gl_line disable trigger kept',
        "create or replace function gl_line_kept() returns trigger language plpgsql as 'begin return null; end'",
      ].map((statement) => [statement])
    : [
        ['drop trigger gl_line_no_update'],
        [
          'drop trigger gl_line_no_delete',
          'create trigger gl_line_no_delete before delete on gl_line begin select 1; end',
        ],
      ],
)('SY-20 verify names a table whose triggers are out of action: %s', async (statements) => {
  const books = await newBooks();
  await damage(books, ...statements);
  expect(await books.differences()).toMatchObject([{ subject: 'The triggers of gl_line' }]);
});

const UNGUARD = ['gl_entry', 'gl_line'].flatMap(unguard);

test.for([
  [
    'update gl_line set amount = 1001 where amount = 1000',
    /^Entries balance.* Entry 1: credits against debits 10.01 10.00/,
  ],
  ['update gl_entry set total = 5 where total = 1000', /Entry 1: total 10.00 0.05/],
  ["update gl_entry set description = 'Other' where total = 2000", /Entry 2: hash/],
  ["update gl_line set memo = 'Other' where amount = 2000", /Entry 2: hash/],
  ["update gl_entry set period = '2026-04' where total = 2000", /Entry 2: period 2026-03 2026-04/],
  ['delete from gl_line where entry = 2;delete from gl_entry where number = 2', /Entry 2 on file removed/],
  [
    "update gl_balance set debits = 999 where account = '6100'",
    /^Stored balances.* Debits of 6100 in 2026-03 10.00 9.99/,
  ],
  ["delete from gl_balance where account = '4000'", /^The statements agree.* Trial balance of 2026 0.00 20.00/],
  ["delete from gl_balance where account = '4000'", /Cash flow of 2026/],
  ["update gl_account set type = 'statistical' where account = '6100'", /Assets at the end of 2026/],
  [
    "update gl_line set amount = amount * 2 where company = '02'",
    /^Inter-company.* with company 02 on 2026-03-03 60.00 30.00/,
  ],
  [
    "delete from gl_line where company = '02';delete from gl_entry where company = '02'",
    /^Inter-company.* with company 02 on 2026-03-03 0.00 30.00/,
  ],
] as const)('SY-20 verify finds: %s', async ([tampering, finding]) => {
  const books = await postedBooks();
  expect(await books.differences()).toEqual([]);
  books.damaged();
  await execute(books, ...UNGUARD, ...tampering.split(';'));
  expect(columns(await books.differences(), 'check', 'subject', 'expected', 'found')).toContainEqual(
    expect.stringMatching(finding),
  );
});

test('SY-20 verify counts each line once in books that are read in many batches', async () => {
  const books = await newBooks();
  // Three lines to an entry, so that batches of lines end inside entries.
  const rows = Array.from({ length: 2_002 }, (_, at) =>
    ['6100,1,', '6200,2,', '2400,,3'].map((line) => `${at},2026-03-01,Entry ${at},${line}\n`).join(''),
  );
  await books.import('gl.journal', `entry,date,description,account,debit,credit\n${rows.join('')}`);
  expect(await books.differences()).toEqual([]);
  books.damaged();
  await execute(
    books,
    ...UNGUARD,
    'update gl_line set amount = amount + 1 where entry in (2000, 2001) and line = 1',
    'delete from gl_line where entry = 500',
  );
  expect(columns(await books.differences(), 'subject', 'expected', 'found')).toEqual(
    expect.arrayContaining([
      'Entry 500: total 0.00 3.00',
      'Entry 2000: credits against debits 3.01 3.00',
      'Entry 2001: credits against debits 3.01 3.00',
      'Debits of 6100 in 2026-03 2001.02 2002.00',
    ]),
  );
});

test('a control account must equal its subledger on every date, not only in total', async () => {
  const books = await newBooks();
  books.damaged();
  await postFrom(books, 'AR', '2026-03-01', '1200', '4000', 10);
  async function subjects(date: string) {
    const invariant = tiesToLedger('Receivables', ['receivables'], async function* () {
      yield { account: '1200', date, amount: new Decimal(10) };
    });
    const found = [];
    for await (const { subject } of invariant.differences(await books.context())) found.push(subject);
    return found;
  }
  expect(await subjects('2026-03-01')).toEqual([]);
  expect(await subjects('2026-03-02')).toEqual(['Account 1200 on 2026-03-02', 'Account 1200 on 2026-03-01']);
});
