// Reports on large books: beside Ledger, beside hand-written SQL, and beside themselves on a tenth of the rows.
import { createRequire } from 'node:module';
import { journalImport } from './books.mjs';
import { sideBySide } from './slices.mjs';
import { greenbar, inTurns, report, TODAY, timed } from './support.mjs';

const thousands = (count) => count.toLocaleString('en-US');

const ledgerReading = ({ text }) => timed('ledger', ['-f', text, 'bal']);

/** The target is set for 100,000 entries. */
export function importBesideLedger(books) {
  const [ms, ledgerMs] = inTurns(
    7,
    () => greenbar(books.db, journalImport(books)),
    () => ledgerReading(books),
  );
  const measure = `Import of ${thousands(books.count)} entries, beside \`ledger bal\``;
  report(measure, ms / 1000, ledgerMs / 1000, 's', books.count === 100_000 ? { most: 3 } : {});
}

export function trialBalance(books) {
  const { db, count } = books;
  const times = count >= 100_000 ? count / 10_000 : undefined;
  // Ledger takes half a minute on a million entries.
  const [ledgerMs, ms] = inTurns(
    count > 100_000 ? 1 : 11,
    () => ledgerReading(books),
    () => greenbar(db, ['run', 'gl.trial-balance']),
  );
  report(`\`ledger bal\` beside the trial balance, ${thousands(count)} entries`, ledgerMs, ms, 'ms', { least: times });
}

const bucket = (from, to) =>
  `sum(case when julianday('${TODAY}') - julianday(due_date) between ${from} and ${to} then open end)`;
const AGING = `select customer, name, sum(open), ${bucket(-9999, 0)}, ${bucket(1, 30)}, ${bucket(31, 60)}, ${bucket(61, 90)},
  ${bucket(91, 9999)} from ar_item join ar_customer using (company, customer)
  where company = '01' and open <> 0 and date <= '${TODAY}' group by customer`;
const VALUATION = `select item, warehouse, description, sum(moved.quantity), sum(moved.value)
  from in_movement as moved join in_item using (company, item)
  where company = '01' and date <= '${TODAY}' group by warehouse, item`;
const STATEMENTS = `select account, sum(amount) from gl_line where company = '01' and date <= '${TODAY}' group by account`;

/** The least program that runs a query, so that both sides pay for starting Node and opening the books. */
const ONE_QUERY = `const [driver, db, sql] = process.argv.slice(1); new (require(driver))(db).prepare(sql).all();`;
const driver = createRequire(import.meta.url).resolve('better-sqlite3');

export function besideSql({ db }) {
  for (const [name, program, sql] of [
    ['Aging', 'ar.aging', AGING],
    ['Valuation', 'in.valuation', VALUATION],
    ['Balance sheet', 'gl.balance-sheet', STATEMENTS],
    ['Income statement', 'gl.income-statement', STATEMENTS],
  ]) {
    const [ms, beside] = inTurns(
      9,
      () => greenbar(db, ['run', program, '--format', 'csv']),
      () => timed(process.execPath, ['-e', ONE_QUERY, driver, db, sql]),
    );
    report(`${name}, beside one SQL query`, ms, beside, 'ms', { most: 3 });
  }
}

/** These list every item and lay out pages, so no query for their totals is like them. */
export function itemByItem({ db, count }) {
  const seconds = (...words) => greenbar(db, ['run', ...words]) / 1000;
  report(`Aging in detail, ${thousands(count / 10)} items`, seconds('ar.aging', '--detail'), undefined, 's');
  report(
    `Recording and spooling ${thousands(count / 50)} customer statements`,
    seconds('ar.statement'),
    undefined,
    's',
  );
}

/** `wordsFor` gives the command to run on some books. */
export async function growth(name, small, large, wordsFor) {
  const on = (books) => () => {
    const words = [...wordsFor(books), '--db', books.db];
    // A system that drops idle files from its cache would otherwise read only the larger from the disk.
    timed('cat', [small.db, small.csv, large.db, large.csv]);
    return words;
  };
  const [more, less] = await sideBySide(on(large), on(small));
  const sizes = `${thousands(large.count)} beside ${thousands(small.count)}`;
  report(`${name}: peak memory at ${sizes}`, more.mb, less.mb, 'MB', { most: 1.5 });
  report(`${name}: time`, more.ms / 1000, less.ms / 1000, 's', { most: large.count / small.count });
}
