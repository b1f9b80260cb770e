import { expect, test } from 'vitest';
import { shellWithBooks } from './support.ts';

test('PE-3 close.period --yes closes every module from cron, or exits 1 with the items that stop it', async () => {
  const { run, json } = await shellWithBooks();
  const lines = '--line account=1000,debit=10 --line account=3000,credit=10';
  await run(`run gl.journal --date 2026-02-03 --description Capital --batch NEW ${lines}`);
  expect(await run('run close.period --period 2026-02 --yes')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('GL 2026-02: Journal batch 1 not posted: 10.00.'),
  });
  await run('run gl.post --batch 1');
  expect(await json('run close.period --period 2026-02 --yes')).toMatchObject({
    status: 0,
    result: { modules: ['OE', 'PO', 'IN', 'AR', 'AP', 'BANK', 'GL'] },
  });
});
