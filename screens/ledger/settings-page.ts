import { ledgerSettings } from '../../src/books/ledger/settings.ts';
import { termsFile } from '../../src/books/ledger/terms.ts';
import { flag, reference, settingsPage, whole } from '../../src/dsl/index.ts';

export default settingsPage({
  settings: ledgerSettings,
  fields: {
    terms: reference(termsFile, {
      page: 'System',
      number: 4,
      optional: true,
      help: 'The terms of a vendor or customer that names none.',
    }),
    future_periods: whole({
      page: 'Ledger',
      number: 20,
      max: 999,
      help: "How many periods after today's may be posted to.",
    }),
    require_edit_list: flag({
      help: 'Y posts a batch only after its edit list is run. A change needs a new one.',
    }),
    post_back: flag({ help: 'Y lets holders of POST-BACK post journals into closed periods.' }),
  },
});
