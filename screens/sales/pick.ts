import { releasesIn } from '../../src/books/sales/inquiries.ts';
import { getOrder, orderLink } from '../../src/books/sales/orders.ts';
import { pickList } from '../../src/books/sales/pick-list.ts';
import { type Release, releasesOf } from '../../src/books/sales/releases.ts';
import type { Context } from '../../src/books/system/context.ts';
import { flag, listing, process, type ValuesOf } from '../../src/dsl/index.ts';
import { counted } from '../../src/values/format-number.ts';
import { warehouseField } from '../inventory/fields.ts';
import { orderFieldOf } from './fields.ts';
import { pickTickets } from './printouts.ts';

const fields = {
  warehouse: warehouseField({ optional: true, help: 'A space clears it, for every warehouse.' }),
  order: orderFieldOf('open')({ optional: true, help: 'Blank is every order.' }),
  batch_list: flag({ help: 'Y adds a list of all the goods, totalled by bin and item.' }),
};

async function ready(context: Context, { warehouse, order }: ValuesOf<typeof fields>): Promise<Release[]> {
  const found = [];
  for await (const one of order ? await releasesOf(context, order.order) : releasesIn(context, ['O'])) found.push(one);
  return found.filter((one) => one.status === 'O' && (order || !warehouse || one.warehouse === warehouse.warehouse));
}

export default process({
  help: 'Prints a pick ticket for each release that is ready, and marks it printed.',
  fields,
  async preview(context, input) {
    const rows = [];
    for (const release of await ready(context, input))
      rows.push({ ...(await getOrder(context, release.order)), ...release });
    return listing({
      columns: {
        release: 'code',
        warehouse: 'code',
        customer: 'code',
        po: { kind: 'text', label: 'PO' },
        required: 'date',
        ship_via: 'code',
      },
      rows,
      drill: ({ order }) => orderLink(order),
    });
  },
  async run(context, input) {
    const releases = await ready(context, input);
    const { print, printer } = await pickTickets(context, releases);
    if (input.batch_list && releases.length > 0) {
      const rows = await pickList(context, releases);
      print.push({
        title: 'Batch Pick List',
        register: listing({
          columns: {
            warehouse: 'code',
            bin: 'code',
            item: 'code',
            description: 'text',
            quantity: 'decimal',
            unit: 'code',
          },
          rows,
        }),
      });
    }
    return {
      message: `${counted(releases.length, 'pick ticket')} printed.`,
      event: 'print',
      print,
      printer,
      result: { releases: releases.map(({ release }) => release) },
    };
  },
});
