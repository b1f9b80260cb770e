import { printers } from '../../src/books/system/printers.ts';
import { systemSettings } from '../../src/books/system/settings.ts';
import { choice, days, reference, settingsPage } from '../../src/dsl/index.ts';

export default settingsPage({
  settings: systemSettings,
  fields: {
    date_order: choice(
      { mdy: 'Month first: 07/04/26 is July 4', dmy: 'Day first: 07/04/26 is 7 April' },
      { page: 'System', help: 'mdy for month first, or dmy for day first.' },
    ),
    spool_days: days({ help: 'How long a report stays in the spool, unless it is kept.' }),
    printer: reference(printers, { optional: true, help: 'The printer of an operator who names none.' }),
  },
});
