import { pathBeside } from '../app/places.ts';
import type { Store } from '../store/store.ts';
import { refuse } from '../values/refusal.ts';
import { withoutControls } from '../values/text.ts';
import { type CommonFlags, withStore } from './common.ts';
import { formatOf, withOutput } from './output.ts';

/** Runs a command that is no program, and writes its answer. */
export function answering(
  flags: CommonFlags,
  work: (store: Store) => Promise<{ message: string; result: object }>,
): Promise<number> {
  const format = formatOf(flags);
  if (format !== 'json' && format !== 'text') refuse('usage', 'This answers as text or json.');
  if (flags.once) refuse('usage', 'This command has no --once.');
  return withStore(flags, (store) =>
    withOutput(
      flags,
      (name) => pathBeside(store, name),
      async (write) => {
        const { message, result } = await work(store);
        const text = withoutControls(`${flags.dryRun ? 'Dry run, nothing kept: ' : ''}${message}`);
        await write(`${format === 'json' ? JSON.stringify({ ok: true, result, warnings: [] }) : text}\n`);
        return 0;
      },
    ),
  );
}
