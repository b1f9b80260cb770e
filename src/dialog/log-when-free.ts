import { setTimeout as sleep } from 'node:timers/promises';
import { type AuditEvent, audit } from '../books/system/audit.ts';
import { AT_MENU, contextFor, type Session } from '../dsl/session.ts';
import { limits } from '../values/limits.ts';
import { Outage } from '../values/refusal.ts';

const RETRY_MS = { busy: 50, outage: 500 };

/**
 * Logs an event once the books are free. It waits outside this process's queue of writes, where it would hold up an
 * acceptance that could then neither say so nor be stopped. After an outage it tries once more, and then for as long
 * as `staying` says so. If the fate of a commit is unknown it writes again: a row twice is better than none.
 */
export async function logWhenFree(
  session: Session,
  event: AuditEvent,
  { detail, staying }: { detail?: string; staying?(): boolean } = {},
): Promise<void> {
  const busy = new Error(`The books stayed busy, so the ${event} of ${session.operator} was not logged`);
  const waitMs = limits.writeWaitSeconds * 1000;
  let deadline = Date.now() + waitMs;
  const record = `operator ${session.operator}`;
  for (let outages = 0; ; ) {
    try {
      await session.store.write(
        [session.company],
        async (connection) => audit(await contextFor(session, connection, AT_MENU), event, { record, detail }),
        { waiting: () => Promise.reject(busy) },
      );
      return;
    } catch (error) {
      if (error instanceof Outage) {
        if (outages++ > 0 && !staying?.())
          throw new Error(`The ${event} of ${session.operator} was not logged. ${error.message}`);
        deadline = Date.now() + waitMs;
      } else if (error !== busy || Date.now() > deadline) throw error;
      await sleep(error === busy ? RETRY_MS.busy : RETRY_MS.outage);
    }
  }
}
