import { getOpenBatch } from '../../src/books/ledger/batches.ts';
import { generateRecurring, templatesDue } from '../../src/books/ledger/recurring.ts';
import { requireAction } from '../../src/books/system/rights.ts';
import { flag, listing, process } from '../../src/dsl/index.ts';
import { counted } from '../../src/values/format-number.ts';
import { period, thisPeriod } from './fields.ts';
import { postWithRegister } from './posting-register.ts';

export default process({
  help: "Puts each template that is due into one new batch, dated the period's last day. A rerun takes only those missed.",
  needs: 'add',
  fields: {
    period: period({ default: thisPeriod, help: 'The period to generate the entries for.' }),
    post: flag({ label: 'Post now', help: 'Y posts the batch at once.' }),
  },
  preview: async (context, { period }) =>
    listing({
      columns: { template: 'code', description: 'text', amount: 'sum' },
      rows: await templatesDue(context, period),
      drill: ({ template }) => ({ program: 'gl.recurring', input: { template } }),
    }),
  async run(context, { period, post }) {
    if (post) requireAction(context, 'post');
    const { batch, count } = await generateRecurring(context, period);
    if (!batch)
      return { message: `No template is due in ${period.name}.`, result: { batch, count, entries: [] }, event: null };
    const made = `${counted(count, 'entry')} generated in batch ${batch}.`;
    if (!post) return { message: made, record: `journal batch ${batch}`, result: { batch, count, entries: [] } };
    const posted = await postWithRegister(context, await getOpenBatch(context, batch));
    return { ...posted, message: `${made} It is posted.`, result: { count, ...posted.result } };
  },
});
