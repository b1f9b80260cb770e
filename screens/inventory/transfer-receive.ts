import type { Header } from '../../src/books/inventory/documents.ts';
import { formatQuantity, fromQuantity } from '../../src/books/inventory/figures.ts';
import { inventorySettings } from '../../src/books/inventory/settings.ts';
import { checkInTransit, receiveTransfer, stillInTransit } from '../../src/books/inventory/transfer.ts';
import type { Context } from '../../src/books/system/context.ts';
import { choice, entry, whole } from '../../src/dsl/index.ts';
import { sumOf } from '../../src/values/decimal.ts';
import { postingDate } from '../ledger/fields.ts';
import { openHeaderField } from './document-fields.ts';
import { binRule, itemField, quantityField, reasonField, unitField } from './fields.ts';
import { binDetail, describedItem, goodsRules, lotDetail, posted } from './goods-lines.ts';

const openLines = async (context: Context, transfer: Header, received: boolean) =>
  (await stillInTransit(context, transfer)).map(({ item, line, open_quantity }) => ({
    item,
    line,
    quantity: received ? fromQuantity(open_quantity).toFixed() : '0',
  }));

export default entry({
  help: 'Receives goods that are in transit: all of a transfer, or some of its lines. What never arrives is closed short.',
  fields: {
    transfer: openHeaderField('transfer')({ check: (transfer, context) => checkInTransit(context, transfer) }),
    date: postingDate('IN'),
    close: choice(
      { return: 'The rest goes back to the sender', 'write-off': 'The rest is lost' },
      {
        optional: true,
        rare: true,
        label: 'Close short',
        help: 'What becomes of all that is not received. Blank leaves it in transit.',
      },
    ),
    reason: reasonField(['adjustment'], { optional: true, help: 'Why it is written off.' }),
  },
  lines: {
    item: itemField(),
    quantity: quantityField({
      label: 'Received',
      aliases: ['Quantity'],
      help: 'What has arrived. 0 leaves the line in transit.',
    }),
    unit: unitField({ optional: true, rare: true }),
    lot: lotDetail,
    bin: binDetail,
    line: whole({ optional: true, detail: true, help: "The transfer's own line, where the item is on several." }),
  },
  // A script that closes a transfer and gives no lines means that nothing more has arrived.
  usualLines: {
    follows: ['transfer'],
    lines: ({ transfer, close }, context) => openLines(context, transfer, close === null),
  },
  linesOptional: true,
  rules: {
    reason: {
      when: ({ close }) => close === 'write-off',
      needed: () => true,
      default: async ({ close }, context) =>
        close === 'write-off' ? (await inventorySettings.read(context)).adjustment_reason : null,
    },
  },
  lineRules: {
    item: { passOver: ({ line }) => line !== null },
    unit: goodsRules.unit,
    lot: { ...goodsRules.lot, needed: undefined },
    bin: binRule(({ transfer }: { transfer: Header }) => transfer.to_warehouse ?? ''),
  },
  lineShown: {
    Description: describedItem,
    Open: {
      after: 'item',
      width: 9,
      figure: true,
      async value({ item, line, header }, context) {
        const own = (await stillInTransit(context, header.transfer)).filter(
          (parcel) => parcel.item === item.item && (line ?? parcel.line) === parcel.line,
        );
        return formatQuantity(sumOf(own, ({ open_quantity }) => fromQuantity(open_quantity)));
      },
    },
  },
  commands: [
    {
      usage: 'ALL',
      help: 'Receives all that is open.',
      run: async ({ values }, context) => ({ lines: await openLines(context, values.transfer, true) }),
    },
    {
      usage: 'NONE',
      help: 'Sets every line to 0.',
      run: async ({ values }, context) => ({ lines: await openLines(context, values.transfer, false) }),
    },
  ],
  async accept(context, input) {
    const value = await receiveTransfer(context, input);
    const open = (await stillInTransit(context, input.transfer)).length > 0;
    const done = posted(context, 'Transfer', { number: input.transfer.number, value });
    return {
      ...done,
      message: `Transfer ${input.transfer.number} ${open ? 'partly received' : input.close ? 'closed' : 'received'}.`,
    };
  },
});
