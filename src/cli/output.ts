import { formatNamed, type NewFile, newFile } from '../files/save-file.ts';
import type { Write } from '../files/write/output.ts';
import { Refusal, refuse } from '../values/refusal.ts';
import type { CommonFlags, Format } from './common.ts';

/** Thrown when whoever was reading the output has gone, which ends the command quietly. */
export class PipeClosed extends Error {}

const HELD_BACK = 64 * 1024;
const DISK_FULL = { code: 'unwritable', message: 'The output cannot be written: the disk is full. Free some space.' };
const NO_ROOM = ['ENOSPC', 'EDQUOT', 'EFBIG'];

export function formatOf({ format, output }: CommonFlags, usual: Format = 'text'): Format {
  if (format || !output) return format ?? usual;
  return /\.json$/i.test(output) ? 'json' : formatNamed(output) === 'text' ? usual : formatNamed(output);
}

export const toStandardOutput: Write = (chunk) =>
  new Promise((resolve, reject) => {
    process.stdout.write(chunk, (error: NodeJS.ErrnoException | null | undefined) => {
      if (!error) resolve();
      else reject(NO_ROOM.includes(error.code ?? '') ? new Refusal(DISK_FULL) : new PipeClosed());
    });
  });

/**
 * Gives `work` the command's output. A file is opened first, so that one that cannot be written stops the command
 * before it posts anything. Text is held back a little, so that an early error leaves no half answer.
 */
export async function withOutput<T>(
  flags: CommonFlags,
  filePath: (name: string, use: 'write') => string,
  work: (write: Write) => Promise<T>,
): Promise<T> {
  const toFile = flags.output !== undefined && flags.output !== '-';
  const format = formatOf(flags);
  if (!toFile && process.stdout.isTTY && (format === 'pdf' || format === 'xlsx')) {
    refuse('usage', `A terminal cannot show ${format.toUpperCase()}. Add --output FILE.`);
  }
  const file: NewFile | undefined = toFile ? await newFile(filePath(flags.output ?? '', 'write')) : undefined;
  const send = file?.write ?? toStandardOutput;
  let held = '';
  async function flush(): Promise<void> {
    const text = held;
    held = '';
    if (text) await send(text);
  }
  try {
    const result = await work(async (chunk) => {
      if (typeof chunk === 'string') held += chunk;
      if (typeof chunk !== 'string' || held.length > HELD_BACK) await flush();
      if (typeof chunk !== 'string') await send(chunk);
    });
    // The work is done, so its status stands even if nobody is left to read the answer.
    await flush().catch((error: unknown) => (error instanceof PipeClosed ? undefined : Promise.reject(error)));
    await file?.finish();
    return result;
  } catch (error) {
    await file?.abandon();
    throw error;
  }
}
