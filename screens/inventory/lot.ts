import { formatQuantity } from '../../src/books/inventory/figures.ts';
import { lotsInStock } from '../../src/books/inventory/lot-reports.ts';
import { eachLot, findLot, removeLot, saveLot } from '../../src/books/inventory/lots.ts';
import { shownDate } from '../../src/books/system/context.ts';
import { code, customMaster, date, text } from '../../src/dsl/index.ts';
import { itemField, reasonField } from './fields.ts';

export default customMaster({
  help: "Keeps a lot's or serial's expiry, maker's number and hold. A lot is put on file when it is first received.",
  fields: {
    item: itemField(),
    lot: code({ width: 20, label: 'Lot or serial' }),
    maker_lot: text({
      optional: true,
      width: 20,
      label: "Maker's number",
      help: "The maker's own number for the lot.",
    }),
    expiry: date({ optional: true, help: 'The last day on which it is good.' }),
    hold: reasonField(['hold'], {
      optional: true,
      help: 'A reason keeps the lot from being sold or transferred. Blank releases it.',
    }),
  },
  shown: {
    'On hand': {
      after: 'hold',
      async value({ item, lot }, context) {
        const places = [];
        for await (const here of lotsInStock(context, { item: item.item, lot }))
          places.push(`${formatQuantity(here.quantity)} in ${here.warehouse} ${here.bin}`.trim());
        const sold = (await findLot(context, item.item, lot))?.sold;
        return places.join(', ') || (sold ? `Sold ${shownDate(context, sold)}` : 'None');
      },
    },
  },
  kept: {
    noun: 'lot',
    key: ['item', 'lot'],
    load: (context, { item, lot }) => findLot(context, item.item, lot),
    all: eachLot,
    remove: (context, { item, lot }) => removeLot(context, item.item, lot),
  },
  save: (context, { item, lot, maker_lot, expiry, hold }) =>
    saveLot(context, item, { lot, maker_lot, expiry, hold: hold?.reason ?? null }),
});
