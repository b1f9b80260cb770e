import { owedInLedger } from '../../src/books/payables/aging.ts';
import { accrualLink } from '../../src/books/payables/match-history.ts';
import { vendors } from '../../src/books/payables/vendors.ts';
import { unbilledAsOf } from '../../src/books/purchasing/unbilled.ts';
import { shownDate } from '../../src/books/system/context.ts';
import { choice, inData, listing, reference, report } from '../../src/dsl/index.ts';
import { againstLedger } from '../inventory/ledger-proof.ts';
import { asOf } from '../ledger/fields.ts';

export default report({
  help: "Lists what had been received and not billed on any date, and compares it with the ledger. A negative line awaits the vendor's credit.",
  fields: {
    as_of: asOf(),
    by: choice(['vendor', 'order'], { default: 'vendor' }),
    vendor: reference(vendors, { optional: true, rare: true }),
  },
  async list(context, { as_of, by, vendor }) {
    const ledger = vendor ? undefined : await owedInLedger(context, 'received-not-invoiced', as_of);
    return listing({
      heading: [`As of ${shownDate(context, as_of)}`],
      columns: {
        vendor: by === 'vendor' ? inData('code') : 'code',
        name: inData('text'),
        order: by === 'order' ? inData('code') : 'code',
        receipt: 'code',
        tag: { kind: 'code', spare: true },
        date: { kind: 'date', spare: true },
        age: 'count',
        item: 'code',
        description: { kind: 'text', spare: true },
        quantity: { kind: 'decimal', label: 'Unbilled' },
        unit: { kind: 'code', label: 'UM' },
        received: 'sum',
        billed: 'sum',
        open: 'sum',
      },
      rows: unbilledAsOf(context, { as_of, by, vendor: vendor?.vendor }),
      group: (row) =>
        by === 'vendor' ? `${row.vendor} ${row.name}` : row.order ? `order ${row.order}` : 'without an order',
      ...(ledger && againstLedger('open', ledger)),
      drill: accrualLink,
    });
  },
});
