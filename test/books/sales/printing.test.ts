import { expect, test } from 'vitest';
import { catalog } from '../../../src/app/catalog.ts';
import { runProgram } from '../../../src/cli/run.ts';
import { installLp } from '../system/support.ts';
import { salesBooks } from './support.ts';

test("OE-29 OE-48 tickets and invoices go to their warehouse's printers, and otherwise to the usual one", async () => {
  const { books, order } = await salesBooks();
  const lp = installLp();
  for (const printer of ['DOCK', 'OFFICE', 'USUAL'])
    await books.run('sys.printer', { printer, name: printer, language: 'text' });
  await books.run('sys.settings', { printer: 'USUAL' });
  await books.run('in.warehouse', { warehouse: 'MAIN', pick_printer: 'DOCK', invoice_printer: 'OFFICE' });
  const { number } = await order({ PAD: 1 });
  await books.run('oe.pick');
  await books.run('oe.invoice', { order: number, print: true });
  await books.run('sys.printer', { printer: 'DOCK', active: false });
  await order({ PAD: 1 });
  await books.run('oe.pick');
  expect(lp.calls()).toEqual([
    '-d dock -n 1 -t Pick Tickets',
    '-d office -n 1 -t Invoice 100001',
    '-d usual -n 1 -t Pick Tickets',
  ]);
});

test('OE-48 asking for a PDF prints the invoices, when shipping and when billing held shipments', async () => {
  const { books, order, sell } = await salesBooks();
  const asPdf = async (id: string, input: object) =>
    runProgram(books.session(), await catalog.choose(id), input, {}, 'pdf', async () => {});
  await asPdf('oe.invoice', { order: (await order({ PAD: 1 })).number });
  await sell({ GLOVE: 2 }, { monthly_bill: true });
  await asPdf('oe.bill', {});
  expect(await books.spooled(1)).toMatch(/INVOICE[\s\S]*PAD goods/);
  expect(await books.spooled(2)).toMatch(/INVOICE[\s\S]*GLOVE goods/);
  expect(await books.refused('oe.print')).toMatchObject({ code: 'empty' });
});

test("OE-48 an acknowledgment explains its amounts by the price's unit and the line's discount", async () => {
  const { books, order } = await salesBooks();
  await books.run('in.unit', { unit: 'DZ', description: 'Dozen', factor: 12 });
  await books.run('in.item', { item: 'GLOVE', pricing_unit: 'DZ', price: 24 });
  const { number } = await order({ GLOVE: { quantity: 6, discount_percent: 5 } });
  expect(await books.text('oe.print', { form: 'acknowledgment', numbers: number })).toMatch(
    /24.00\/DZ +11.40\s+Less 5%/,
  );
});
