import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { LAUNCHER } from '../support/command.ts';
import { onPostgres } from '../support/places.ts';
import { CAPITAL, shellWithBooks } from './support.ts';

test('one entry posts alike by flags, --input and keys', async () => {
  const { run, json, posted } = await shellWithBooks();
  expect(await json('run 6.1.1', CAPITAL)).toMatchObject({
    status: 0,
    ok: true,
    result: { number: '1', date: '2026-07-13' },
    warnings: [],
  });
  const input = JSON.stringify({
    description: 'x',
    lines: [
      { account: 1000, debit: 10 },
      { account: '3000', credit: '10.00' },
    ],
  });
  expect((await json('run gl.journal --input - --date 2026-07-01', [], { input })).result).toMatchObject({
    number: '2',
    date: '2026-07-01',
  });
  expect((await run('keys 6.5.1 6999<Enter>Own<Enter>expense<Enter>0<Enter>')).stdout).toContain('Account 6999 added');
  expect(await posted()).toBe('20.00');
  expect((await json('run gl.trial-balance --period 2026-07')).rows).toEqual([
    { account: '1000', name: 'Cash in bank', opening: '0.00', debits: '20.00', credits: '0.00', closing: '20.00' },
    { account: '3000', name: 'Capital stock', opening: '0.00', debits: '0.00', credits: '20.00', closing: '-20.00' },
  ]);
});

test('--input takes a document of over a megabyte on one line', async () => {
  const { json } = await shellWithBooks();
  const lines = Array(2500).fill({ account: '1000', debit: '1', memo: 'm'.repeat(450) });
  const input = JSON.stringify({ description: 'x', lines: [...lines, { account: '3000', credit: '2500' }] });
  expect(await json('run gl.journal --input -', [], { input })).toMatchObject({ result: { total: '2500.00' } });
});

test('a refusal exits 1 and names the field, with lines counted from 1 and the nearest known name', async () => {
  const { run, json } = await shellWithBooks();
  const bad = [...CAPITAL.slice(0, -1), 'account=9999,credit=10'];
  expect(await json('run gl.journal', bad)).toEqual({
    ...{ status: 1, ok: false },
    errors: [{ code: 'not-found', field: 'lines.2.account', message: expect.any(String) }],
  });
  expect(await run('run gl.journal', bad)).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('line 2, account'),
  });
  expect(await json('run gl.journal --input -', [], { input: '{"descripton": "x"}' })).toMatchObject({
    status: 1,
    errors: [{ code: 'unknown-field', message: expect.stringContaining('description') }],
  });
});

test('wrong usage exits 2 and does nothing', async () => {
  const { run, json, db, posted } = await shellWithBooks();
  const wrong = [
    ['--nope'],
    ['--today', '2026-02-30'],
    ['--override', 'NOPE'],
    ['--format', 'ledger'],
    ['--only-change'],
    ...(onPostgres ? [] : [['--output', db]]),
  ];
  for (const flags of [...wrong, ['--db', ''], ['--as', ''], ['--once', '']]) {
    expect((await run('run gl.journal', [...CAPITAL, ...flags])).status, flags.join(' ')).toBe(2);
  }
  for (const line of ['run gl.nope', 'run 6.1', 'run gl.trial-balance --delete', 'export gl.journal']) {
    expect(await json(line), line).toMatchObject({ status: 2, errors: [{ code: 'usage' }] });
  }
  expect(await posted()).toBe('0.00');
});

test('SY-5 --as and --co come from flags, before or after the command, or from the environment', async () => {
  const { run, json } = await shellWithBooks();
  await run('run sys.company --company 02 --name North');
  await run('run sys.operator --operator pat --name Pat --roles 02:LEDGER');
  const env = { GREENBAR_OPERATOR: 'PAT', GREENBAR_COMPANY: '01' };
  for (const line of [
    'run gl.trial-balance',
    'export gl.account',
    'export journal --format ledger',
    'verify',
    'keys 6.1.1 x',
  ]) {
    expect((await run(line, [], { env })).status, line).toBe(3);
  }
  expect((await run('--co 2 run gl.trial-balance', [], { env })).stdout).toContain('02 North');
  expect((await json('run gl.trial-balance --as admin', [], { env })).ok).toBe(true);
  expect((await run('verify --as NOBODY')).status).toBe(3);
});

test('--dry-run keeps nothing, and --once posts once', async () => {
  const { json, posted } = await shellWithBooks();
  const dry = await json('run gl.journal --once k --dry-run', CAPITAL);
  expect(await posted()).toBe('0.00');
  const answers = await Promise.all([1, 2, 3].map(() => json('run gl.journal --once k', CAPITAL)));
  expect(answers).toEqual([dry, dry, dry]);
  expect(await json('run gl.journal --once k --reference other', CAPITAL)).toMatchObject({
    status: 1,
    errors: [{ code: 'once-conflict' }],
  });
  expect(await posted()).toBe('10.00');
});

test('a report comes in every format, and messages stay off standard output', async () => {
  const { run, folder } = await shellWithBooks();
  await run('run gl.journal', CAPITAL);
  const starts = {
    txt: /^01 Test/,
    csv: /^account,name,opening,debits,credits,closing\r?\n1000,/,
    json: /^\{"ok":true/,
    xlsx: /^PK/,
    pdf: /^%PDF-/,
  };
  for (const [ending, start] of Object.entries(starts)) {
    expect(await run(`run gl.trial-balance --output t.${ending}`)).toEqual({ status: 0, stdout: '', stderr: '' });
    expect(readFileSync(join(folder, `t.${ending}`), 'latin1')).toMatch(start);
  }
  const spooled = await run('run gl.trial-balance --spool --format csv');
  expect(spooled).toMatchObject({
    stdout: readFileSync(join(folder, 't.csv'), 'utf8'),
    stderr: expect.stringContaining('spool'),
  });
  expect((await run('run gl.journal --output no/folder', CAPITAL)).status).toBe(1);
  expect((await run('export journal')).stdout.trim().split('\n')).toHaveLength(3);
});

test('SY-18 a closed pipe ends a long report quietly, and the run is still logged', async () => {
  const { run, json, db } = await shellWithBooks();
  const rows = Array.from({ length: 1500 }, (_, index) => `${100000 + index},${'n'.repeat(100)},expense\n`);
  await run('import gl.account -', [], { input: `account,name,type\n${rows.join('')}` });
  const child = spawn(process.execPath, [LAUNCHER, 'export', 'gl.account', '--db', db]);
  child.stdout.destroy();
  const [said, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'exit')]);
  expect([said, status]).toEqual([[], 0]);
  expect((await json('run sys.audit --event report')).rows).toHaveLength(1);
});
