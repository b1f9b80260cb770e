import { createHash } from 'node:crypto';
import { beforeEach, expect, test, vi } from 'vitest';
import { type Books, newBooks } from '../support/books.ts';
import { greenbar } from '../support/command.ts';
import { needsCommand } from '../support/needs.ts';
import { onPostgres } from '../support/places.ts';
import { PATIENCE_MS } from './chance.ts';
import { DAMAGE } from './damage-cases.ts';
import { behindOurBack } from './forger.ts';

const ENTRIES = 'Entries balance, run without gaps and are unaltered';
const TRAIL = 'The audit trail is unaltered';
const HEADS = 'The chains still hold the heads given';
const WAGES = {
  description: 'Wages',
  lines: [
    { account: '6100', debit: 10 },
    { account: '1010', credit: 10 },
  ],
};

vi.setConfig({ testTimeout: PATIENCE_MS });
beforeEach((test) => void (onPostgres || needsCommand(test, 'sqlite3')));

test('SY-20 every check that verify lists has a damage case, and passes on the sample company', async () => {
  const rows = await (await newBooks({ demo: true })).rows('sys.check');
  expect([...new Set(rows.map(({ check }) => check))].sort()).toEqual(Object.keys(DAMAGE).sort());
  expect(rows.filter(({ status }) => status !== 'ok')).toEqual([]);
});

test.for(Object.entries(DAMAGE))('SY-20 damage fails the check: %s', async ([check, damage]) => {
  const books = await newBooks({ demo: true });
  const [prepare, sql] = typeof damage === 'string' ? [undefined, damage] : damage;
  await prepare?.(books);
  if (prepare) expect(await books.differences()).toEqual([]);
  await behindOurBack(books, sql);
  expect((await books.differences()).map((found) => found.check)).toContain(check);
});

async function fourEntries() {
  const books = await newBooks();
  for (const _ of [1, 2, 3, 4]) await books.run('gl.journal', WAGES);
  return books;
}

const rowsOf = async ({ store }: Books, sql: string) => (await (await store.reader()).wire.query(sql)).rows;
const firstFound = async (books: Books, check: string) =>
  (await books.differences()).find((found) => found.check === check);

test.for([
  ['gl_entry', 'number = 2', ENTRIES, /^Entry 2\b/, ['company', 'number']],
  ['gl_line', 'entry = 2 and line = 1', ENTRIES, /^Entry 2\b/, ['company', 'entry', 'line']],
  ['sys_audit', "scope = '01' and number = 3", TRAIL, /^Audit row 3\b/, ['scope', 'number']],
] as const)('SY-20 names the row of %s, whichever column was changed', async ([table, where, check, subject, key]) => {
  const books = await fourEntries();
  const columns = await rowsOf(
    books,
    onPostgres
      ? `select column_name as name, data_type as type from information_schema.columns where table_name = '${table}'`
      : `select name, type from pragma_table_info('${table}')`,
  );
  const [row] = await rowsOf(books, `select * from ${table} where ${where}`);
  for (const { name, type } of columns.filter(({ name }) => !key.includes(name))) {
    const other = name === 'date' ? "'2026-02-03'" : /int/i.test(type) ? `coalesce("${name}", 0) + 1` : "'x'";
    await behindOurBack(books, `update ${table} set "${name}" = ${other} where ${where}`);
    expect((await firstFound(books, check))?.subject, name).toMatch(subject);
    const original = row[name] === null ? 'null' : `'${row[name]}'`;
    await behindOurBack(books, `update ${table} set "${name}" = ${original} where ${where}`);
  }
  expect(await books.differences()).toEqual([]);
});

const withoutEntry = (number: number) =>
  `delete from gl_line where entry = ${number}; delete from gl_entry where number = ${number};
   update gl_balance set debits = debits * 3 / 4, credits = credits * 3 / 4`;

test.for([1, 2, 4])('SY-20 names entry %i of four as removed, though the balances were made to fit', async (number) => {
  const books = await fourEntries();
  await behindOurBack(books, withoutEntry(number));
  const removed = { subject: `Entry ${number}`, expected: 'on file', found: 'removed' };
  expect(await books.differences()).toEqual([expect.objectContaining(removed)]);
  await books.run('gl.journal', WAGES);
  expect(await firstFound(books, ENTRIES), 'later postings do not cover it up').toMatchObject(removed);
});

test.for([1, 3, 5])('SY-20 names audit row %i of five as removed', async (number) => {
  const books = await fourEntries();
  await behindOurBack(books, `delete from sys_audit where scope = '01' and number = ${number}`);
  expect(await books.differences()).toEqual([
    expect.objectContaining({ subject: `Audit row ${number}`, expected: 'on file', found: 'removed' }),
  ]);
});

const verify = ({ location }: Books, ...more: string[]) => greenbar(['verify', '--db', location, ...more]);
const headsOf = async (books: Books) => (await books.totals('sys.check')).heads.join(' ');
const lostHeads = async (books: Books, heads: string) =>
  (await books.rows('sys.check', { heads }))
    .filter(({ check, status }) => check === HEADS && status === 'failed')
    .map(({ company, subject }) => `${company} ${subject}`);

test('verify prints the heads, which hold after later work and expose a shortened chain', async () => {
  const books = await fourEntries();
  const printed = (await verify(books)).stdout.match(/\w+:(entry|audit):\S+/g) ?? [];
  expect(printed.map((head) => head.replace(/:\d+:.*/, ''))).toEqual(['ALL:audit', '01:entry', '01:audit']);
  const heads = printed.join('\n');
  await books.run('gl.journal', WAGES);
  expect(await verify(books, '--heads', heads)).toMatchObject({ status: 0 });

  await behindOurBack(
    books,
    `delete from gl_line where entry > 3; delete from gl_entry where number > 3;
     update gl_balance set debits = debits * 3 / 5, credits = credits * 3 / 5;
     delete from sys_audit where scope = '01' and number > 4;
     update sys_counter set last = last - 2 where scope = '01' and counter in ('entry', 'audit')`,
  );
  expect(await verify(books), 'the forgery is sound in itself').toMatchObject({ status: 0 });
  expect(await verify(books, '--heads', heads)).toMatchObject({ status: 1 });
  expect(await lostHeads(books, heads)).toEqual(['01 Entry 4', '01 Audit row 5']);
  await books.run('gl.journal', WAGES);
  expect(await lostHeads(books, heads), 'nor does filling it up again help').toEqual(['01 Entry 4', '01 Audit row 5']);
});

/** The hash as docs/guarantees.md describes it. */
function link(previous: string, values: unknown[]) {
  const text = JSON.stringify([previous, ...values], (_, value) => (typeof value === 'number' ? String(value) : value));
  return createHash('sha256').update(text).digest('base64url');
}

test('heads kept elsewhere expose chains that were rewritten, hashes and all', async () => {
  const books = await fourEntries();
  const heads = await headsOf(books);
  await behindOurBack(
    books,
    "update gl_entry set description = 'Forged' where number = 2; update sys_audit set detail = 'Forged' where number = 2",
  );

  const forged: string[] = [];
  let hash = '';
  const entryColumns = `company, number, date, period, source, reference, description, total, batch, operator, time,
    document, reverses, mirrors, origin_company, origin`;
  for (const entry of await rowsOf(books, `select ${entryColumns} from gl_entry order by number`)) {
    const lineColumns = 'line, date, account, department, job, amount, memo, partner';
    const lines = await rowsOf(books, `select ${lineColumns} from gl_line where entry = ${entry.number} order by line`);
    hash = link(hash, [...Object.values(entry), lines.map(Object.values)]);
    forged.push(`update gl_entry set hash = '${hash}' where number = ${entry.number}`);
  }
  const auditColumns = 'scope, number, time, operator, terminal, company, program, event, record, detail, changes';
  for (const row of await rowsOf(books, `select ${auditColumns} from sys_audit order by scope, number`)) {
    hash = link(row.number === 1 ? '' : hash, Object.values(row));
    forged.push(`update sys_audit set hash = '${hash}' where scope = '${row.scope}' and number = ${row.number}`);
  }
  await behindOurBack(books, forged.join(';'));

  expect((await books.differences()).filter(({ check }) => /unaltered/.test(check))).toEqual([]);
  expect(await lostHeads(books, heads)).toEqual([
    expect.stringMatching(/^ALL Audit row/),
    '01 Entry 4',
    '01 Audit row 5',
  ]);
});

test('a head that was copied wrongly is refused, not taken for tampering or passed over', async () => {
  const books = await fourEntries();
  const heads = (await headsOf(books)).slice(0, -1);
  expect(await books.refused('sys.check', { heads })).toMatchObject({ field: 'heads', code: 'invalid' });
  expect(await verify(books, '--heads', '')).toMatchObject({ status: 2 });
});
