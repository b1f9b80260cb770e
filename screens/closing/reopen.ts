import { planReopening, reopenPeriod } from '../../src/books/closing/reopen.ts';
import { spanName } from '../../src/books/ledger/calendar.ts';
import { closedThrough } from '../../src/books/ledger/period-status.ts';
import { MODULES } from '../../src/books/ledger/sources.ts';
import { description, listing, process } from '../../src/dsl/index.ts';
import { listed } from '../../src/values/text.ts';
import { period } from '../ledger/fields.ts';
import { modulesChosen, modulesField } from './fields.ts';

export default process({
  help: 'Lets a closed period take postings again, with all later ones and the modules that need it. Its captured reports stay.',
  fields: {
    period: period({ help: 'The first period to reopen.' }),
    modules: modulesField('GL', 'The module that must take a posting. Those that need it closed are reopened too.'),
    reason: description({ help: 'Why. It is kept in the audit trail.' }),
  },
  rules: { period: { suggest: async (_, context) => (await closedThrough(context, 'GL'))?.name } },
  preview: async (context, { period, modules }) =>
    listing({
      columns: { module: 'code', name: 'text', reopens: 'text' },
      rows: (await planReopening(context, period, modulesChosen(modules))).map((reopening) => ({
        module: reopening.module,
        name: MODULES[reopening.module],
        reopens: spanName(reopening).replace('..', ' to '),
      })),
    }),
  async run(context, { period, modules, reason }) {
    const reopened = (await reopenPeriod(context, period, modulesChosen(modules), reason)).map(({ module }) => module);
    return {
      message: `${listed(reopened, 'and')} reopened from ${period.name}.`,
      result: { period: period.name, modules: reopened },
      event: null,
    };
  },
});
