import { planReturns, postReturns, type ReturnRow, readReturnFile } from '../../src/books/payables/bank-returns.ts';
import type { Context } from '../../src/books/system/context.ts';
import { date, listing, process, text, textUpTo, today, type ValuesOf } from '../../src/dsl/index.ts';
import { counted } from '../../src/values/format-number.ts';
import { refuse } from '../../src/values/refusal.ts';

const fields = {
  file: textUpTo(500)({ optional: true, help: "The bank's ACH return or pain.002 file. Blank to type one return." }),
  id: textUpTo(35)({
    label: 'Payment',
    help: "Its trace number, end-to-end id or our number. A file's id returns all of it.",
  }),
  reason: text({ help: "The bank's reason." }),
  date: date({ default: today, help: 'The date of a return that carries none.' }),
};

async function returnsIn(context: Context, { file, id, reason, date }: ValuesOf<typeof fields>): Promise<ReturnRow[]> {
  if (file) {
    const { returns, warnings } = await readReturnFile(context, file);
    for (const { code, message } of warnings) context.warn(code, message, 'file');
    return planReturns(context, returns, date);
  }
  const rows = await planReturns(
    context,
    [{ kind: 'return', by: 'trace', id: id.toUpperCase(), code: '', reason }],
    date,
  );
  return rows[0]?.status === 'unknown'
    ? refuse('not-found', `No electronic payment or file has the id ${id}. 5.3.3 shows them.`, 'id')
    : rows;
}

const typed = { when: ({ file }: { file: string | null }) => file === null };

export default process({
  help: 'Voids the electronic payments that the bank sent back, and holds their vouchers. A repeated return does nothing.',
  fields,
  rules: { id: typed, reason: typed },
  preview: async (context, input) =>
    listing({
      columns: { id: 'text', number: 'code', vendor: 'code', amount: 'money', status: 'code', reason: 'text' },
      rows: await returnsIn(context, input),
    }),
  async run(context, input) {
    const rows = await returnsIn(context, input);
    await postReturns(context, rows);
    const returned = rows.filter(({ status }) => status === 'returned');
    return {
      message: `${counted(returned.length, 'payment')} returned${returned.length > 0 ? `: ${returned.map(({ number }) => number).join(', ')}` : ''}.`,
      result: {
        returns: rows.map(({ id, status, number, vendor, amount, date, reason }) => ({
          id,
          status,
          number,
          vendor,
          amount,
          date,
          reason,
        })),
      },
    };
  },
});
