import { salesSettings } from '../../src/books/sales/settings.ts';
import { choice, days, flag, money, percent, settingsPage } from '../../src/dsl/index.ts';

const checkAt = (help: string) => choice(['order', 'shipping', 'both', 'never'], { help });

export default settingsPage({
  settings: salesSettings,
  fields: {
    print_letterhead: flag({
      page: 'System',
      number: 14,
      label: 'Letterhead',
      help: "N leaves the company's name off sales forms, for printed paper.",
    }),
    print_list_price: flag({ label: 'Print list price', help: 'Y shows the list price on invoices.' }),
    print_tenders: flag({ label: 'Print tenders', help: 'Y shows on an invoice how it was paid.' }),

    check_limit: { ...checkAt('When the credit limit is tested.'), page: 'Sales', number: 100 },
    check_past_due: checkAt('When items past due are tested.'),
    check_licence: checkAt('When licences are tested.'),
    limit_grace: percent({ label: 'Limit grace %', help: 'How far over its limit a customer may go.' }),
    past_due_days: days({ help: 'An item later than this fails the credit check. 0 is off.' }),
    licence_grace_days: days({ label: 'Licence grace', help: 'How long an expired licence still passes.' }),
    max_due_days: days({ help: 'How far ahead an order may be required. 0 is off.' }),
    margin_low: percent({ help: 'The lowest margin on a line. 0 is off.' }),
    margin_high: percent({ help: 'The highest margin on a line. 0 is off.' }),
    margin_action: choice({ warn: 'Warn', hold: 'Ship it, but hold the invoice' }),
    margin_cost: choice(['current', 'last', 'standard'], { help: 'The cost that margins are figured on.' }),
    minimum_order: money({ min: 0, help: 'The least net goods worth shipping. 0 is off.' }),
    surcharge: money({ min: 0, help: 'The charge offered on an order under the minimum.' }),
    freight_basis: choice({ table: "The items' own freight", actual: "The carrier's cost, marked up" }),
    freight_markup: percent(),
    combine: choice(['order', 'ship-to', 'line'], { help: 'Allocation makes one release for each of these.' }),
    whole_units: flag({ help: 'Y allocates whole selling units only.' }),
    auto_allocate: flag({ help: 'Y fills backorders as stock is received.' }),
    pick_now: flag({ help: 'Y prints the pick ticket as an order is accepted.' }),
    lots_at: choice(['entry', 'shipping'], { help: 'When lots and serials are chosen.' }),
    counter_backorders: flag({ label: 'Counter B/O', help: 'Y keeps what the counter is short of as an order.' }),
    stop_at_price: flag({ help: "Y stops at each order line's price." }),
    caller_required: flag(),
    deduct_freight: flag({ help: 'Y takes unbilled freight off the base of commission.' }),
    order_discount: flag({ help: 'Y allows a discount amount on an order.' }),
    co_op_minimum: money({ min: 0, label: 'Co-op minimum', help: 'The sales at which a customer earns co-op.' }),
    co_op_percent: percent({ label: 'Co-op %' }),
    restock_percent: percent({ label: 'Restock %', help: 'The fee offered on a return.' }),
    restock_minimum: money({ min: 0 }),
  },
});
