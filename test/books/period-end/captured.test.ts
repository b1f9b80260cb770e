import { expect, test } from 'vitest';
import { allCaptured, capturedSheet, rerunOf } from '../../../src/books/closing/captured.ts';
import type { Sheet } from '../../../src/values/sheet.ts';
import { newBooks } from '../../support/books.ts';
import { columns, post } from '../ledger/keying.ts';
import { bill, capturedFrom, damage, statuses, unguard, YES } from './support.ts';

async function closedBooks() {
  const books = await newBooks();
  await post(books, '2026-01-10', '6100', '2450', 50);
  await books.run('close.period', { period: '2026-01' });
  return books;
}

test('PE-4 each period of a close gets its checklists and reports', async () => {
  const books = await newBooks();
  await books.run('close.period', { period: '2026-02' });
  for (const period of ['2026-01', '2026-02']) {
    expect(columns(await books.rows('close.reports', { period, module: 'GL' }), 'title')).toEqual([
      'Closing Checklist',
      'Trial Balance',
      'Detail Ledger',
      'Balance Sheet',
      'Income Statement',
      'Cash Flow',
      'Journal Register',
    ]);
  }
});

test('PE-6 PE-7 closing again adds a revision, shown in the heading, and the first stays as it was', async () => {
  const books = await closedBooks();
  await books.run('sys.settings', { post_back: true });
  await post(books, '2026-01-20', '6100', '2450', 7, {}, YES);
  await books.run('close.period', { period: '2026-01' });
  const [first, second] = await capturedFrom(books, 'gl.trial-balance', '2026-01');
  expect(await books.text('close.reports', { report: first.report })).toMatch(/revision 1[\s\S]*6100 .* 50.00/);
  expect(await books.text('close.reports', { report: second.report })).toMatch(/revision 2[\s\S]*6100 .* 57.00/);
  expect((await books.rows('close.status', { year: 2026 })).at(-1)).toMatchObject({ gl_revision: 2, ap_revision: 1 });
});

test('PE-6 a captured report opens in the viewer, from where it exports', async () => {
  const books = await closedBooks();
  const screen = await books.screen('8.1.4');
  expect(await screen.type('1<Enter>GL<Enter>2<Enter>')).toMatch(/TRIAL BALANCE[\s\S]*close of 2026-01, revision 1/);
  expect(await screen.type('X<Enter>0<Enter>')).toContain('Trial Balance written to');
});

test('PE-6 viewing one takes the right to run that report', async () => {
  const books = await closedBooks();
  await books.run('sys.role', { role: 'EIGHT', name: 'Period end', lines: [{ menu: '8', actions: 'view' }] });
  await books.run('sys.operator', { operator: 'PAT', name: 'Pat', roles: 'EIGHT PAYABLES' });
  const [[aging], [trial]] = [
    await capturedFrom(books, 'ap.aging', '2026-01'),
    await capturedFrom(books, 'gl.trial-balance', '2026-01'),
  ];
  expect(await books.text('close.reports', { report: aging.report }, { as: 'PAT' })).toContain('revision 1');
  expect((await books.refused('close.reports', { report: trial.report }, { as: 'PAT' })).code).toBe('not-permitted');
});

test('PE-6 a valuation is captured with its costs whoever closes, and shown only to those who may see them', async () => {
  const books = await newBooks();
  await books.run('in.item', { item: 'BOLT', description: 'Hex bolt' });
  const lines = [{ item: 'BOLT', quantity: 10, cost: 4 }];
  await books.run('in.receipt', { warehouse: 'MAIN', date: '2026-01-10', account: '3000', lines });
  const role = { role: 'CLOSER', name: 'Closer', rights: 'CLOSE', lines: [{ menu: '8', actions: 'view post' }] };
  await books.run('sys.role', role);
  await books.run('sys.operator', { operator: 'PAT', name: 'Pat', roles: 'CLOSER INQUIRY' });
  await books.run('close.period', { period: '2026-01' }, { as: 'PAT' });
  const [{ report }] = await capturedFrom(books, 'in.valuation', '2026-01');
  expect(await books.rows('close.reports', { report })).toMatchObject([{ item: 'BOLT', value: '40.00' }]);
  expect((await books.refused('close.reports', { report }, { as: 'PAT' })).message).toContain('SEE-COST');
});

test('PE-6 captured reports are never changed or deleted, and verify sees it if they are', async () => {
  const books = await closedBooks();
  for (const statement of ['delete from close_report', "update close_report_part set lines = '[]'"])
    await expect(damage(books, statement)).rejects.toThrow(/never changed or deleted/);
  await damage(
    books,
    ...unguard('close_report_part'),
    "update close_report_part set lines = replace(lines, '50.', '5.')",
  );
  const found = columns(await books.differences(), 'check', 'subject').join('\n');
  expect(found).toMatch(/Captured reports are unaltered Captured report \d+/);
  expect(found).toContain('Closed periods equal their captured trial balances Debits of 6100 in 2026-01');
});

test.for([
  "update close_report set title = 'Other'",
  "update close_report set period = '2026-02'",
  "update close_report set module = 'AP'",
  'update close_report set revision = 2',
  "update close_report set program = 'sys.spool'",
  "update close_report set input = '{}'",
  'update close_report set shows_costs = 1 - shows_costs',
  "update close_report set time = '2026-01-01T00:00:00.000Z'",
  'delete from close_report',
])('PE-6 verify names the newest captured report after: %s', async (statement) => {
  const books = await closedBooks();
  const last = Math.max(...(await books.rows('close.reports')).map(({ report }: { report: number }) => report));
  await damage(books, ...unguard('close_report'), `${statement} where report = ${last}`);
  const found = columns(await books.differences(), 'check', 'subject');
  expect(found).toContain(`Captured reports are unaltered Captured report ${last}`);
});

test('PE-8 reopening AR for period 2 reopens AR, BANK and GL for 2 and 3, and changes no figure', async () => {
  const books = await newBooks();
  await bill(books, '2026-02-10', 120);
  const statements = () =>
    Promise.all([
      books.rows('gl.trial-balance', { period: '2026-02' }),
      books.rows('gl.income-statement', { period: '2026-03' }),
      books.rows('gl.balance-sheet', { as_of: '2026-03-31' }),
    ]);
  const before = await statements();
  await books.run('close.period', { period: '2026-03' });
  expect(await statements()).toEqual(before);
  expect(await books.keys('8.1.5', '2<Enter>AR<Enter>Late invoice<Enter>')).toMatch(
    /AR .*2026-02 to 2026-03\n.*BANK .*2026-02 to 2026-03\n.*GL .*2026-02 to 2026-03/,
  );
  await books.run('close.reopen', { period: '2026-02', modules: 'AR', reason: 'Late invoice' });
  expect(await statuses(books, '2026-03')).toEqual([
    'cl cl cl cl cl cl cl',
    'cl cl cl op cl op op',
    'cl cl cl op cl op op',
  ]);
  expect(await statements()).toEqual(before);
  expect(await books.text('sys.audit', { event: 'reopen' })).toContain('Banking reopened: Late invoice');
  await post(books, '2026-02-11', '6100', '2450', 5);
  expect((await books.run('close.period', { period: '2026-03' })).modules).toEqual(['AR', 'BANK', 'GL']);
  expect(columns(await capturedFrom(books, 'gl.trial-balance', '2026-03'), 'revision')).toEqual(['1', '2']);
});

test('PE-8 reopening takes REOPEN, a reason and a closed period', async () => {
  const books = await closedBooks();
  const role = { role: 'CLOSER', name: 'Closer', rights: 'CLOSE', lines: [{ menu: '8', actions: 'view post' }] };
  await books.run('sys.role', role);
  await books.run('sys.operator', { operator: 'PAT', name: 'Pat', roles: 'CLOSER' });
  const reopen = { period: '2026-01', reason: 'Late bill' };
  expect((await books.refused('close.reopen', reopen, { as: 'PAT' })).code).toBe('not-permitted');
  expect(await books.refused('close.reopen', { period: '2026-01' })).toMatchObject({
    code: 'required',
    field: 'reason',
  });
  expect((await books.refused('close.reopen', { ...reopen, period: '2026-02' })).code).toBe('not-closed');
});

/** Names and statuses may change after a close. Amounts may not. */
async function figuresOf({ head, lines }: Sheet) {
  const figures = [];
  for await (const { cells } of lines)
    figures.push(cells.filter((_, at) => head.columns[at]?.kind === 'money').join(' '));
  return figures;
}

test("the demo's closed periods rerun to the figures captured, and last month closes", async () => {
  const books = await newBooks({ demo: true });
  expect(await books.rows('close.status', { by: 'company' })).toContainEqual(
    expect.objectContaining({ company: '01', gl: '2026-05', year: '2025' }),
  );
  await books.run('close.reopen', { period: '2026-05', reason: 'Review' });
  await books.run('close.period', { period: '2026-06' }, YES);
  await books.run('ap.pay', { through: '2026-12-31' }, YES);
  await post(books, '2026-07-01', '6100', '1000', 5);
  const context = await books.context();
  const reports = await allCaptured(context).where('period', 'in', ['2025', '2025-12', '2026-06']).execute();
  expect(reports.length).toBeGreaterThan(30);
  for (const captured of reports) {
    const link = rerunOf(captured);
    if (!link) continue;
    expect(await figuresOf(await context.report(link)), `${captured.title} ${captured.period}`).toEqual(
      await figuresOf(capturedSheet(context, captured)),
    );
  }
});
