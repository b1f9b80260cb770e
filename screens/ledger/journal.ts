import { batchToFill, findUnposted, ownBatch, removeUnposted, saveUnposted } from '../../src/books/ledger/batches.ts';
import { calendarOf } from '../../src/books/ledger/calendar.ts';
import { asKeyed, checkMirrorDate, journalLines, mirrorDate, postJournal } from '../../src/books/ledger/journal.ts';
import { checkPostingDate } from '../../src/books/ledger/period-status.ts';
import { checkNotReserved, sources } from '../../src/books/ledger/sources.ts';
import { shownDate } from '../../src/books/system/context.ts';
import { may } from '../../src/books/system/rights.ts';
import { date, description, entry, flag, reference, textUpTo, today, whole } from '../../src/dsl/index.ts';
import { fromCents } from '../../src/values/decimal.ts';
import { formatMoney } from '../../src/values/format-number.ts';
import { parseNumber } from '../../src/values/parse-number.ts';
import { refuse } from '../../src/values/refusal.ts';
import { openOrNewBatch } from './batch-field.ts';
import { journalGrid, keyedLine } from './journal-lines.ts';

export default entry({
  help: 'Records a journal entry. It posts when accepted, unless it is keyed into a batch.',
  needs: 'add',
  fields: {
    date: date({ default: today, sticky: true, help: 'The posting date, which decides the period.' }),
    source: reference(sources, {
      default: 'JE',
      rare: true,
      sticky: true,
      width: 3,
      check: ({ source }) => checkNotReserved(source),
    }),
    reference: textUpTo(120)({
      optional: true,
      width: 16,
      aliases: ['Ref'],
      help: 'The number of the paper behind the entry, if any.',
    }),
    description: description({ optional: true, help: 'What the entry is for.' }),
    reverse: flag({
      label: 'Auto-reverse',
      rare: true,
      help: "Y also posts its mirror on the next period's first day.",
    }),
    batch: openOrNewBatch({
      optional: true,
      rare: true,
      sticky: true,
      help: 'An open batch to keep the entry in, or NEW. Blank posts it at once.',
    }),
    unposted: whole({
      label: 'Unposted #',
      optional: true,
      rare: true,
      help: 'Calls up an entry that is waiting in a batch.',
    }),
  },
  ...journalGrid(),
  rules: {
    date: {
      check: (date, { batch }, context) =>
        batch === null && checkPostingDate(context, date, ['GL'], { postBack: true }),
      beside: async ({ date }, context) => (await calendarOf(context)).containing(date).name,
    },
    description: { needed: ({ batch }) => batch === null },
    reverse: {
      check: (reverse, { date, batch }, context) => reverse && batch === null && checkMirrorDate(context, date),
      beside: async ({ reverse, date }, context) =>
        reverse ? `on ${shownDate(context, await mirrorDate(context, date))}` : '',
    },
    batch: {
      default: (_, context) => (may(context, 'post') ? null : ownBatch(context)),
      needed: ({ unposted }) => unposted !== null,
    },
  },
  commands: [
    {
      usage: 'I#',
      help: "Shows that line's account.",
      async run({ values, line: { account } }, context) {
        if (account.company) refuse('invalid', `That account is company ${account.company}'s. Inquire there.`);
        const period = (await calendarOf(context)).containing(values.date).name;
        const input = { account: account.account, department: account.department, period };
        return { open: { program: 'gl.inquiry', input } };
      },
    },
    {
      usage: 'C *',
      help: 'Copies the posted entry with that number.',
      async run({ text }, context) {
        const { number, reference, description, lines } = await asKeyed(context, parseNumber(text, 0).toNumber());
        return { set: { reference, description }, lines: lines.map(keyedLine), message: `Entry ${number} copied.` };
      },
    },
  ],
  kept: {
    noun: 'unposted entry',
    key: ['unposted'],
    async load(context, { unposted }) {
      const found = await findUnposted(context, unposted ?? 0);
      if (!found)
        refuse('not-found', `There is no unposted entry ${unposted}. 6.1.2 lists those in each batch.`, 'unposted');
      return { ...found, lines: found.lines.map(keyedLine) };
    },
    async remove(context, { unposted }) {
      const found = await findUnposted(context, unposted ?? 0);
      if (found) await removeUnposted(context, found);
    },
  },
  async accept(context, input) {
    const { date, reference, description, reverse } = input;
    const journal = {
      date,
      source: input.source.source,
      reference,
      description,
      reverse,
      lines: journalLines(input.lines),
    };
    if (input.batch !== null || !may(context, 'post')) {
      const batch = await batchToFill(context, input.batch ?? (await ownBatch(context)));
      const unposted = await saveUnposted(context, batch, journal, await findUnposted(context, input.unposted ?? 0));
      const message = `Unposted entry ${unposted} saved in batch ${batch}.`;
      return { message, record: `unposted entry ${unposted}`, event: 'add', result: { number: null, batch, unposted } };
    }
    const { entry, mirror } = await postJournal(context, journal);
    const total = fromCents(entry.total);
    const reversal = mirror ? ` Entry ${mirror.number} reverses it on ${shownDate(context, mirror.date)}.` : '';
    return {
      message: `Entry ${entry.number} posted in ${entry.period}, ${formatMoney(total)}.${reversal}`,
      record: `entry ${entry.number}`,
      result: {
        number: String(entry.number),
        date: entry.date,
        period: entry.period,
        total,
        reversal: mirror && String(mirror.number),
      },
    };
  },
});
