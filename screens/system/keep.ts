import { markSpooled } from '../../src/books/system/spool.ts';
import { flag, process } from '../../src/dsl/index.ts';
import { spooled } from './fields.ts';

const fate = ({ entry, keep }: { entry: { number: number; permanent: number }; keep: boolean }): string =>
  `Spool entry ${entry.number} ${keep || entry.permanent ? 'is kept' : 'expires as usual'}.`;

export default process({
  help: 'Keeps a spool entry from expiring. Posting registers and period-end reports never do.',
  fields: { entry: spooled(), keep: flag({ default: true, help: 'N lets it expire again.' }) },
  preview: (_, input) => fate(input),
  async run(context, input) {
    const { entry, keep } = input;
    await markSpooled(context, entry.number, { keep });
    return {
      message: fate(input),
      result: { entry: entry.number, keep },
      record: `spool ${entry.number}`,
      event: 'change',
    };
  },
});
