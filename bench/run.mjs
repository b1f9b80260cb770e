// Every measure of docs/performance.md in one run, as the rows of its table. Needs Debian's `ledger`.
//   node bench/run.mjs [entries in the smaller books]
// With GREENBAR_TEST_POSTGRES naming a server, posting is measured there too.
import { cpus, loadavg } from 'node:os';
import { join } from 'node:path';
import { addTrade, codeOf, journalBooks } from './books.mjs';
import { durablePosting, postgresPosting } from './posting.mjs';
import { besideSql, growth, itemByItem, trialBalance } from './reports.mjs';
import { bytesSent, firstPaint, keyTimes } from './screen.mjs';
import { greenbar, report, scratch } from './support.mjs';

const count = Number(process.argv[2] ?? 100_000);
const folder = scratch();
console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.version}, load ${loadavg()[0].toFixed(1)}\n`);
console.log('| Measure | Figure | Beside | Ratio | Target | |\n|-|-|-|-|-|-|');

const demo = { db: join(folder, 'demo.db'), customer: 'GARAGE', item: 'HB-3816' };
report('Making the demo company', greenbar(demo.db, ['demo', '--no-screen']) / 1000, undefined, 's');
await firstPaint(demo.db);
durablePosting(folder);
if (process.env.GREENBAR_TEST_POSTGRES) await postgresPosting(process.env.GREENBAR_TEST_POSTGRES);

const [small, large] = [count, count * 10].map((entries) => {
  const books = journalBooks(folder, entries, entries > 100_000 ? 1 : 7);
  const measure = `Import of ${entries.toLocaleString('en-US')} entries, beside \`ledger bal\``;
  // The targets are set for 100,000 entries, and for the trial balance also for 1,000,000.
  report(measure, books.imported.ms / 1000, books.reading / 1000, 's', entries === 100_000 ? { most: 3 } : {});
  trialBalance(books, entries >= 100_000 ? entries / 10_000 : undefined);
  return books;
});

for (const books of [small, large]) addTrade(books);
besideSql(large);
growth(small, large);
await keyTimes(demo, { ...large, customer: codeOf('C', 7), item: codeOf('I', 7) });
await bytesSent(large.db);
itemByItem(large);
