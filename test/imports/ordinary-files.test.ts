import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { problemsOf } from '../../src/values/refusal.ts';
import { type Books, type Flags, newBooks } from '../support/books.ts';
import { csv, DAY_FIRST, dateCell, dated, FAITHFUL, grid, MONTH_FIRST, withoutZeros, workbook } from './saving.ts';
import { type Kind, TABLES, type Table, tableFor } from './tables.ts';

const isBank = ({ program }: Table) => program === 'bank.import';
const having = (kind: Kind) => TABLES.filter(({ columns }) => Object.values(columns).includes(kind));
const TABLE_IMPORTS = TABLES.filter((table) => !isBank(table));

async function booksFor(table: Table) {
  const books = await newBooks();
  await table.setUp?.(books);
  return books;
}

const load = (books: Books, table: Table, content: string | Uint8Array, flags?: Flags) =>
  isBank(table)
    ? books.answer(table.program, { file: books.file('statement', content), bank: 'MAIN' }, { yes: true })
    : books.import(table.program, content, flags);

/** What a file is refused with. It must have changed nothing. */
async function refusal(table: Table, content: string | Uint8Array, on?: Books) {
  const books = on ?? (await booksFor(table));
  const before = await table.stored(books);
  const problems = await problemsOf(() => load(books, table, content));
  expect(await table.stored(books)).toEqual(before);
  return problems.map(({ message }) => message).join('\n');
}

describe.for(TABLES)('$program', (table) => {
  const savings = Object.entries(isBank(table) ? FAITHFUL : { ...FAITHFUL, 'a workbook': workbook });
  test.for(savings)('reads the same from %s', async ([, save]) => {
    const books = await booksFor(table);
    await load(books, table, save(table));
    expect(await table.stored(books)).toEqual(table.expected);
  });
});

describe('leading zeros that a spreadsheet dropped', () => {
  const stripped = (table: Table) => csv(grid(table, { code: withoutZeros }));

  test.for(['gl.account', 'ap.vendor', 'ar.customer', 'in.item'])('add no twin to %s', async (program) => {
    const table = tableFor(program);
    const books = await booksFor(table);
    await load(books, table, FAITHFUL.clean(table));
    const [[code]] = table.rows;
    const message = `${withoutZeros(code)} would be added beside ${code}. A spreadsheet may have dropped the zeros`;
    expect(await refusal(table, stripped(table), books)).toContain(message);
    expect(await refusal(table, workbook(table, { code: withoutZeros }), books)).toContain(message);
  });

  test('a twin that is meant is added with --yes, or by a file that has both', async () => {
    const books = await newBooks();
    await books.import('ar.customer', 'customer,name\n042,Old\n42,New\n007,Other\n');
    await books.import('ar.customer', 'customer,name\n7,Seventh\n', { yes: true });
    expect((await books.export('ar.customer')).match(/^\d+/gm)).toEqual(['007', '042', '42', '7']);
  });

  test("do not come off a vendor's bank account", async () => {
    const table = tableFor('ap.vendor');
    const books = await booksFor(table);
    await load(books, table, 'vendor,name,routing_number,account_number\nACME,Acme,021000021,000123456\n');
    expect(await refusal(table, 'vendor,account_number\nACME,123456\n', books)).toMatch(/take the leading zeros off/);
  });

  test.for([
    ['gl.journal', /Account 690 is not on file. 0690 is: keep its leading zeros/],
    ['ap.voucher', /Vendor 777 is not on file. 00777 is: keep its leading zeros/],
    ['ap.vendor', /ZIP code .* dropped zeros.*routing number .* dropped zeros/s],
    ['ar.customer', /ZIP code .* dropped zeros/],
    ['in.item', /dropped zeros at the front of 036000291452/],
  ] as const)('are named by %s', async ([program, message]) => {
    expect(await refusal(tableFor(program), stripped(tableFor(program)))).toMatch(message);
  });
});

describe('day and month', () => {
  const isLate = (iso: string) => Number(iso.slice(-2)) > 12;

  test.for(having('date'))('are not guessed by $program', async (table) => {
    const early = (iso: string) => MONTH_FIRST(iso.replace(/-24$/, '-05'));
    expect(await refusal(table, csv(grid(table, { date: early })))).toMatch(
      /could be 2026-03-04 or 2026-04-03|day or month first/,
    );
  });

  test.for(having('date'))('may not change places within a file of $program', async (table) => {
    const mixed = (iso: string) => (isLate(iso) ? DAY_FIRST(iso) : MONTH_FIRST(iso.replace(/-04$/, '-14')));
    expect(await refusal(table, csv(grid(table, { date: mixed })))).toMatch(
      /has the day first, but|day or month first/,
    );
  });

  test.for(having('date').filter((table) => !isBank(table)))(
    'swapped by a spreadsheet stop $program',
    async (table) => {
      const opened = (iso: string) => (isLate(iso) ? DAY_FIRST(iso) : dateCell(dated('$1-$4-$3')(iso)));
      expect(await refusal(table, workbook(table, { date: opened }))).toMatch(/2026-04-03.* swapped day and month/);
    },
  );

  test('a day number is named as one', async () => {
    const table = tableFor('gl.journal');
    expect(await refusal(table, csv(grid(table, { date: () => '46085' })))).toMatch(/"46085" .* day number/);
  });

  test("a total row under a bank's ISO dates is named, and not blamed on their order", async () => {
    const table = tableFor('bank.import');
    expect(await refusal(table, csv([...grid(table), ['Total', '', '', '-765.50']]))).toMatch(/Line 4 .*"Total"/);
  });
});

describe('decimal commas', () => {
  test.for(having('money'))('without quotes in a comma-separated file stop $program', async (table) => {
    const unquoted = csv(grid(table, { money: (cell) => cell.replace('.', '~') })).replaceAll('~', ',');
    expect(await refusal(table, unquoted)).toMatch(/cells but the header has|a comma has split/);
  });

  test.for(having('money'))('mixed with points stop $program', async (table) => {
    const mixed = (cell: string) => (cell.endsWith('.00') ? cell : cell.replace('.', ','));
    expect(await refusal(table, csv(grid(table, { money: mixed }), { delimiter: ';' }))).toMatch(
      /decimal (point|comma)/,
    );
  });

  test('are not guessed from 1,234', async () => {
    const file = 'item;description;replacement_cost\nA;Bolt;1,234\n';
    expect(await refusal(tableFor('in.item'), file)).toMatch(/could be 1234 or 1.234/);
  });
});

describe('garbled accents', () => {
  const reopened = (text: string) => iconv.decode(Buffer.from(text), 'windows-1252');

  test.for(TABLE_IMPORTS)('stop $program', async (table) => {
    const books = await booksFor(table);
    expect(await refusal(table, csv(grid(table, { text: reopened })), books)).toMatch(/garbled accent/);
    expect(await refusal(table, workbook(table, { text: reopened }), books)).toMatch(/garbled accent/);
    for (const encoding of ['cp850', 'macintosh']) {
      expect(await refusal(table, iconv.encode(csv(grid(table)), encoding), books)).toMatch(/garbled.*--encoding/);
    }
    await books.import(table.program, iconv.encode(csv(grid(table)), 'cp850'), { encoding: 'cp850' });
    expect(await table.stored(books)).toEqual(table.expected);
  });

  test('and Chinese in its own code page stop an import', async () => {
    const file = iconv.encode('vendor,name\nA,脚脆课乖\n', 'gbk');
    expect(await refusal(tableFor('ap.vendor'), file)).toMatch(/garbled.*--encoding/);
  });

  test("in a bank's remark draw a warning", async () => {
    const table = tableFor('bank.import');
    const { warnings } = await load(await booksFor(table), table, csv(grid(table, { text: reopened })));
    expect(warnings).toContainEqual(expect.objectContaining({ code: 'encoding' }));
  });
});

test.for([
  ['in.item', 'item,description\n8-Mar,Washer\n', /took for a date/],
  ['gl.journal', 'description,account,debit,credit\nRent,Oct-10,5,\n', /took for a date/],
  ['ap.voucher', 'vendor,invoice,merchandise\n00777,1.23457E+11,5\n', /cut short by a spreadsheet/],
] as const)('a code that a spreadsheet rewrote stops %s', async ([program, file, message]) => {
  expect(await refusal(tableFor(program), file)).toMatch(message);
});

test('rows that fill only line columns are one document, as in a template with its entry left blank', async () => {
  const books = await newBooks();
  const header = 'entry,date,description,account,debit,credit\n';
  await books.import(
    'gl.journal',
    `${header},2026-03-01,Rent,6100,30,\n,,,6200,20,\n,,,2400,,50\n,2026-03-02,Light,6200,5,\n,,,2400,,5\n`,
  );
  expect(await books.rows('gl.entry')).toMatchObject([{ total: '5.00' }, { total: '50.00' }]);
});
