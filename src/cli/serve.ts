import { resolve } from 'node:path';
import { exchangeBytes } from '../app/exchange-room.ts';
import { openBooks } from '../app/open-session.ts';
import { defaultDatabase, logFault } from '../app/places.ts';
import { Doorkeeper } from '../server/doorkeeper.ts';
import { hostKeyFor } from '../server/host-key.ts';
import { type Place, serve } from '../server/serve.ts';
import { isPostgres } from '../store/store.ts';
import { refuse } from '../values/refusal.ts';
import { type CommonFlags, identityOf, tell, withStore } from './common.ts';

/** Serves until SIGTERM or SIGINT. */
export async function serveCommand(flags: CommonFlags & Place & { idleMinutes: number }): Promise<number> {
  if (flags.dryRun) refuse('usage', 'serve has no dry run.');
  // Node takes a blank host for every address.
  if (!flags.host) refuse('usage', '--host is empty. Give 0.0.0.0 to listen on every address.');
  // A wrong setting should stop the server now, and not each transfer later.
  exchangeBytes();
  const { today } = identityOf(flags);
  const given = flags.db || defaultDatabase();
  const database = isPostgres(given) ? given : resolve(given);
  const hostKey = await withStore(flags, async (store) => {
    await openBooks(store, tell);
    return hostKeyFor(store.engine);
  });
  const told = new Promise((stop) => process.on('SIGTERM', stop).on('SIGINT', stop));
  const { address, stop } = await serve(flags, {
    database,
    hostKey,
    today,
    launcher: process.argv[1] ?? '',
    doorkeeper: new Doorkeeper(database),
    idleMinutes: flags.idleMinutes,
    log: tell,
  });
  // A fault in one connection must not drop everyone else's.
  process.on('uncaughtException', (error) => tell(`A fault: ${error.message}. The details are in ${logFault(error)}.`));
  tell(`Listening on ${address.address} port ${address.port}. The host key is ${hostKey.fingerprint}.`);
  await told;
  tell('Stopping once the postings under way are done.');
  await stop();
  return 0;
}
