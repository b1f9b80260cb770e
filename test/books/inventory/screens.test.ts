import { expect, test } from 'vitest';
import { items } from '../../../src/books/inventory/items.ts';
import { AT_MENU, writing } from '../../../src/dsl/session.ts';
import { insertAll } from '../../../src/store/tables.ts';
import { stockBooks } from './support.ts';

const keyed = (text: string) => text.replaceAll(';', '<Enter>');

test('a receipt and an adjustment are keyed with Enter alone between their fields', async () => {
  const books = await stockBooks({ replacement_cost: '6.5' });
  expect(await books.keys('in.receipt', keyed(';;V;A;90;;;0;'))).toContain('Receipt 5001 posted, 585.00.');
  expect(await books.keys('in.adjust', keyed(';;;;;A;-3;'))).toMatch(/Article +90 +-3 +87 +-19\.50/);
});

test('IN-17 /R in the first field of a program opens its reversal', async () => {
  const books = await stockBooks();
  await books.receive(1, 1);
  expect(await books.keys('in.receipt', keyed('/R;5001;Keyed twice;0;'))).toContain('Receipt 5001 reversed');
  expect(await books.balances()).toEqual({});
});

test('IN-3 a look-up narrows alike by a word that thousands of items have and by a rare one', async () => {
  const books = await stockBooks();
  await writing(books.session(), AT_MENU, async (context) => {
    const model = await items.get(context, 'A');
    const numbers = Array.from({ length: 2_100 }, (_, index) => `P${1000 + index}`);
    await insertAll(
      context.db,
      'in_item',
      numbers.map((item) => ({ ...model, item, description: 'Steel' })),
    );
    await insertAll(
      context.db,
      'sys_word',
      numbers.map((code) => ({ file: 'in_item', scope: '01', word: 'steel', code })),
    );
  });
  await books.run('in.item', { item: 'Z1', description: 'Steel washer' });
  await books.run('in.item', { item: 'Z2', description: 'Brass washer' });
  const found = async (words: string) => {
    const numbers = [];
    for await (const { item } of items.each(await books.context(), words)) numbers.push(item);
    return numbers;
  };
  expect([(await found('st')).length, await found('ste wash')]).toEqual([2_101, ['Z1']]);
});

test('a loss of a tracked item asks for its lot, and SCAN steps through the lines again', async () => {
  const books = await stockBooks({ tracking: 'lot' });
  await books.receive(9, 1, undefined, { lot: 'L1:4 L2:5' });
  await books.keys('in.adjust', keyed(';;;;;A;-3;L2;;SCAN;;-2;;;0;'));
  expect(await books.rows('in.lots')).toMatchObject([{ quantity: '4' }, { quantity: '3' }]);
});

test("the look-up of a line's bin offers those of the document's warehouse", async () => {
  const books = await stockBooks();
  await books.run('in.bin', { bin: 'HERE' });
  await books.run('in.bin', { warehouse: 'W2', bin: 'THERE' });
  const screen = await books.keys('3.1.3', '<Enter>W2<Enter><Enter><Enter>A<Enter>1<F11><Enter><F7>');
  expect(screen).toContain('HERE  MAIN');
  expect(screen).not.toContain('THERE');
});
