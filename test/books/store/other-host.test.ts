import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { newBooks } from '../../support/books.ts';

test('SY-17 a lock taken on another host holds though its process is not on this one, until its lease runs out', async () => {
  const books = await newBooks();
  await (await books.screen('gl.account')).type('1050<Enter>');
  const { pid } = spawnSync('true');
  await (await books.store.leases()).db.updateTable('lease_session').set({ host: 'branch-office', pid }).execute();
  const rename = { account: '1050', name: 'Tin' };
  expect(await books.refused('gl.account', rename)).toMatchObject({ code: 'locked' });
  expect(await books.run('gl.account', rename, { now: new Date(Date.now() + 65_000) })).toMatchObject(rename);
});
