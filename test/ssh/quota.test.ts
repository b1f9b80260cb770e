import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test, vi } from 'vitest';
import { greenbar } from '../support/command.ts';
import { openOffice, RENT } from './office.ts';

const NO_ROOM = { status: 1, stderr: expect.stringContaining('may hold 1 MB. Remove files') };
const [MB, ENTRY] = [1024 ** 2, 4096];

beforeEach(() => void vi.stubEnv('GREENBAR_EXCHANGE_MB', '1'));

test('a file that does not fit the exchange folder is refused with the reason, and no part of it stays', async (test) => {
  const { desk, scp, sftp, hire, exchange } = await openOffice(test);
  await hire('LEE', 'LEDGER');
  writeFileSync(join(desk, 'most'), Buffer.alloc(600_000));
  expect(await sftp('mkdir in\nput most in/first')).toMatchObject({ status: 0 });
  expect(await scp('most', '127.0.0.1:second')).toMatchObject(NO_ROOM);
  expect(readdirSync(exchange(), { recursive: true })).toEqual(['in', 'in/first']);
  expect(await scp('most', '127.0.0.1:', { as: 'LEE' }), 'each has their own').toMatchObject({ status: 0 });
  expect(await sftp('put most in/first\nrm in/first\nput most second')).toMatchObject({ status: 0 });
  expect(statSync(join(exchange(), 'second')).size).toBe(600_000);
});

test('a full exchange folder takes no folder, empty file or report, and can still be read and emptied', async (test) => {
  const { books, desk, ssh, sftp, exchange } = await openOffice(test);
  writeFileSync(join(desk, 'all'), Buffer.alloc(MB - ENTRY));
  writeFileSync(join(desk, 'empty'), '');
  expect(await sftp('put all')).toMatchObject({ status: 0 });
  for (const step of ['mkdir more', 'put empty']) expect(await sftp(step), step).toMatchObject(NO_ROOM);
  await ssh('run gl.trial-balance --spool');
  for (const command of [`${RENT} --output answer.txt`, 'run sys.export --entry 1']) {
    expect(await ssh(command), command).toMatchObject(NO_ROOM);
  }
  expect([readdirSync(exchange()), await books.rows('gl.entry')]).toEqual([['all'], []]);
  expect(await sftp('get all back\nrm all')).toMatchObject({ status: 0 });
  expect(await ssh('run sys.export --entry 1')).toMatchObject({ status: 0 });
});

test('serve does not start with a limit that is no number', async () => {
  expect(await greenbar(['serve', '--port', '0'], { env: { GREENBAR_EXCHANGE_MB: '1GB' } })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Give a whole number of megabytes'),
  });
});
