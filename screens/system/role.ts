import { requireRightEverywhere } from '../../src/books/system/operators.ts';
import { ACTIONS, type Override, requireEverywhere, type SPECIAL_RIGHTS } from '../../src/books/system/rights.ts';
import { checkRoleEditable, grantsOf, roles, saveGrants } from '../../src/books/system/roles.ts';
import { choice, code, field, listOf, master, text } from '../../src/dsl/index.ts';
import { menuPlace } from './fields.ts';

const RIGHT_MEANINGS: Record<(typeof SPECIAL_RIGHTS)[number], string> = {
  'SEE-COST': 'See costs and margins',
  'POST-BACK': 'Post a journal into a closed period',
  CLOSE: 'Close periods and years',
  REOPEN: 'Reopen periods',
  LOCK: 'Not used yet',
};

const OVERRIDE_MEANINGS: Record<Override, string> = {
  CREDIT: "Pass a failed credit test, or change a customer's credit",
  PRICE: 'Type a selling price or discount, or pass a margin limit',
  COST: 'Type a cost, or revalue stock',
  STOCK: 'Take more stock than there is',
  VOID: 'Void an invoice',
  'WRITE-OFF': 'Write off more than the limit',
  'BUY-PRICE': 'Pass a test on a purchase price',
  'OVER-RECEIPT': 'Receive more than the tolerance allows',
  LATE: 'Receive on an order past its cancel date',
  REPRINT: 'Print a purchase order again',
  MATCH: 'Release a voucher that differs from its receipt',
  RECALL: 'Recall a payment run',
  'BANK-REOPEN': 'Reopen a reconciled statement',
  BATCH: "Work in another operator's petty cash batch",
  'PETTY-LIMIT': "Pay more than a fund's voucher limit",
};

export default master({
  help: 'Keeps the roles: what each may do in a menu or program, and the rights and overrides it holds.',
  file: roles,
  fields: {
    role: code(),
    name: text(),
    rights: listOf(choice(RIGHT_MEANINGS), {
      optional: true,
      help: 'What it may do in any program, such as SEE-COST or CLOSE.',
    }),
    overrides: listOf(choice(OVERRIDE_MEANINGS), {
      optional: true,
      help: 'The failed tests that it may pass, such as CREDIT or PRICE.',
    }),
  },
  lines: {
    menu: field(menuPlace(true)),
    actions: listOf(choice(ACTIONS), { default: [...ACTIONS] }),
  },
  linesOptional: true,
  check: requireRightEverywhere,
  load: async (context, { role }) => ({ lines: await grantsOf(context, role) }),
  async saved(context, saved, old, { lines }) {
    await requireEverywhere(context, old ? 'change' : 'add');
    checkRoleEditable(saved, old, lines);
    await saveGrants(context, saved.role, lines);
  },
  async removing(context, role) {
    await requireEverywhere(context, 'delete');
    checkRoleEditable(role, undefined, []);
  },
});
