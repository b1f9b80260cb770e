import {
  checkCodeTotals,
  controlsOf,
  discardBatch,
  type Entered,
  enteredIn,
  getBatch,
  getOpenBatch,
  saveBatch,
  shortOf,
  statusOf,
} from '../../src/books/receivables/batches.ts';
import { deductionsText } from '../../src/books/receivables/settle-line.ts';
import type { Context } from '../../src/books/system/context.ts';
import { NEW_BATCH } from '../../src/books/system/new-batch.ts';
import { choice, documentOrNew, entry, money, whole } from '../../src/dsl/index.ts';
import type { Decimal } from '../../src/values/decimal.ts';
import { formatMoney } from '../../src/values/format-number.ts';
import { refuse } from '../../src/values/refusal.ts';
import { bankField } from '../banking/fields.ts';
import { postingDate } from '../ledger/fields.ts';
import { batchesOf, ownOpenBatch } from './batch-fields.ts';
import { deductionsField, rare } from './fields.ts';
import { postedOutcome } from './posted-batch.ts';

/** Keyed in place of a batch's number, goes to receipts that post one by one. */
const NO_BATCH = 'NONE';

const batchField = documentOrNew(batchesOf('cash'))({
  help: `An open batch, ${NEW_BATCH} to start one, or ${NO_BATCH} to post receipts one by one.`,
});
const inBatch = ({ batch }: { batch: string }): boolean => batch !== NO_BATCH;

/** A blank control leaves its room empty, so that the figures stand in one column. */
const besideControl = (keyed: boolean, words: string): string => `${' '.repeat(keyed ? 0 : 14)}  entered ${words}`;

const entered =
  (figure: 'credit' | 'deductions' | 'misc' | 'total') =>
  async (values: { batch: string } & Record<typeof figure, Decimal | null>, context: Context) => {
    if (!inBatch(values)) return undefined;
    const [control, found] = [values[figure], (await enteredIn(context, values.batch))[figure]];
    const short = shortOf(control, found);
    const difference = short ? `   difference ${formatMoney(short)}` : '';
    return besideControl(control !== null, formatMoney(found).padStart(13) + difference);
  };

const codesEntered = ({ byCode }: Entered): string =>
  deductionsText([...byCode].map(([code, amount]) => ({ code, amount })));

const NEXT = { receipts: 'ar.cash', misc: 'ar.misc-cash', list: 'ar.receipts' };

const goesOn = (usage: string, help: string, action: string) => ({
  usage,
  help,
  run({ values }: { values: { batch: string } }) {
    if (!inBatch(values) && (action === 'list' || action === 'post'))
      refuse('not-applicable', `There is no batch to ${action}. Type A or M, or name a batch in field 1.`);
    return { set: { action }, accept: { keep: action === 'post' ? [] : ['batch'] } };
  },
});

export default entry({
  help: 'Starts or resumes a batch of cash receipts. It posts as one deposit, once every control that is keyed agrees with what was entered.',
  needs: 'add',
  prompt: 'A RECEIPTS, M MISC CASH, LIST, P POST, LINE # TO CHANGE, 0 TO SAVE',
  fields: {
    batch: {
      ...batchField,
      parse: (typed: string, context: Context, fresh: boolean) =>
        typed.toUpperCase() === NO_BATCH ? NO_BATCH : batchField.parse(typed, context, fresh),
    },
    date: postingDate('AR', { label: 'Posting date' }),
    bank: bankField({ help: 'The account that the batch is deposited in.' }),
    total: money({ label: 'Total cash', min: 0, help: 'The checks and cash, added up by hand.' }),
    count: whole({ optional: true, label: 'Receipts', width: 13, help: 'How many there are. Blank is not tested.' }),
    credit: money({
      ...rare,
      label: 'A/R credit',
      help: 'All that comes off the items, with what goes on account.',
    }),
    deductions: money({ ...rare, help: 'Discounts, write-offs and chargebacks together.' }),
    code_totals: deductionsField({
      ...rare,
      label: 'By code',
      check: (totals, context) => checkCodeTotals(context, totals),
      help: 'A control for each code, such as DISC 17.53 FRT 5.',
    }),
    misc: money({ ...rare, label: 'Misc cash', help: 'The part that no customer owed.' }),
    action: choice(['save', 'receipts', 'misc', 'list', 'post'], {
      hidden: true,
      default: 'save',
      help: 'post also posts the batch.',
    }),
  },
  rules: {
    batch: { suggest: async (_, context) => (await ownOpenBatch(context, 'cash')) ?? NEW_BATCH },
    date: { when: inBatch },
    bank: { when: inBatch },
    total: { when: inBatch, beside: entered('total') },
    count: {
      when: inBatch,
      beside: async ({ batch, count }, context) =>
        inBatch({ batch })
          ? besideControl(count !== null, String((await enteredIn(context, batch)).count).padStart(13))
          : undefined,
    },
    credit: { when: inBatch, beside: entered('credit') },
    deductions: { when: inBatch, beside: entered('deductions') },
    code_totals: {
      when: inBatch,
      async beside({ batch, code_totals }, context) {
        const codes = codesEntered(await enteredIn(context, batch));
        return codes && besideControl(code_totals !== null, codes);
      },
    },
    misc: { when: inBatch, beside: entered('misc') },
  },
  shown: {
    Status: {
      after: 'misc',
      async value(controls, context) {
        if (!inBatch(controls)) return 'No batch: each receipt posts when it is accepted';
        return statusOf(controls, await enteredIn(context, controls.batch)).toUpperCase();
      },
    },
  },
  commands: [
    goesOn('A', 'Adds receipts.', 'receipts'),
    goesOn('M', 'Adds miscellaneous cash.', 'misc'),
    goesOn('LIST', 'Lists the receipts, to change or delete one.', 'list'),
    goesOn('P', 'Posts the batch.', 'post'),
  ],
  kept: {
    noun: 'batch',
    key: ['batch'],
    async load(context, { batch }) {
      if (batch === NEW_BATCH || batch === NO_BATCH) return undefined;
      const found = await getBatch(context, batch);
      return found.posted ? undefined : { ...controlsOf(found), date: found.date, bank: found.bank };
    },
    async remove(context, { batch }) {
      if ((await enteredIn(context, batch)).count > 0)
        context.confirm('discard', `Deleting batch ${batch} deletes its receipts.`);
      await discardBatch(context, batch);
    },
  },
  async accept(context, { action, ...input }) {
    if (!inBatch(input)) {
      const next = { program: action === 'misc' ? NEXT.misc : NEXT.receipts, repeats: true };
      return { message: 'Each receipt posts when it is accepted.', record: 'cash receipts', event: null, next };
    }
    const batch = await saveBatch(context, {
      ...input,
      batch: input.batch === NEW_BATCH ? null : input.batch,
      kind: 'cash',
      bank: input.bank.bank,
    });
    if (action === 'post') return postedOutcome(context, await getOpenBatch(context, batch));
    const next = action === 'save' ? undefined : { program: NEXT[action], input: { batch }, repeats: true };
    return {
      message: `Batch ${batch} saved.`,
      record: `batch ${batch}`,
      event: 'add',
      result: { number: batch, batch },
      next,
    };
  },
});
