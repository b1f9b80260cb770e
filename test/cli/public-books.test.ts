import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { Decimal } from '../../src/values/decimal.ts';
import { greenbar } from '../support/command.ts';
import { needsCommand, needsSample } from '../support/needs.ts';
import { scratchLocation } from '../support/places.ts';

async function emptyBooks(start: string) {
  const env = { GREENBAR_DB: await scratchLocation(), GREENBAR_TODAY: '2026-07-13' };
  async function run(args: string[], input?: string) {
    const { status, stdout, stderr } = await greenbar(args, { env, input });
    expect(status, stderr).toBe(0);
    return stdout;
  }
  await run(['init', '--name', 'Public Books', '--start', start, '--chart', 'none']);
  return run;
}

/** Adds amounts up by account, leaving out those that come to zero. */
function added(amounts: string[][]) {
  const sums = new Map<string, Decimal>();
  for (const [account, amount] of amounts) sums.set(account, new Decimal(amount).plus(sums.get(account) ?? 0));
  return Object.fromEntries(
    [...sums].filter(([, sum]) => !sum.isZero()).map(([account, sum]) => [account, sum.toFixed(2)]),
  );
}

/** The balances that another program reads from our journal, by the number in each account's name. */
function readBy(command: string, input: string) {
  const env = { ...process.env, LANG: 'C.UTF-8', LC_ALL: 'C.UTF-8' };
  const report = execFileSync(command, ['-f', '-', 'balance', '--flat', '--no-total'], {
    input,
    env,
    encoding: 'utf8',
  });
  return added([...report.matchAll(/^ *(\S+) USD +\w+:(\d+)/gm)].map(([, amount, account]) => [account, amount]));
}

test('the public books agree with their published balances, here and as Ledger and hledger read our export', async (context) => {
  const folder = needsSample(context, 'books');
  needsCommand(context, 'ledger');
  needsCommand(context, 'hledger');
  const table = (name: string): Record<string, string>[] => parse(readFileSync(join(folder, name)), { columns: true });
  const expected = added(table('expected.csv').map(({ account, balance }) => [account, balance]));
  const years = [...new Set(table('journal.csv').map(({ date }) => date.slice(0, 4)))].sort();
  const carried = new Set(
    table('accounts.csv')
      .filter(({ type }) => /asset|liability|equity/.test(type))
      .map(({ account }) => account),
  );

  const run = await emptyBooks(`${years[0]}-01-01`);
  await run(['import', 'gl.account', join(folder, 'accounts.csv')]);
  await run(['import', 'gl.journal', join(folder, 'journal.csv')]);
  const closing = [];
  for (const year of years) {
    const { rows } = JSON.parse(await run(['run', 'gl.trial-balance', '--period', year, '--format', 'json']));
    for (const row of rows)
      if (row.account && (year === years.at(-1) || !carried.has(row.account))) closing.push([row.account, row.closing]);
  }
  expect(Object.keys(expected).length).toBeGreaterThan(20);
  expect(added(closing)).toEqual(expected);
  await run(['verify']);
  const journal = await run(['export', 'journal', '--format', 'ledger']);
  for (const command of ['ledger', 'hledger']) expect(readBy(command, journal), command).toEqual(expected);
});

const AWKWARD = [
  'Two  spaces; and a comment',
  '(virtual) [balanced]',
  'date:2020-13-45 [2020/13/45] [=1/1]',
  'a:: 1/0 :tag:',
  '* ! @ 5 EUR = 3 | # % "x"',
  'Łódź\u00a0\u00a0日本語 😀',
  'Payee: X',
  '; ;',
];

test.for(['ledger', 'hledger'])(
  '%s reads awkward names, descriptions and memos as plain text',
  async (command, context) => {
    needsCommand(context, command);
    const jsonLines = (rows: object[]) => rows.map((row) => JSON.stringify(row)).join('\n');
    const run = await emptyBooks('2026-01-01');
    const accounts = AWKWARD.map((name, index) => ({ account: `60${index}`, name, type: 'expense' }));
    await run(['import', 'gl.account', '-'], jsonLines([{ account: '100', name: 'Cash', type: 'cash' }, ...accounts]));
    await run(['run', 'gl.department', '--department', 'A/1', '--name', 'Yard']);
    const entries = accounts.map(({ account, name }) => ({
      ...{ description: name, reference: name },
      lines: [
        { account: `${account}-A/1`, debit: '1234.50', memo: name },
        { account: '100', credit: '1234.50', memo: name },
      ],
    }));
    await run(['import', 'gl.journal', '-'], jsonLines(entries));
    expect(readBy(command, await run(['export', 'journal', '--format', 'ledger']))).toEqual({
      100: '-9876.00',
      ...Object.fromEntries(accounts.map(({ account }) => [account, '1234.50'])),
    });
  },
);
