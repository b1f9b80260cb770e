import { purchasingSettings } from '../../src/books/purchasing/settings.ts';
import { choice, days, flag, percent, settingsPage, text } from '../../src/dsl/index.ts';
import { shortfallField } from './fields.ts';

const asked = (label: string) =>
  choice(['hidden', 'optional', 'required'], { label, help: 'Whether purchase orders have this field, and need it.' });

const caption = (number: number) =>
  text({
    optional: true,
    width: 14,
    label: `Date ${number} caption`,
    help: 'Orders have this free date once it is named.',
  });

export default settingsPage({
  settings: purchasingSettings,
  fields: {
    receipt_approval: choice(
      {
        none: 'A receipt posts when it is accepted',
        anyone: 'It waits for approval',
        other: 'It waits for approval by another operator',
      },
      { page: 'Purchasing', number: 80, help: 'Who must approve a receipt before it posts.' },
    ),
    receive_complete: flag({ help: "Y offers each line's open quantity on a receipt. N offers zero." }),
    over_receipt_percent: percent({
      label: 'Over-receipt %',
      help: 'Receiving more than this over the order takes OVER-RECEIPT.',
    }),
    cost_warning_percent: percent({
      label: 'Cost warning %',
      help: 'A price more than this above the last cost takes BUY-PRICE. 0 turns that off.',
    }),
    shortfall: shortfallField(),
    lead_days: days({ help: 'Days from order to delivery, where the vendor names none.' }),
    freight_allowance_percent: percent({
      label: 'Freight allowance %',
      help: 'Added to the stock value of what is received.',
    }),
    print_accounts: flag({ help: 'Y prints the accounts charged on the order.' }),
    po_ship_via: asked('Ship via'),
    po_fob: asked('FOB'),
    po_department: asked('Department'),
    po_job: asked('Job'),
    po_ordered_by: asked('Ordered by'),
    po_vendor_reference: asked('Vendor reference'),
    date_caption_1: caption(1),
    date_caption_2: caption(2),
    date_caption_3: caption(3),
    date_caption_4: caption(4),
    date_caption_5: caption(5),
  },
});
