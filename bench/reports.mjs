// Reports on large books: beside Ledger, beside hand-written SQL, and beside themselves on a tenth of the rows.
import { createRequire } from 'node:module';
import { greenbar, median, repeated, report, TODAY, timed, withPeak } from './support.mjs';

const thousands = (count) => count.toLocaleString('en-US');

/** Ledger is timed again in turn with it, except on books that it takes half a minute to read. */
export function trialBalance({ db, text, count, reading }, times) {
  const turns = Array.from({ length: 11 }, () => [
    count > 100_000 ? reading : timed('ledger', ['-f', text, 'bal']).ms,
    greenbar(db, ['run', 'gl.trial-balance']),
  ]);
  const [ledgerMs, ms] = [0, 1].map((side) => median(turns.map((turn) => turn[side])));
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
  const query = (sql) => repeated(5, () => timed(process.execPath, ['-e', ONE_QUERY, driver, db, sql]).ms);
  for (const [name, program, sql] of [
    ['Aging', 'ar.aging', AGING],
    ['Valuation', 'in.valuation', VALUATION],
    ['Balance sheet', 'gl.balance-sheet', STATEMENTS],
    ['Income statement', 'gl.income-statement', STATEMENTS],
  ]) {
    const ms = repeated(5, () => greenbar(db, ['run', program, '--format', 'csv']));
    report(`${name}, beside one SQL query`, ms, query(sql), 'ms', { most: 3 });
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

export function growth(small, large) {
  const compare = (name, [less, more]) => {
    report(
      `${name}: peak memory at ${thousands(large.count)} beside ${thousands(small.count)}`,
      more.mb,
      less.mb,
      'MB',
      { most: 1.5 },
    );
    report(`${name}: time`, more.ms / 1000, less.ms / 1000, 's', { most: large.count / small.count });
  };
  compare('Import', [small.imported, large.imported]);
  for (const [name, words] of [
    ['Detail ledger', ['run', 'gl.detail', '--period', '2026']],
    ['Export', ['export', 'journal']],
    ['Verify', ['verify']],
  ]) {
    // The small books are run on both sides of the large, since the machine's speed drifts.
    const runs = [small, small, small, large, small, small, small].map(({ db }) => withPeak(db, words));
    const [more] = runs.splice(3, 1);
    const mean = (figure) => runs.reduce((sum, run) => sum + run[figure], 0) / runs.length;
    compare(name, [{ ms: mean('ms'), mb: mean('mb') }, more]);
  }
}
