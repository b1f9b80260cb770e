import { expect, test } from 'vitest';
import { newBooks } from '../../support/books.ts';
import { addDepartments, columns, lines, post } from './keying.ts';

test('GL-25 worked example 1, with the options of the trial balance', async () => {
  const books = await newBooks();
  await addDepartments(books);
  await books.run('gl.opening', { lines: lines(['1000', 1_035_881.34], ['3000', -1_035_881.34]) });
  await post(books, '2026-03-01', '1000', '4000-10', 8_895.33);
  await books.run('gl.journal', {
    date: '2026-03-31',
    description: 'x',
    lines: lines(['6100-10', 4_000], ['6100-20', 702.42], ['1000', -4_702.42]),
  });
  const { rows, totals } = await books.answer('gl.trial-balance', { period: '2026-03' });
  expect(rows[0]).toEqual({
    account: '1000',
    name: 'Cash in bank',
    opening: '1035881.34',
    debits: '8895.33',
    credits: '4702.42',
    closing: '1040074.25',
  });
  expect(columns(rows, 'account')).toEqual(['1000', '3000', '4000', '6100']);
  expect(totals).toMatchObject({
    opening: '0.00',
    debits: '13597.75',
    credits: '13597.75',
    closing: '0.00',
    net_income_ytd: '4192.91',
  });
  const options = (more: object) => books.rows('gl.trial-balance', { period: '2026-02..2026-04', ...more });
  expect(await options({})).toEqual(rows);
  expect(columns(await options({ separate: true }), 'department', 'closing').slice(-2)).toEqual([
    '10 4000.00',
    '20 702.42',
  ]);
  expect(columns(await options({ style: 'closing' }), 'debit', 'credit').slice(0, 2)).toEqual([
    '1040074.25 -',
    '- 1035881.34',
  ]);
  expect(columns(await options({ zeros: true }), 'account')).toContain('6200');
  expect(await books.text('gl.trial-balance', { style: 'worksheet' })).toMatch(
    /ADJUST DR +ADJUST CR[\s\S]*Profit for the year so far: 4,192.91/,
  );
});

test('GL-26 the detail ledger: order, running balance, dates, filters and summaries', async () => {
  const books = await newBooks();
  await addDepartments(books);
  await books.run('gl.job', { job: 'J1', description: 'Dock' });
  await post(books, '2026-02-01', '6100', '1010', 100);
  await post(books, '2026-03-20', '6100-10', '1010', 1);
  await books.run('gl.journal', {
    date: '2026-03-05',
    source: 'PR',
    reference: 'R7',
    description: 'Late',
    lines: lines(['6100-20', 2, { job: 'J1', memo: 'Roof' }], ['1010', -2]),
  });
  await post(books, '2026-03-20', '1010', '6100-10', 4);
  const options = { period: '2026-03', account: '6100' };
  const detail = async (more: object, ...names: string[]) =>
    columns(await books.rows('gl.detail', { ...options, ...more }), ...names);
  expect(await detail({}, 'entry', 'balance')).toEqual(['3 102.00', '2 103.00', '4 99.00']);
  expect(await detail({ from: '2026-03-06', to: '2026-03-20' }, 'entry', 'balance')).toEqual(['2 103.00', '4 99.00']);
  expect(await detail({ source: 'JE' }, 'entry', 'balance')).toEqual(['2 -', '4 -']);
  expect(await detail({ job: 'J1' }, 'entry', 'balance')).toEqual(['3 -']);
  expect(await detail({ order: 'department' }, 'department', 'balance')).toEqual(['10 1.00', '10 -3.00', '20 2.00']);
  expect(await detail({ summary: true }, 'period', 'source', 'debit', 'credit')).toEqual([
    '2026-03 JE 1.00 4.00',
    '2026-03 PR 2.00 0.00',
  ]);
  expect(await books.text('gl.detail', options)).toMatch(
    /Opening balance +100\.00[\s\S]*Late, Roof, ref R7, job J1[\s\S]*Closing balance +3\.00 +4\.00 +99\.00/,
  );
  expect((await books.refused('gl.detail', { ...options, last_account: '1010' })).field).toBe('last_account');
});

test('the running balance of the detail ledger is exact beyond what a float holds', async () => {
  const books = await newBooks();
  const rows = Array.from({ length: 91 }, (_, at) =>
    ['6100,999999999999.99,', '2400,,999999999999.99'].map((line) => `${at},2026-03-01,Entry ${at},${line}\n`).join(''),
  );
  await books.import('gl.journal', `entry,date,description,account,debit,credit\n${rows.join('')}`, { yes: true });
  const options = { period: '2026-03', account: '2400' };
  // 91 times a million million, less 91 cents.
  expect((await books.rows('gl.detail', options)).at(-1).balance).toBe('-90999999999999.09');
  expect(await books.rows('gl.detail', { ...options, summary: true })).toMatchObject([{ credit: '90999999999999.09' }]);
  expect(await books.text('gl.detail', options)).toMatch(
    /Closing balance +90,999,999,999,999\.09 +-90,999,999,999,999\.09/,
  );
});

test('the register totals by entry, batch, source and account, and entry inquiry finds by every option', async () => {
  const books = await newBooks();
  await post(books, '2026-07-01', '6100', '1010', 1, { source: 'PR', reference: 'Ab-1' });
  const { batch } = await post(books, '2026-07-02', '6100', '1010', 2, { batch: 'NEW' });
  await books.run('gl.post', { batch });
  await books.run('gl.journal', {
    date: '2026-07-03',
    description: 'x',
    lines: lines(['6100', 1], ['6200', 3], ['1010', -4]),
  });
  const subtotals = {
    entry: /Entry 3 total +4\.00 +4\.00/,
    batch: /No batch total +5\.00 +5\.00/,
    source: /Source JE total +6\.00 +6\.00/,
    account: /6100 total +4\.00/,
  };
  for (const [order, subtotal] of Object.entries(subtotals))
    expect(await books.text('gl.register', { order })).toMatch(subtotal);
  const found = async (filter: object) => columns(await books.rows('gl.entry', filter), 'number').join();
  expect([await found({ batch }), await found({ source: 'PR' }), await found({ reference: 'aB-1' })]).toEqual([
    '2',
    '1',
    '1',
  ]);
  expect([await found({ amount: 1 }), await found({ from: '2026-07-02', to: '2026-07-02' })]).toEqual(['3,1', '2']);
});

test('GL-27 PE-11 profit opens in retained earnings at once: by rule, else by type, else on a computed row', async () => {
  const books = await newBooks({ chart: 'none', start: '2025-01-01' });
  await books.import('gl.account', 'account,name,type\n1000,Cash,cash\n4000,Sales,sales\n');
  await post(books, '2025-12-31', '1000', '4000', 80);
  const opening = async () =>
    columns(await books.rows('gl.trial-balance', { period: '2026-01' }), 'account', 'opening')[1]?.trim();
  expect(await opening()).toMatch(/^-? ?-80\.00$/);
  await books.import('gl.account', 'account,name,type\n3800,First,retained-earnings\n3900,Second,retained-earnings\n');
  expect(await opening()).toBe('3800 -80.00');
  await books.run('gl.posting-rule', { key: 'retained-earnings', account: '3900' });
  await post(books, '2025-06-30', '1000', '4000', 5);
  expect(await opening()).toBe('3900 -85.00');
  expect((await books.totals('gl.income-statement', { period: '2025-12' })).net_income_ytd).toBe('85.00');
});

test('GL-27 a department keeps its earlier profit only if retained earnings requires a department', async () => {
  const books = await newBooks({ start: '2025-01-01' });
  await addDepartments(books);
  await post(books, '2025-12-31', '1010', '4000-10', 80);
  expect(await books.rows('gl.trial-balance', { department: '10' })).toEqual([]);
  await books.run('gl.account', { account: '3900', department_use: 'required' });
  expect(columns(await books.rows('gl.trial-balance', { department: '10' }), 'account', 'closing')).toEqual([
    '3900 -80.00',
  ]);
});

test('GL-28 the balance sheet on any day, compared with another, and for part of the company', async () => {
  const books = await newBooks();
  await addDepartments(books);
  await books.run('gl.opening', {
    lines: lines(['1000', 500], ['1500-10', 900], ['1600-10', -100], ['2450', -50], ['2700', -250], ['3000', -1000]),
  });
  await post(books, '2026-03-10', '1000', '4000-10', 70);
  await post(books, '2026-03-11', '1000', '4000', 1);
  const { rows, totals } = await books.answer('gl.balance-sheet', { as_of: '2026-03-10', compare_with: '2026-03-09' });
  expect(totals).toEqual({
    assets: '1370.00',
    liabilities: '300.00',
    equity: '1070.00',
    current_assets: '570.00',
    current_liabilities: '50.00',
  });
  expect(rows[0]).toMatchObject({ amount: '570.00', comparison: '500.00', variance: '70.00', percent: '14.0' });
  expect(columns(rows, 'name', 'amount')).toEqual(
    expect.arrayContaining(['Accumulated depreciation -100.00', 'Current Year Earnings 70.00']),
  );
  expect(await books.text('gl.balance-sheet', { department: '1' })).toMatch(
    /Total assets +800\.00[\s\S]*Due to Other Departments +730\.00[\s\S]*Total liabilities and equity +800\.00/,
  );
});

test('GL-29 GL-31 worked example 7: the income statement against last year', async () => {
  const books = await newBooks({ start: '2025-01-01' });
  await books.run('gl.journal', {
    date: '2025-03-10',
    description: 'x',
    lines: lines(['4000', -1_300_000], ['5000', 811_090], ['6000', 242_590], ['1000', 246_320]),
  });
  await books.run('gl.journal', {
    date: '2026-03-10',
    description: 'x',
    lines: lines(
      ['4000', -787_440],
      ['4500', -601_420],
      ['4100', 44_290],
      ['5000', 884_330],
      ['6000', 316_650],
      ['1000', 143_590],
    ),
  });
  const options = { period: '2026-03', compare: 'last-year' };
  expect(await books.totals('gl.income-statement', options)).toMatchObject({
    sales: '1344570.00',
    gross_profit: '460240.00',
    net_income: '143590.00',
  });
  const text = await books.text('gl.income-statement', options);
  expect(text).toMatch(/Gross profit +460,240\.00 +34\.2/);
  expect(text).toMatch(/Total cost of sales +884,330\.00 +65\.8 +811,090\.00 +-73,240\.00 +-9\.0/);
  expect(text).toMatch(/Net income +143,590\.00 +10\.7 +246,320\.00 +-102,730\.00 +-41\.7/);
});

test('GL-29 every level of profit, for a quarter and the year to date, and by department', async () => {
  const books = await newBooks();
  await addDepartments(books);
  await post(books, '2026-01-10', '1000', '4000', 7);
  await books.run('gl.journal', {
    date: '2026-05-10',
    description: 'x',
    lines: lines(
      ['4000-10', -900],
      ['4000', -100],
      ['5000-10', 400],
      ['6000-20', 200],
      ['7100', -30],
      ['7250', 10],
      ['8000', 100],
      ['1000', 320],
    ),
  });
  expect(await books.totals('gl.income-statement', { period: 'Q2' })).toMatchObject({
    gross_profit: '600.00',
    operating_income: '400.00',
    income_before_tax: '420.00',
    net_income: '320.00',
    net_income_ytd: '327.00',
  });
  expect(await books.text('gl.income-statement', { period: 'Q2', layout: 'columns' })).toMatch(
    /DEPT 10 +DEPT 20 +UNASSIGNED +TOTAL[\s\S]*Net income +500\.00 +-200\.00 +20\.00 +320\.00/,
  );
  expect(await books.text('gl.income-statement', { period: 'Q2', layout: 'pages' })).toMatch(
    /Department 10[\s\S]*Net income +500\.00[\s\S]*Department 20[\s\S]*Net income +-200\.00[\s\S]*Unassigned[\s\S]*Net income +20\.00/,
  );
});

test('GL-30 worked example 8: cash flow, and an override of the section', async () => {
  const books = await newBooks();
  await books.import(
    'gl.account',
    'account,name,type\n1250,Notes,receivable\n1350,Stock,inventory\n2050,Bills,payable\n',
  );
  await books.run('gl.opening', { lines: lines(['1000', 100], ['3000', -100]) });
  await books.run('gl.journal', {
    date: '2026-01-10',
    description: 'x',
    lines: lines(
      ['4000', -21_500],
      ['6600', 1_500],
      ['1600', -1_500],
      ['1250', 8_000],
      ['1350', -3_000],
      ['2050', -2_500],
      ['1500', 12_000],
      ['2700', -5_000],
      ['3100', 4_000],
      ['1000', 8_000],
    ),
  });
  const flow = () => books.totals('gl.cash-flow', { period: '2026-01' });
  expect(await flow()).toEqual({
    net_income: '20000.00',
    operating: '19000.00',
    investing: '-12000.00',
    financing: '1000.00',
    change: '8000.00',
    opening_cash: '100.00',
    closing_cash: '8100.00',
  });
  await books.run('gl.account', { account: '1250', cash_flow: 'investing' });
  expect(await flow()).toMatchObject({ operating: '27000.00', investing: '-20000.00', change: '8000.00' });
});

test('GL-29 against both a budget and last year, the year to date follows on its own page within 132 columns', async () => {
  const books = await newBooks({ start: '2025-01-01' });
  await books.run('gl.budget', { account: '4000', annual: 12_000_000 });
  await post(books, '2025-02-10', '1000', '4000', 1_500_000);
  await post(books, '2026-01-10', '1000', '4000', 1_100_000);
  await post(books, '2026-02-10', '1000', '4000', 1_200_000);
  const options = { period: '2026-02', compare: 'both' };
  const text = await books.text('gl.income-statement', options);
  const figures = (page: string) => /^4000 +Sales +(.*)/m.exec(page)?.[1].split(/ +/).join(' ');
  expect(text.split('Year to date').map(figures)).toEqual([
    '1,200,000.00 100.0 1,000,000.00 200,000.00 20.0 1,500,000.00 -300,000.00 -20.0',
    '2,300,000.00 100.0 2,000,000.00 300,000.00 15.0 1,500,000.00 800,000.00 53.3',
  ]);
  expect(Math.max(...text.split('\n').map((line) => line.length))).toBeLessThanOrEqual(132);
  expect(await books.rows('gl.income-statement', options)).toMatchObject([
    { actual: '1200000.00', actual_ytd: '2300000.00' },
  ]);
});
