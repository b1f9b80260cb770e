import { expect, test } from 'vitest';
import { sqliteOnly } from '../support/needs.ts';
import { copyOfBooks } from '../support/templates.ts';
import { emptyHome, F2, F8, F9, homeWithBooks } from './home.ts';

test('in the demo, an entry is keyed, corrected, accepted, drilled down to and seen on the trial balance', async () => {
  const { type, see, exited } = (await emptyHome()).open(['demo', '--db', await copyOfBooks({ demo: true })]);
  await see('GREENBAR MAIN MENU');
  type('6.1.1\r');
  await see('JOURNAL ENTRY');
  // The demo posts nothing to Suspense, so its balance is this entry's.
  type('\rR-1\rWrong words\r1990\r1234.56\r\r1000\r=\r\r\r');
  await see(/Difference 0\.00 +Totals +1,234\.56 +1,234\.56[\s\S]*0 TO ACCEPT/);
  type('4\rUnknown deposit\r');
  await see(/4\.Description +Unknown deposit[\s\S]*0 TO ACCEPT/);
  type('0\r');
  const [, number] = /Entry (\d+) posted/.exec(await see('posted in 2026-07, 1,234.56.')) ?? [];

  type(`${F8}6.2.1\r1990${F2}`);
  const row = new RegExp(`(\\d+) +07/13/26 +JE +${number} +Unknown deposit +1,234\\.56`);
  type(`${row.exec(await see(row))?.[1]}\r`);
  await see(/ENTRY INQUIRY[\s\S]*1990 +Suspense +1,234\.56[\s\S]*1000 +Cash in bank +1,234\.56/);

  type(`${F8}${F8}${F8}6.3.1\r${F2}0\r/Suspense\r`);
  await see(/TRIAL BALANCE[\s\S]*1990 +Suspense .*1,234\.56/);
  type(F8 + F9);
  expect(await exited).toEqual({ exitCode: 0, signal: 0 });
});

test('with no database it offers to create one, and asks again after a bad date', async () => {
  const { type, see } = (await emptyHome()).open();
  await see('ENTER 1 OR 2');
  type('1\rAcme\rsoon\r');
  await see(/soon[\s\S]*soon/);
  type('\r');
  await see(/MAIN MENU +01 ACME/);
});

test('with no database it offers the demo, or leaves', async (test) => {
  sqliteOnly(test, "the demo's own books are a SQLite file");
  const home = await emptyHome();
  const leaving = home.open();
  await leaving.see('ENTER 1 OR 2');
  leaving.type('\r');
  expect((await leaving.exited).exitCode).toBe(0);
  const { type, see } = home.open();
  await see('ENTER 1 OR 2');
  type('2\r');
  await see('SAMPLE SUPPLY CO');
  expect((await home.run('verify')).status).toBe(4);
});

test('SY-9 sign-on opens the default company, and CO changes to another', async () => {
  const home = await homeWithBooks();
  await home.run('run', 'sys.company', '--company', '02', '--name', 'Second');
  await home.run('run', 'sys.operator', '--operator', 'ADMIN', '--company', '02');
  const { type, see } = home.open();
  await see(/MAIN MENU +02 SECOND/);
  type('co 1\r');
  await see(/MAIN MENU +01 TEST SUPPLY CO/);
});
