// Journal entries with one durable commit each: beside hand-prepared SQL on SQLite, and on PostgreSQL.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import pg from 'pg';
import { entryOf } from './books.mjs';
import { env, greenbar, launcher, median, report } from './support.mjs';

const INIT = ['init', '--name', 'Bench', '--start', '2026-01-01'];

function scriptOf(count) {
  const step = (index) => {
    const { lines, ...header } = entryOf(index, count);
    const keyed = lines.map(([account, cents]) => ({ account, debit: (cents / 100).toFixed(2) }));
    return `${JSON.stringify({ program: 'gl.journal', input: { ...header, lines: keyed } })}\n`;
  };
  return Array.from({ length: count }, (_, index) => step(index)).join('');
}

/** The same rows in the same tables: entry, lines, balances, bank item, counters and audit row, with both hashes. */
function byHand(db, count) {
  const database = new Database(db);
  database.pragma('synchronous = full');
  const [entry, line, balance, item, counter, audit] = [
    `insert into gl_entry (company, number, date, period, source, reference, description, total, operator, time, hash)
     values ('01', ?, ?, ?, 'JE', '', ?, ?, 'ADMIN', ?, ?)`,
    "insert into gl_line (company, entry, line, date, account, amount) values ('01', ?, ?, ?, ?, ?)",
    `insert into gl_balance values ('01', ?, '', ?, ?, ?)
     on conflict do update set debits = debits + excluded.debits, credits = credits + excluded.credits`,
    `insert into bank_item (company, item, bank, date, amount, source, entry, line, kind, payee, returned)
     values ('01', ?, 'MAIN', ?, ?, 'JE', ?, ?, 'other', ?, 0)`,
    "insert into sys_counter values ('01', ?, 1) on conflict do update set last = last + 1 returning last",
    `insert into sys_audit (scope, number, time, operator, terminal, company, program, event, record, detail, hash)
     values ('01', ?, ?, 'ADMIN', '', '01', 'gl.journal', 'post', ?, ?, ?)`,
  ].map((sql) => database.prepare(sql));
  const hashes = ['', ''];
  const chained = (chain, values) => {
    hashes[chain] = createHash('sha256')
      .update(JSON.stringify([hashes[chain], values]))
      .digest('base64url');
    return hashes[chain];
  };
  const next = (name) => counter.get(name).last;
  function write(number, { date, description, lines }) {
    const [period, time] = [date.slice(0, 7), new Date().toISOString()];
    entry.run(number, date, period, description, lines[0][1] + lines[1][1], time, chained(0, [number, date, lines]));
    for (const [index, [account, cents]] of lines.entries()) {
      line.run(number, index + 1, date, account, cents);
      balance.run(account, period, Math.max(cents, 0), Math.max(-cents, 0));
      if (account === '1000') item.run(next('bank item'), date, cents, number, index + 1, description);
    }
    audit.run(next('audit'), time, `entry ${number}`, `Entry ${number} posted.`, chained(1, [number, time]));
  }
  const post = database.transaction(write).immediate;
  const started = performance.now();
  for (let index = 0; index < count; index++) post(index + 1, entryOf(index, count));
  const ms = performance.now() - started;
  database.close();
  return ms;
}

/** The two sides take turns, since a disk's speed drifts. */
export function durablePosting(folder, count = 20_000, rounds = 3) {
  const pairs = Array.from({ length: rounds }, (_, round) => {
    const [ours, theirs] = ['ours', 'theirs'].map((name) => join(folder, `${name}-${round}.db`));
    for (const db of [ours, theirs]) greenbar(db, INIT);
    return [greenbar(ours, ['script', '-'], scriptOf(count)), byHand(theirs, count)];
  });
  const rate = (side) => (count * 1000) / median(pairs.map((pair) => pair[side]));
  report('Entries a second, one commit each, beside hand-prepared SQL', rate(0), rate(1), '/s', { least: 0.5 });
}

export async function postgresPosting(server, count = 500) {
  const schema = `bench_${process.pid}`;
  const client = new pg.Client(server);
  await client.connect();
  await client.query(`create schema ${schema}`);
  const db = `${server}${server.includes('?') ? '&' : '?'}options=-csearch_path%3D${schema}`;
  async function post(company) {
    const words = [launcher, 'script', '-', '--db', db, '--co', company];
    const child = spawn(process.execPath, words, { env, stdio: ['pipe', 'ignore', 'inherit'] });
    child.stdin.end(scriptOf(count));
    if ((await once(child, 'exit'))[0] !== 0) throw new Error(`Posting in company ${company} failed`);
  }
  try {
    greenbar(db, INIT);
    const others = ['02', '03', '04', '05', '06', '07', '08', '09'];
    for (const company of others) {
      greenbar(db, ['run', 'sys.company', '--company', company, '--name', company, '--start', '2026-01-01']);
      greenbar(db, ['run', 'sys.setup', '--co', company]);
    }
    const { fsync } = (await client.query('show fsync')).rows[0];
    for (const companies of [['01'], others]) {
      const started = performance.now();
      await Promise.all(companies.map(post));
      const rate = (companies.length * count * 1000) / (performance.now() - started);
      report(
        `Entries a second on PostgreSQL (fsync ${fsync}), companies at work: ${companies.length}`,
        rate,
        undefined,
        '/s',
      );
    }
  } finally {
    await client.query(`drop schema ${schema} cascade`);
    await client.end();
  }
}
