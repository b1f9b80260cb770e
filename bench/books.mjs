// Large books, made through the same imports that a firm would use.
import { closeSync, openSync, rmSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { greenbar } from './support.mjs';

const EXPENSES = ['6100', '6200', '6250', '6300', '6310', '6400', '6450', '6500'];
const SOURCES = ['2400', '2410', '2450', '1400', '4000', '1000'];
const WORDS = ['hex', 'bolt', 'washer', 'zinc', 'steel', 'brass', 'drill', 'clamp', 'glove', 'blade', 'anchor'];

const money = (cents) => (cents / 100).toFixed(2);
const dayOf = (index, count) =>
  new Date(Date.UTC(2026, 0, 1 + Math.floor((index * 350) / count))).toISOString().slice(0, 10);
const nameOf = (index) => `${WORDS[index % 11]} ${WORDS[Math.floor(index / 11) % 11]} ${index}`;
export const codeOf = (letter, index) => letter + String(index).padStart(6, '0');

/** A four-line journal entry, with its amounts in cents. */
export function entryOf(index, count) {
  const [first, second] = [1000 + ((index * 7) % 90_000), 500 + ((index * 13) % 7_000)];
  const lines = [
    [EXPENSES[index % 8], first],
    [EXPENSES[(index * 3 + 1) % 8], second],
    [SOURCES[index % 6], -first],
    [SOURCES[(index + 2) % 5], -second],
  ];
  return { date: dayOf(index, count), description: `Entry ${index}`, lines };
}

function written(path, header, count, textOf) {
  const file = openSync(path, 'w');
  writeSync(file, header);
  for (let start = 0; start < count; start += 1_000) {
    writeSync(file, Array.from({ length: Math.min(1_000, count - start) }, (_, at) => textOf(start + at)).join(''));
  }
  closeSync(file);
  return path;
}

/** Journal entries in a file to import and in one for Ledger, and the place for their books. */
export function journalFiles(folder, count) {
  const db = join(folder, `${count}.db`);
  const csv = written(`${db}.csv`, 'entry,date,description,account,debit,credit\n', count, (index) => {
    const { date, description, lines } = entryOf(index, count);
    const sides = (cents) => (cents > 0 ? `${money(cents)},` : `,${money(-cents)}`);
    return lines.map(([account, cents]) => `${index},${date},${description},${account},${sides(cents)}\n`).join('');
  });
  const text = written(`${db}.ledger`, '', count, (index) => {
    const { date, description, lines } = entryOf(index, count);
    return `${date} ${description}\n${lines.map(([account, cents]) => `  ${account}  ${money(cents)} USD\n`).join('')}\n`;
  });
  return { db, csv, text, count };
}

/** Makes the books afresh, and gives the words of the command that imports their entries. */
export function journalImport({ db, csv }) {
  for (const ending of ['', '.leases']) rmSync(db + ending, { force: true });
  greenbar(db, ['init', '--name', 'Bench', '--start', '2026-01-01']);
  return ['import', 'gl.journal', csv];
}

/** Adds a customer for every 50 entries, and an item in stock and an open invoice for every 10. */
export function addTrade({ db, count }) {
  const [customers, items] = [count / 50, count / 10];
  const load = (program, header, rows, textOf) =>
    greenbar(db, ['import', program, written(`${db}.csv`, `${header}\n`, rows, (index) => `${textOf(index)}\n`)]);
  load('ar.customer', 'customer,name', customers, (index) => `${codeOf('C', index)},${nameOf(index)} Inc`);
  load('in.item', 'item,description', items, (index) => `${codeOf('I', index)},${nameOf(index)}`);
  load('in.receipt', 'entry,date,account,item,quantity,cost', items, (index) =>
    [
      Math.floor(index / 500),
      '2026-01-02',
      '3990',
      codeOf('I', index),
      1 + (index % 90),
      money(100 + (index % 977)),
    ].join(),
  );
  load('ar.invoice', 'customer,date,account,amount', items, (index) =>
    [codeOf('C', index % customers), dayOf(index, items), '4000', money(1000 + ((index * 31) % 99_000))].join(),
  );
}
