import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { answerTo } from '../../release/answers.ts';
import { type Release, releasedVersions, unpackRelease } from '../../release/released-books.ts';
import { withSession } from '../../src/cli/common.ts';
import { greenbar } from '../support/command.ts';
import { needsPostgres } from '../support/needs.ts';
import { scratchFolder, scratchSchema } from '../support/places.ts';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const SUCCESS = { status: 0 };

// Times of day are listed in the local zone.
beforeEach(() => void vi.stubEnv('TZ', 'UTC'));

function unpacked(version: string) {
  const db = join(scratchFolder(), 'books.db');
  return { db, release: unpackRelease(ROOT, version, db) };
}

/** A later version may add columns and totals. Every row and figure that the release gave must still be there. */
async function expectWhole(db: string, { today, answers }: Release) {
  expect(answers.length).toBeGreaterThan(100);
  await withSession({ db, today, as: 'ADMIN' }, async (session) => {
    for (const { program, input, rows, totals } of answers) {
      const answer = await answerTo(session, { program, input });
      expect(answer, `${program} ${JSON.stringify(input)}`).toMatchObject({ rows, totals });
    }
  });
  const run = (line: string) => greenbar([...line.split(' '), '--db', db, '--as', 'ADMIN', '--today', today]);
  expect(await run('run ap.voucher --vendor DESKCO --invoice LATER --merchandise 12.34')).toMatchObject(SUCCESS);
  expect(await run('verify')).toMatchObject(SUCCESS);
}

test('the manual lists each release whose books are kept, with its format', () => {
  const page = readFileSync(join(ROOT, 'docs/compatibility.md'), 'utf8');
  const listed = [...page.matchAll(/^\| (\d+\.\d+\.\d+) +\| `(.+)` +\|$/gm)].map(([, version, format]) => [
    version,
    format,
  ]);
  const kept = releasedVersions(ROOT).map((version) => [version, unpacked(version).release.format]);
  expect(kept).not.toEqual([]);
  expect(Object.fromEntries(kept)).toEqual(Object.fromEntries(listed));
});

describe.for(releasedVersions(ROOT))('the books of %s', { timeout: 600_000 }, (version) => {
  test('give the reports that they gave, take a posting and verify', async () => {
    const { db, release } = unpacked(version);
    await expectWhole(db, release);
  });

  test('do the same once copied to PostgreSQL', async (context) => {
    const url = await scratchSchema(needsPostgres(context));
    const { db, release } = unpacked(version);
    expect(await greenbar(['copy-to', url, '--db', db, '--as', 'ADMIN'])).toMatchObject(SUCCESS);
    await expectWhole(url, release);
  });
});
