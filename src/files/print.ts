import { execFile } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { refuse } from '../values/refusal.ts';
import type { Sheet } from '../values/sheet.ts';
import { withoutControls } from '../values/text.ts';
import { newFile } from './save-file.ts';
import { type PageOptions, writeSheet } from './write/write-sheet.ts';

interface PrintOrder extends Pick<PageOptions, 'pages'> {
  queue: string;
  language: 'pdf' | 'text';
  width: number;
  length: number;
  copies: number;
}

const PATIENCE_MS = 30_000;

/** Gives the reason if it fails. */
const lp = (options: readonly string[]): Promise<string | undefined> =>
  new Promise((resolve) => {
    execFile('lp', options, { timeout: PATIENCE_MS }, (error, _, stderr) => {
      if (!error) resolve(undefined);
      else resolve(error.code === 'ENOENT' ? 'the lp command is not installed' : stderr.trim() || 'lp failed');
    });
  });

/** Hands the sheet to `lp` as a whole file, so that half a job is never printed. No shell is involved. */
export async function printSheet(sheet: Sheet, order: PrintOrder): Promise<void> {
  const { queue, width, length, pages } = order;
  const folder = await mkdtemp(join(tmpdir(), 'greenbar-'));
  try {
    const path = join(folder, 'job');
    const file = await newFile(path);
    await writeSheet(sheet, order.language, file.write, { paper: { width, length }, pages }).finally(file.finish);
    const options = ['-d', queue, '-n', String(order.copies), '-t', withoutControls(sheet.head.title), '--', path];
    const failure = await lp(options);
    if (failure) refuse('printer', `Printing on ${queue} failed: ${failure.replace(/\.$/, '')}.`);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
