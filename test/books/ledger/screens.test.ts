import { expect, test } from 'vitest';
import type { Books } from '../../support/books.ts';
import { newBooks } from '../../support/books.ts';
import { columns, post, postFrom } from './keying.ts';

const RENT = '<Enter>R1<Enter>Rent<Enter>6100<Enter>100<Enter>March<Enter>1010<Enter>=<Enter><Enter><Enter>';
const batched = (books: Books, amount = 5) => post(books, '2026-07-01', '6100', '1010', amount, { batch: 'NEW' });

test('a journal is keyed with = and a repeated memo, corrected by number and accepted with 0', async () => {
  const books = await newBooks();
  expect(await books.keys('6.1.1', `${RENT}1<Enter>0331<Enter>5<Enter>Y<Enter>0<Enter>`)).toContain(
    'Entry 1 posted in 2026-03, 100.00. Entry 2 reverses it on 04/01/26',
  );
  expect(columns(await books.rows('gl.entry', { number: 1 }), 'account', 'debit', 'credit', 'memo')).toEqual([
    '6100 100.00 0.00 March',
    '1010 0.00 100.00 March',
  ]);
});

test('a wrong account is refused as it is left, words find one, and an unbalanced entry is kept', async () => {
  const books = await newBooks();
  await books.run('gl.account', { account: '6000', department_use: 'required' });
  const keyed = (keys: string) => books.keys('6.1.1', `<Enter><Enter>x<Enter>${keys}`);
  expect(await keyed('1200<Enter>')).toContain('control account');
  expect(await keyed('6101<Enter>')).toContain('Account 6101 is not on file');
  expect(await keyed('6000<Enter>')).toContain('needs a department');
  expect(await keyed('utilit<Enter>')).toMatch(/6200 +Utilities/);
  expect(await keyed('63<F7>')).toMatch(/6300[\s\S]*6310/);
  expect(await keyed('6100<Enter>7<Enter><Enter><Enter>0<Enter>')).toMatch(/6100 +Rent +7\.00[\s\S]*differ by 7\.00/);
});

test("I2 shows that line's account in the entry's period, and C 1 copies an entry", async () => {
  const books = await newBooks();
  await post(books, '2026-03-02', '6200', '1010', 33, { description: 'Power', reference: 'P1' });
  const screen = await books.screen('6.1.1');
  expect(await screen.type(`0331${RENT}I2<Enter>`)).toMatch(/ACCOUNT INQUIRY[\s\S]*1010[\s\S]*Power +33\.00/);
  expect(await screen.type('<F8>C 1<Enter>')).toMatch(/Power[\s\S]*6200 +Utilities +33\.00[\s\S]*Entry 1 copied/);
  await screen.type('0<Enter>');
  expect(await books.balances()).toEqual({ 1010: '-66.00', 6200: '66.00' });
  expect(await books.keys('6.1.1', `${RENT}C 12<Enter>`)).toContain('no entry 12');
});

test('account inquiry steps with + and -, and drills to the entry and with D to its document', async () => {
  const books = await newBooks();
  await post(books, '2026-06-10', '6100', '1010', 11);
  await postFrom(books, 'AP', '2026-07-10', '6100', '2450', 22, {
    document: { program: 'gl.inquiry', input: { account: '2450' } },
  });
  const screen = await books.screen('6.2.1');
  expect(await screen.type('6100<Enter><Enter>')).toMatch(/Opening balance +11\.00[\s\S]*22\.00 +33\.00/);
  expect(await screen.type('-<Enter>')).toMatch(/2026-06[\s\S]*Test entry +11\.00 +11\.00/);
  expect(await screen.type('+<Enter>1<Enter>')).toMatch(/ENTRY INQUIRY[\s\S]*6100[\s\S]*2450/);
  expect(await screen.type('D<Enter>')).toContain('Account 2450');
  expect(await books.keys('6.2.3', '1<Enter>D<Enter>')).toContain('came from a document');
  expect(await books.keys('6.2.1', '6100<Enter>1<Enter>-<Enter>')).toContain('first period');
});

test('the summary switches to the year to date, and drills to the lines of a period', async () => {
  const books = await newBooks();
  await post(books, '2026-02-10', '6100', '1010', 11);
  expect(await books.keys('6.2.2', '6100<Enter><Enter>T<Enter>')).toMatch(/2026-03 +11\.00/);
  expect(await books.keys('6.2.2', '6100<Enter><Enter>2<Enter>')).toMatch(/ACCOUNT INQUIRY[\s\S]*02\/10\/26/);
});

test('Open Batches sets a control total, lists, posts and deletes by row', async () => {
  const books = await newBooks();
  await batched(books);
  await batched(books, 6);
  await books.keys('6.1.2', 'C1<Enter>3<Enter>5<Enter>0<Enter>');
  expect(await books.keys('6.1.2', 'E1<Enter><F2>')).toMatch(/Rent +5\.00[\s\S]*No errors/);
  expect(columns(await books.rows('gl.batch'), 'control_total', 'listed')).toEqual(['5.00 true', '- false']);
  await books.keys('6.1.2', 'P1<Enter>0<Enter>');
  await books.keys('6.1.2', 'D1<Enter>Y<Enter>');
  expect([await books.rows('gl.batch'), await books.balances()]).toEqual([[], { 1010: '-5.00', 6100: '5.00' }]);
});

test("a batch's entry is opened from its row to be changed, or deleted there", async () => {
  const books = await newBooks();
  const { batch } = await batched(books);
  await books.keys('6.1.2', '1<Enter>1<Enter>4<Enter>Changed<Enter>0<Enter>');
  expect(columns(await books.rows('gl.batch-entries', { batch }), 'description')).toEqual(['Changed']);
  await books.keys('6.1.2', '1<Enter>D1<Enter>Y<Enter>');
  expect(await books.rows('gl.batch-entries', { batch })).toEqual([]);
});

test('opening balances, a template, its generation and a reversal are keyed on the screen', async () => {
  const books = await newBooks();
  await books.keys('6.1.9', '<Enter>1000<Enter>50<Enter><Enter>3000<Enter>=<Enter><Enter><Enter>0<Enter>');
  await books.keys(
    '6.1.6',
    'R<Enter>Rent<Enter><Enter><Enter><Enter>6100<Enter>9<Enter><Enter>2450<Enter>=<Enter><Enter><Enter>0<Enter>',
  );
  await books.keys('6.1.7', '<Enter>Y<Enter>0<Enter>');
  expect(await books.balances()).toEqual({ 1000: '50.00', 2450: '-9.00', 3000: '-50.00', 6100: '9.00' });
  expect(await books.keys('6.1.6', 'R<Enter>')).toMatch(/Generated +2026-07/);
  expect(await books.keys('6.1.5', '2<Enter><Enter>Not due<Enter>0<Enter>')).toContain('Entry 2 reversed by 3');
});

test('every report opens from its defaults on the screen', async () => {
  const books = await newBooks();
  await post(books, '2026-07-01', '1000', '4000', 123_456.78);
  for (const path of ['6.3.1', '6.3.2', '6.3.3', '6.3.5', '6.4.1', '6.4.2', '6.4.3'])
    expect(await books.keys(path, '<F2><F2>'), path).toContain('123,456.78');
});

test('GL-13 the look-up of Reverse Entry offers only what can be reversed', async () => {
  const books = await newBooks();
  await post(books, '2026-03-01', '6100', '2450', 10);
  await post(books, '2026-03-02', '6100', '2450', 20);
  await books.run('gl.reverse', { number: 1, reason: 'Wrong' });
  await books.run('bank.entry', { type: 'fee', amount: 5 });
  const offered = [...(await books.keys('6.1.5', '<F7>')).matchAll(/^ +\.\d+ +(\d+)/gm)].map(([, entry]) => entry);
  expect(offered).toEqual(['2']);
});

test('a comparison too wide for the window opens with the whole figures of its periods', async () => {
  const books = await newBooks();
  await post(books, '2026-07-01', '6100', '2450', 1_234_567);
  expect(await books.keys('6.3.5', '<F2>0<Enter>')).toMatch(/Rent +1,234,567\.00 +0\.00 +-1,234,567\.00\n/);
});
