import { expect, test } from 'vitest';
import { newBooks } from '../support/books.ts';
import { bill, HEADER, kept, LINES, messageOf, openOwn, PROMPT, promptOf } from './programs.ts';

const BILL = 'A1<Enter><Enter><Enter>50<Enter><Enter><Enter><Enter>';

test('Enter and Tab take the default, typing replaces it, Left and F3 edit it, a space clears it', async () => {
  const { type } = await (await newBooks()).screen('6.1.1');
  expect(promptOf(await type('<Tab>'))).toMatch(/^REFERENCE/);
  expect(await type('ABC<Enter><Up>XYZ<Enter>')).toMatch(/Reference +XYZ /);
  expect(await type('<Shift-Tab><Left>-<Enter>')).toMatch(/Reference +XY-Z /);
  expect(await type('<Up><F3>9<Home><F3>Q<Enter>')).toMatch(/Reference +QY-Z9 /);
  expect(await type('<Up> <Enter>')).toMatch(/Reference +7\./);
});

test('a field is checked as it is left, with the bell, and its text stays', async () => {
  const { type, display } = await (await newBooks()).screen('6.1.1');
  const screen = await type('13/45<Enter>');
  expect(screen).toMatch(/Date +13\/45/);
  expect(display.bells).toBe(1);
  expect(display.frame.rows[22][1].style).toBe('error');
  const mended = await type('0704<Enter>');
  expect(mended).toMatch(/Date +07\/04\/26/);
  expect(messageOf(mended)).toBe('');
});

test('F2 passes over the valid fields and stops at one that is required', async () => {
  const { type } = await openOwn(await newBooks(), bill);
  expect(promptOf(await type('A1<F2>'))).toMatch(/^AMOUNT/);
});

test('a number reopens a field, and dependent defaults are refigured unless they were typed', async () => {
  const { type } = await openOwn(await newBooks(), bill);
  expect(await type(BILL)).toMatch(/Grace +35/);
  const changed = await type('3<Enter>10<Enter>');
  expect(changed).toMatch(/Grace +15/);
  expect(promptOf(changed)).toContain(PROMPT);
  expect(await type('4<Enter>7<Enter>3<Enter>20<Enter>')).toMatch(/Grace +7/);
  expect(promptOf(await type('all<Enter><Enter><Enter>'))).toMatch(/^TERMS/);
});

test.each(['0<Enter>', 'end<Enter>', '<F2>'])('%s accepts and gives an empty form; Enter never does', async (keys) => {
  const books = await newBooks();
  const { type } = await openOwn(books, bill);
  await type(`${BILL}<Enter><Enter>`);
  expect(await kept(books)).toEqual([]);
  const next = await type(keys);
  expect(messageOf(next)).toBe('Bill A1 posted.');
  expect(promptOf(next)).toMatch(/^INVOICE/);
  expect(next).not.toContain('50.00');
  expect(await kept(books)).toEqual(['A1']);
});

test('leaving asks first if anything would be lost, and no goes back to the same field', async () => {
  const { type } = await openOwn(await newBooks(), bill);
  expect(promptOf(await type('A1<Enter><Enter><F8>'))).toContain('LEAVE AND LOSE');
  expect(promptOf(await type('<Enter>'))).toContain('LEAVE AND LOSE');
  expect(promptOf(await type('N<Enter>'))).toMatch(/^GRACE/);
  expect(await type('<Enter>50<Enter><F2><F8>abort<Enter>')).toContain('LEAVE AND LOSE');
  expect(await type('Y<Enter>')).toMatch(/^ 99 {2}TESTS/);
});

test('a refusal at acceptance goes to the field at fault and keeps everything', async () => {
  const books = await newBooks();
  const { type } = await openOwn(books, bill);
  const refused = await type(`${BILL.replace('A1', 'DUP')}0<Enter>`);
  expect(messageOf(refused)).toBe('That invoice is on file. Type another.');
  expect(refused).toMatch(/L1 6100 +Rent +50\.00/);
  expect(messageOf(await type('B2<Enter>0<Enter>'))).toBe('Bill B2 posted.');
});

test('a record on file opens at the prompt, where DELETE asks first', async () => {
  const books = await newBooks();
  await books.run('gl.job', { job: 'J1', description: 'Roof' });
  const { type } = await books.screen('gl.job');
  expect(promptOf(await type('j1<Enter>'))).toBe(`${PROMPT}, DELETE:`);
  await type('delete<Enter>N<Enter>');
  expect(await books.export('gl.job')).toContain('Roof');
  expect(messageOf(await type('delete<Enter>Y<Enter>'))).toBe('Job J1 deleted.');
  expect(await books.export('gl.job')).not.toContain('Roof');
});

test('F10 takes a note and shows the history', async () => {
  const books = await newBooks();
  await books.run('gl.account', { account: '6100', name: 'Lease' });
  const { type } = await books.screen('gl.account');
  const screen = await type('6100<Enter><F10>Ask the landlord<Enter>');
  expect(screen).toMatch(/NOTES\n.*ADMIN +Ask the landlord[\s\S]*HISTORY\n.*Name: Rent to Lease/);
  expect(promptOf(await type('<Enter>'))).toContain(PROMPT);
});

test('a message too long for its row is shown whole, and leaves the prompt in its place', async () => {
  const screen = await (await newBooks()).keys('6.1.1', `${HEADER}${LINES}${'word '.repeat(14)}<Enter>`);
  expect(promptOf(screen)).toContain(PROMPT);
  expect(screen.replace(/\s+/g, ' ')).toContain('means nothing here. Type a number, 0 to accept, or F1. ENTER');
  expect(screen.match(/"word word/g)).toHaveLength(1);
});

test('help on a choice says what each word means', async () => {
  expect(await (await newBooks()).keys('9.1.3', '<F1>')).toMatch(/\n copy +Copy another company's\n/);
});

test('fields from several modules stand in the order of their numbers, and the open page always has its tab', async () => {
  const { type } = await (await newBooks()).screen('9.1.2');
  const numbers = [...(await type('')).matchAll(/^ +(\d+)\.[A-Z]/gm)].map(([, number]) => Number(number));
  expect(numbers).toEqual(numbers.map((_, index) => index + 1));
  expect(numbers.length).toBeGreaterThan(10);
  expect(await type('<F5>')).toContain(' Statements 150-154 ');
});

test('a long text scrolls in its field, shows an ellipsis at rest, and is kept whole', async () => {
  const books = await newBooks();
  const long = `Start ${'x'.repeat(300)} finish`;
  const { type } = await books.screen('6.1.1');
  expect(await type(`<Enter><Enter>${long}`)).toMatch(/Description +x+ finish/);
  expect(await type('<Enter>')).toMatch(/Description +Start x+…/);
  await type(`${LINES}0<Enter>`);
  expect((await books.rows('gl.entry'))[0].description).toBe(long);
});
