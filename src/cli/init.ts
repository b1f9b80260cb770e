import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createBooks, type NewBooks, refuseExisting } from '../app/init.ts';
import type { Session } from '../dsl/session.ts';
import type { Store } from '../store/store.ts';
import { type CommonFlags, identityOf, withStore } from './common.ts';
import { answering } from './plain-answer.ts';

/** Creates the books somewhere else and throws them away, so that not even an empty file is left at their place. */
async function rehearse(store: Store, create: (store: Store) => Promise<Session>): Promise<Session> {
  if (await store.exists()) refuseExisting(store);
  const folder = await mkdtemp(join(tmpdir(), 'greenbar-'));
  return withStore({ db: join(folder, 'books.db') }, create).finally(() => rm(folder, { recursive: true }));
}

export function initCommand(flags: CommonFlags & NewBooks): Promise<number> {
  const { name, start, currency, chart, dryRun } = flags;
  const create = (store: Store) => createBooks(store, { name, start, currency, chart }, identityOf(flags).today);
  return answering(flags, async (store) => {
    const { company, operator } = await (dryRun ? rehearse(store, create) : create(store));
    const database = store.engine.name;
    return {
      message: `Created company ${company} ${name} and operator ${operator} in ${database}.`,
      result: { database, company, operator },
    };
  });
}
