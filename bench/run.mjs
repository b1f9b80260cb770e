// Every measure of docs/performance.md in one run, as the rows of its table. Needs Debian's `ledger`.
//   node bench/run.mjs [entries in the smaller books]
// With GREENBAR_TEST_POSTGRES naming a server, posting is measured there too.
import { cpus, loadavg } from 'node:os';
import { join } from 'node:path';
import { addTrade, codeOf, journalFiles, journalImport } from './books.mjs';
import { durablePosting, postgresPosting } from './posting.mjs';
import { besideSql, growth, importBesideLedger, itemByItem, trialBalance } from './reports.mjs';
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

const [small, large] = [count, count * 10].map((entries) => journalFiles(folder, entries));
importBesideLedger(small);
await growth('Import', small, large, journalImport);
for (const books of [small, large]) trialBalance(books);

for (const books of [small, large]) addTrade(books);
besideSql(large);
for (const [name, words] of [
  ['Detail ledger', ['run', 'gl.detail', '--period', '2026']],
  ['Export', ['export', 'journal']],
  ['Verify', ['verify']],
]) {
  await growth(name, small, large, () => words);
}
await keyTimes(demo, { ...large, customer: codeOf('C', 7), item: codeOf('I', 7) });
await bytesSent(large.db);
itemByItem(large);
