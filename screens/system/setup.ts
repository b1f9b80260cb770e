import { companies } from '../../src/books/system/companies.ts';
import { copySetUp, gapsInSetUp, standardWanted } from '../../src/books/system/set-up.ts';
import { choice, flag, listing, process, reference } from '../../src/dsl/index.ts';
import { counted } from '../../src/values/format-number.ts';

const copying = ({ action }: { action: string }): boolean => action === 'copy';

const NO_GAPS = 'The company has all the accounts and codes that it needs to post.';

export default process({
  help: "Gives the company you are in the standard chart and codes, or another company's. Records on file are left as they are.",
  fields: {
    action: choice(
      { standard: 'Add the standard chart and codes', copy: "Copy another company's", check: 'Only list the gaps' },
      { default: 'standard', help: "standard adds a chart, copy takes another's, check changes nothing." },
    ),
    from: reference(companies, {
      label: 'Copy from',
      optional: true,
      help: 'The company whose chart, codes and settings are copied.',
    }),
    blanks_only: flag({ help: 'Y keeps the settings and posting rules that are here already.' }),
  },
  rules: {
    from: { when: copying, needed: copying },
    blanks_only: { when: copying },
  },
  async preview(context) {
    const rows = (await gapsInSetUp(context)).map((gap) => ({ gap }));
    if (rows.length === 0) return NO_GAPS;
    return listing({ heading: ['What the company lacks now:'], columns: { gap: 'text' }, rows });
  },
  async run(context, { action, from, blanks_only }) {
    if (action === 'standard') await standardWanted.call(context);
    if (from) await copySetUp(context, from.company, blanks_only);
    const gaps = await gapsInSetUp(context);
    const done = action === 'check' ? '' : `Company ${context.company} is set up. `;
    const lacking = `The set-up has ${counted(gaps.length, 'gap')}. ${gaps.join(' ')}`;
    return {
      message: gaps.length > 0 ? done + lacking : done.trim() || NO_GAPS,
      result: { gaps },
      event: action === 'check' ? null : 'change',
    };
  },
});
