import {
  chmodSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import Database from 'better-sqlite3';
import { expect, onTestFinished, test, vi } from 'vitest';
import { problemsOf } from '../../src/values/refusal.ts';
import { journal } from '../books/system/support.ts';
import { type Books, newBooks } from '../support/books.ts';
import { needsCommand } from '../support/needs.ts';
import { chanceFor, PATIENCE_MS, ROUNDS } from './chance.ts';
import { commandOn, start } from './processes.ts';

vi.setConfig({ testTimeout: PATIENCE_MS });

const PAGE = 4096;
const POST = [
  'run',
  'gl.journal',
  '--description',
  'Capital',
  '--line',
  'account=1000,debit=10',
  '--line',
  'account=3000,credit=10',
];

/** Writes past this size fail, as on a full disk. */
const withRoomFor = (bytes: number, command: string[]) => ['prlimit', `--fsize=${bytes}:unlimited`, ...command];

/** Root may write anywhere, unless it gives up that power. */
const heedingModes = (command: string[]) =>
  process.getuid?.() === 0
    ? ['setpriv', '--bounding-set=-dac_override', '--inh-caps=-dac_override', ...command]
    : command;

const run = (books: Books, ...words: string[]) => start(books, commandOn(books, ...words)).ended;
const refusal = (advice: RegExp) => ({ status: 4, stderr: expect.stringMatching(advice) });
const debits = async (books: Books) => Number((await books.totals('gl.trial-balance')).debits);

test('on a full disk a posting is refused whole, and the same process goes on once there is room', async (test) => {
  needsCommand(test, 'prlimit');
  const books = await newBooks();
  const writer = start(books, withRoomFor(400_000, commandOn(books, 'script', '-')));
  const post = () => writer.ask({ program: 'gl.journal', input: journal() });
  let posted = 0;
  let answer = await post();
  for (; answer.ok && posted < 100; answer = await post()) posted++;
  expect(posted).toBeGreaterThan(0);
  const full = [{ code: 'database', message: expect.stringMatching(/disk .*full.*Free some space/) }];
  expect(answer.errors).toEqual(full);
  expect((await post()).errors).toEqual(full);
  expect(await books.rows('gl.entry')).toHaveLength(posted);

  await start(books, ['prlimit', '--fsize=unlimited', `--pid=${writer.child.pid}`]).ended;
  expect(Number((await post()).result.number)).toBe(posted + 1);
});

test('an import, a backup or a report that fills the disk leaves nothing behind', async (test) => {
  needsCommand(test, 'prlimit');
  const books = await newBooks();
  const rows = Array.from({ length: 1_000 }, (_, index) => `V${index},Vendor ${index}`);
  const file = books.file('vendors.csv', ['vendor,name', ...rows].join('\n'));
  const cramped = (...words: string[]) => start(books, withRoomFor(150_000, commandOn(books, ...words))).ended;
  expect(await cramped('import', 'ap.vendor', file)).toMatchObject(refusal(/Free some space/));
  expect(await books.export('ap.vendor')).not.toContain('V1');
  await books.run('ap.vendor', { vendor: 'V0', name: 'First' });
  expect(await run(books, 'import', 'ap.vendor', file)).toMatchObject({ status: 0 });
  await books.store.close();

  expect((await cramped('backup', 'night.backup')).stderr).toMatch(/Free some space/);
  await books.store.close();
  const listing = start(books, withRoomFor(60_000, commandOn(books, 'export', 'ap.vendor', '--output', 'all.csv')));
  expect((await listing.ended).stderr).toMatch(/all.csv cannot be written.*Free some space/);
  expect(readdirSync(books.folder)).toEqual(['vendors.csv']);
});

test('a long journal import that fills the disk posts nothing, and posts whole once there is room', async (test) => {
  needsCommand(test, 'prlimit');
  const books = await newBooks();
  const rows = Array.from({ length: 3_000 }, (_, at) => `${at},Capital,1000,${at + 1},\n${at},,3000,,${at + 1}`);
  const file = books.file('journal.csv', ['entry,description,account,debit,credit', ...rows].join('\n'));
  const cramped = start(books, withRoomFor(600_000, commandOn(books, 'import', 'gl.journal', file)));
  expect(await cramped.ended).toMatchObject(refusal(/Free some space/));
  expect(await debits(books)).toBe(0);
  expect(await run(books, 'import', 'gl.journal', file)).toMatchObject({ status: 0 });
  expect(await debits(books)).toBe((3_000 * 3_001) / 2);
});

test.for(['file', 'folder'])(
  'a read-only %s is refused with what to do, and works again after that',
  async (what, test) => {
    needsCommand(test, 'setpriv');
    const books = await newBooks();
    await books.run('gl.journal', journal());
    const before = await debits(books);
    await books.store.close();
    const [path, locked, usual] =
      what === 'file' ? [books.location, 0o400, 0o600] : [dirname(books.location), 0o500, 0o700];
    const post = () => start(books, heedingModes(commandOn(books, ...POST))).ended;
    chmodSync(path, locked);
    onTestFinished(() => chmodSync(path, usual));
    expect(await post()).toMatchObject(refusal(/may not be written.*permission to write/));
    chmodSync(path, usual);
    // SQLite gives its journal files the mode of the books, which is why the advice names them.
    for (const name of readdirSync(dirname(books.location))) chmodSync(join(dirname(books.location), name), 0o600);
    expect(await post()).toMatchObject({ status: 0 });
    expect(await debits(books)).toBe(before + 10);
  },
);

test.for([
  ['cut short', (path: string) => truncateSync(path, statSync(path).size / 2), /is damaged.*greenbar restore/],
  [
    'wiped at its start',
    (path: string) => writeFileSync(path, readFileSync(path).fill(0, 0, 100)),
    /no database.*--db.*greenbar restore/,
  ],
  ['cut to nothing', (path: string) => truncateSync(path), /no books.*greenbar restore/],
] as const)(
  'a file %s is refused and left alone, and the advice given brings the books back',
  async ([, spoil, advice]) => {
    const books = await newBooks();
    await books.run('gl.journal', journal());
    const before = await debits(books);
    await run(books, 'backup', 'night.backup');
    await books.store.close();
    spoil(books.location);
    const spoilt = readFileSync(books.location);
    for (const words of [POST, ['verify']]) expect(await run(books, ...words)).toMatchObject(refusal(advice));
    expect(readFileSync(books.location).equals(spoilt)).toBe(true);
    expect(await run(books, 'restore', 'night.backup', '--yes')).toMatchObject({ status: 0 });
    expect(await debits(books)).toBe(before);
  },
);

test("another program's database is no books, and is left as it was", async () => {
  const books = await newBooks();
  const other = { ...books, location: join(books.folder, 'other.db') };
  new Database(other.location).exec('create table notes (text)').close();
  const before = readFileSync(other.location);
  expect(await run(other, ...POST)).toMatchObject(refusal(/no books.*--db/));
  expect(readFileSync(other.location).equals(before)).toBe(true);
});

test('a damaged file of leases says that it may be deleted, and the books lose nothing by that', async () => {
  const books = await newBooks();
  await books.store.close();
  const leases = `${books.location}.leases`;
  writeFileSync(leases, 'Not a database. '.repeat(500));
  const change = ['run', 'gl.account', '--account', '6100', '--name', 'Wages'];
  expect(await run(books, ...change)).toMatchObject(refusal(/\.leases.*unfinished entries.*delete/));
  rmSync(leases);
  expect(await run(books, ...change)).toMatchObject({ status: 0 });
  expect(existsSync(leases)).toBe(true);
});

test('SY-20 after damage at a random place, verify fails or the reports are as before', async () => {
  const { below, pick } = chanceFor('damage');
  const books = await newBooks();
  books.damaged();
  await books.run('ap.vendor', { vendor: 'ACME', name: 'Acme Tools' });
  const bills = Array.from({ length: 150 }, (_, index) => `ACME,${index + 1},2026-0${1 + (index % 6)}-05,${index + 1}`);
  await books.import('ap.voucher', ['vendor,invoice,date,merchandise', ...bills].join('\n'));
  const figures = async () => [
    await books.balances(),
    await books.totals('ap.aging'),
    await books.totals('gl.inquiry', { account: '2000' }),
  ];
  const before = await figures();
  await books.store.close();
  const sound = readFileSync(books.location);
  const file = new Database(books.location);
  const pages = file.prepare("select pageno, unused from dbstat where ncell > 20 and name <> 'sqlite_schema'").all();
  file.close();

  let caught = 0;
  for (let round = 0; round < 40 * ROUNDS; round++) {
    const { pageno, unused } = pick(pages);
    const bytes = Buffer.from(sound);
    // Rows fill a page from its end.
    const at = pageno * PAGE - 1 - below(PAGE - unused);
    if (below(4) === 0) bytes.fill(below(256), (pageno - 1) * PAGE, pageno * PAGE);
    else bytes[at] ^= 1 << below(8);
    writeFileSync(books.location, bytes);
    let differences = [];
    const [problem] = await problemsOf(async () => {
      differences = await books.differences();
    });
    if (problem)
      expect(problem, `byte ${at}`).toMatchObject({ code: 'database', message: expect.stringMatching(/restore/) });
    if (problem || differences.length > 0) caught++;
    else expect(await figures(), `byte ${at}`).toEqual(before);
    await books.store.close();
  }
  expect(caught).toBeGreaterThan(0);
});
