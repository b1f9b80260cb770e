import { lstatSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { refuse } from '../values/refusal.ts';

const MB = 1024 ** 2;
const USUAL_MB = 1024;
/** The least that a file or folder counts for, so that empty ones cannot use up the disk either. */
export const ENTRY_BYTES = 4096;
/** How much may be added, and how long may pass, before a folder is measured again for what other processes put in it. */
const STALE = { bytes: 8 * MB, ms: 2_000 };

/** What one operator's exchange folder may hold. */
export function exchangeBytes(): number {
  const given = process.env.GREENBAR_EXCHANGE_MB || String(USUAL_MB);
  if (!/^[1-9]\d{0,6}$/.test(given)) {
    refuse('usage', `GREENBAR_EXCHANGE_MB is ${given}. Give a whole number of megabytes, such as ${USUAL_MB}.`);
  }
  return Number(given) * MB;
}

function bytesIn(folder: string): number {
  let bytes = 0;
  try {
    for (const name of readdirSync(folder)) {
      const found = lstatSync(join(folder, name), { throwIfNoEntry: false });
      bytes += ENTRY_BYTES + (found?.isDirectory() ? bytesIn(join(folder, name)) : (found?.size ?? 0));
    }
  } catch (error) {
    // Another connection may have just removed it.
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
  }
  return bytes;
}

/** Gives a function to call before adding so many bytes to an exchange folder. It refuses those that do not fit. */
export function roomIn(folder: string): (bytes: number) => void {
  const most = exchangeBytes();
  let [measured, added, when] = [0, 0, -Infinity];
  return (bytes) => {
    if (bytes <= 0) return;
    const fits = (): boolean => measured + added + bytes <= most;
    if (!fits() || added > STALE.bytes || performance.now() - when > STALE.ms) {
      [measured, added, when] = [bytesIn(folder), 0, performance.now()];
    }
    if (!fits()) {
      const advice = 'Remove files from it by SFTP, or ask the administrator for more room.';
      refuse('limit', `Your exchange folder has no room for this: it may hold ${most / MB} MB. ${advice}`);
    }
    added += bytes;
  };
}
