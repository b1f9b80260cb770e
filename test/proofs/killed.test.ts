import { readdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import Database from 'better-sqlite3';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { type Books, newBooks } from '../support/books.ts';
import { onPostgres } from '../support/places.ts';
import { type Chance, chanceFor, PATIENCE_MS, ROUNDS } from './chance.ts';
import { commandOn, type Started, start, untilWriting } from './processes.ts';

const WRITERS = 8;
const LONG = { timeout: PATIENCE_MS };

/** Each document is for a different whole amount, by which it is found again. */
const KINDS = [
  {
    program: 'gl.journal',
    input: (amount: number) => ({
      description: 'Keyed',
      lines: [
        { account: '6100', debit: amount },
        { account: '1010', credit: amount },
      ],
    }),
    onFile: "select number, total as cents from gl_entry where description = 'Keyed'",
  },
  {
    program: 'ap.voucher',
    input: (amount: number) => ({ vendor: 'DESKCO', invoice: `N${amount}`, merchandise: amount }),
    onFile: "select voucher as number, gross as cents from ap_voucher where vendor = 'DESKCO'",
  },
  {
    program: 'ar.invoice',
    input: (amount: number) => ({ customer: 'SHOP', lines: [{ account: '4000', amount }] }),
    onFile: 'select item as number, total as cents from ar_item',
  },
  {
    program: 'in.receipt',
    input: (amount: number) => ({ account: '3000', lines: [{ item: 'BOLT', quantity: 1, cost: amount }] }),
    onFile: 'select document as number, value as cents from in_movement',
  },
];

const rowsOf = async ({ store }: Books, sql: string) => (await (await store.reader()).wire.query(sql)).rows;
const countOf = async (books: Books, from: string) => (await rowsOf(books, `select count(*) as n from ${from}`))[0].n;

async function expectNoGaps(books: Books, column: string, table: string) {
  const numbers = (await rowsOf(books, `select ${column} as number from ${table}`))
    .map(({ number }) => Number(String(number).replace(/\D/g, '')))
    .sort((a, b) => a - b);
  expect(numbers, table).toEqual(numbers.map((_, index) => numbers[0] + index));
}

/** Books, and a tally of what their writers were told. */
async function office({ pick }: Chance) {
  const books = await newBooks();
  await books.run('ap.vendor', { vendor: 'DESKCO', name: 'Desk Supply Co' });
  await books.run('ap.vendor', { vendor: 'ACME', name: 'Acme Tools' });
  await books.run('ar.customer', { customer: 'SHOP', name: 'Corner Shop' });
  await books.run('in.item', { item: 'BOLT', description: 'Bolt' });
  const acknowledged: string[] = [];
  const unanswered = new Set<number>();
  let amounts = 0;

  return {
    books,
    acknowledged,
    newWriter: () => start(books, commandOn(books, 'script', '-', '--yes')),
    newDocument: () => ({ kind: pick(KINDS), amount: ++amounts }),
    /** Says whether an answer came. Any answer but success, a lock error above all, fails the test. */
    async post(writer: Started, { kind: { program, input }, amount }, retriable = false) {
      const answer = await writer.ask({ program, input: input(amount), ...(retriable && { once: `K${amount}` }) });
      if (!answer) return void unanswered.add(amount);
      expect(answer.errors).toBeUndefined();
      unanswered.delete(amount);
      acknowledged.push(`${program} ${answer.result.number} ${amount}`);
      return true;
    },
    async expectEachOnce() {
      const found: string[] = [];
      for (const { program, onFile } of KINDS) {
        for (const { number, cents } of await rowsOf(books, onFile)) {
          // One that got no answer may be there, once.
          if (!unanswered.delete(cents / 100)) found.push(`${program} ${number} ${cents / 100}`);
        }
      }
      expect(found.sort()).toEqual(acknowledged.sort());
      await expectNoGaps(books, 'number', 'gl_entry');
      await expectNoGaps(books, 'voucher', 'ap_voucher');
      await expectNoGaps(books, 'item', 'ar_item');
      await expectNoGaps(books, 'document', 'in_movement');
    },
  };
}

test('SY-10 eight writers killed at random lose and repeat nothing, and leave no gap', LONG, async () => {
  const chance = chanceFor('writers');
  const { acknowledged, newWriter, newDocument, post, expectEachOnce } = await office(chance);
  const writers = Array.from({ length: WRITERS }, newWriter);
  const atWork = new Set<Started>();
  let stopping = false;

  /** Half of them send an unanswered document again under its `once` key, and half give it up. */
  async function keepPosting(seat: number) {
    const retries = seat % 2 === 0;
    for (let document = newDocument(); ; ) {
      const answered = await post(writers[seat], document, retries);
      if (answered) atWork.add(writers[seat]);
      else {
        expect((await writers[seat].ended).status).toBe('SIGKILL');
        writers[seat] = newWriter();
      }
      if (!answered && retries) continue;
      if (stopping) return;
      document = newDocument();
    }
  }
  async function keepKilling() {
    for (let kills = 0; kills < 12 * ROUNDS && !stopping; ) {
      await pause(chance.below(150));
      // Only a writer that has posted is worth killing: one that is starting up has nothing in hand.
      if (atWork.size < WRITERS / 2) continue;
      const victim = chance.pick([...atWork]);
      await victim.kill();
      atWork.delete(victim);
      kills++;
    }
  }
  const stop = () => {
    stopping = true;
  };
  await Promise.all([keepKilling(), ...writers.map((_, seat) => keepPosting(seat))].map((work) => work.finally(stop)));
  expect(acknowledged.length).toBeGreaterThan(WRITERS);
  await expectEachOnce();
});

/** How long a job takes from the moment that it has the write lock. */
async function timeWriting(books: Books, command: string[]) {
  const job = start(books, command);
  await untilWriting(books, job);
  const started = performance.now();
  expect(await job.ended).toMatchObject({ status: 0 });
  return performance.now() - started;
}

/** Random shares of a job's time. The first is early, so that one kill at least lands inside the work. */
const moments = ({ fraction }: Chance) => [0.1 * fraction(), ...Array.from({ length: 2 * ROUNDS }, fraction)];

test('an import, a pay run and a close, killed while eight writers wait, are whole or absent', LONG, async () => {
  const chance = chanceFor('jobs');
  const { books, newWriter, newDocument, post, expectEachOnce } = await office(chance);
  const writers = Array.from({ length: WRITERS }, newWriter);
  const allPost = async () =>
    expect(await Promise.all(writers.map((one) => post(one, newDocument())))).not.toContain(undefined);
  await allPost();
  const bills = Array.from({ length: 120 }, (_, index) => `ACME,${index + 1},2026-01-05,${index + 1},Y`);
  const file = books.file('bills.csv', ['vendor,invoice,date,merchandise,separate', ...bills].join('\n'));

  const lines = Array.from(
    { length: 2_000 },
    (_, at) => `${at},2026-07-01,Long,6100,${at + 1},\n${at},,,3000,,${at + 1}`,
  );
  const journal = books.file('journal.csv', ['entry,date,description,account,debit,credit', ...lines].join('\n'));

  const jobs = [
    // Long enough for SQLite to be written from a second thread.
    { words: ['import', 'gl.journal', journal], makes: "gl_entry where description = 'Long'", count: lines.length },
    { words: ['import', 'ap.voucher', file], makes: "ap_voucher where vendor = 'ACME'", count: bills.length },
    { words: ['run', 'ap.pay', '--vendors', 'ACME'], makes: 'ap_payment', count: bills.length },
    // Seven modules, in each of three periods.
    {
      words: ['run', 'close.period', '--period', '2026-03'],
      makes: "gl_period_status where closed = 1 and period > '2026'",
      count: 21,
    },
  ];
  for (const { words, makes, count } of jobs) {
    const command = commandOn(books, ...words, '--yes', '--once', words[1]);
    const whole = await timeWriting(books, [...command, '--dry-run']);
    const outcomes = [];
    for (const share of moments(chance)) {
      const job = start(books, command);
      await untilWriting(books, job);
      const waiting = allPost();
      await pause(whole * share);
      const { status } = await job.kill();
      await waiting;
      const made = await countOf(books, makes);
      expect(status === 0 ? [count] : [0, count], words[1]).toContain(made);
      outcomes.push(made);
    }
    expect(outcomes, `${words[1]} was cut off`).toContain(0);
    expect(await start(books, command).ended).toMatchObject({ status: 0 });
    expect(await countOf(books, makes)).toBe(count);
  }
  await expectEachOnce();
  await expectNoGaps(books, 'number', 'ap_payment');
});

test('a migration that is killed leaves the old books or the new, and runs once in the end', LONG, async () => {
  const chance = chanceFor('migration');
  const [books, rehearsal] = [await newBooks({ demo: true }), await newBooks({ demo: true })];
  const later = join(books.folder, 'later.cjs');
  const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));
  symlinkSync(here('../../node_modules'), join(books.folder, 'node_modules'));
  const settings = { bundle: true, platform: 'node', external: ['better-sqlite3', 'pg'], logLevel: 'error' } as const;
  buildSync({ entryPoints: [here('later-version.ts')], outfile: later, ...settings });
  const whole = await timeWriting(rehearsal, [process.execPath, later, rehearsal.location]);
  const balances = await books.balances();
  const entries = await countOf(books, 'gl_entry');

  async function state() {
    const upgraded = await countOf(books, "sys_migration where name = '9999-later'");
    const filled = (await (await books.store.reader()).wire.hasTable('later')) && (await countOf(books, 'later'));
    const [{ name }] = await rowsOf(books, "select name from gl_account where account = '1000'");
    return { upgraded, filled, marks: name.replace(/[^!]/g, '') };
  }
  const [OLD, NEW] = [
    { upgraded: 0, filled: false, marks: '' },
    { upgraded: 1, filled: 200_000, marks: '!' },
  ];
  const outcomes = [];
  for (const share of [...moments(chance), ...moments(chance)].sort()) {
    const job = start(books, [process.execPath, later, books.location]);
    await untilWriting(books, job);
    await pause(whole * share);
    await job.kill();
    outcomes.push(await state());
    expect([OLD, NEW]).toContainEqual(outcomes.at(-1));
  }
  expect(outcomes).toContainEqual(OLD);
  expect(await start(books, [process.execPath, later, books.location]).ended).toMatchObject({ status: 0 });
  expect(await state()).toEqual(NEW);

  // Whatever is named as a copy from before must be a whole one.
  const copies = onPostgres ? [] : readdirSync(dirname(books.location)).filter((name) => /upgrade-\d+$/.test(name));
  for (const name of copies) {
    const copy = new Database(join(dirname(books.location), name));
    expect(copy.prepare('select count(*) from gl_entry').pluck().get(), name).toBe(entries);
    copy.close();
  }

  // So that this version can read and verify them.
  for (const upgraded of [books, rehearsal]) {
    await upgraded.store.writeUnchecked(['*'], ({ wire }) =>
      wire.query("delete from sys_migration where name = '9999-later'"),
    );
  }
  expect(await books.balances()).toEqual(balances);
});
