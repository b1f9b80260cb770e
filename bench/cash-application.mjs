// Times whole commands on a customer with 5,000 open items, and statements for 20,000. Run `npm run build` first.
import { join } from 'node:path';
import { withPeak } from './slices.mjs';
import { greenbar, report, scratch } from './support.mjs';

const db = join(scratch(), 'books.db');
const load = (program, heading, count, row) =>
  greenbar(
    db,
    ['import', program, '-'],
    [heading, ...Array.from({ length: count }, (_, index) => row(index + 1))].join('\n'),
  );
const keys = (answers) => greenbar(db, ['keys', '4.1.1', answers.map((answer) => `${answer}<Enter>`).join('')]);
const OPENING = 'customer,number,invoice_date,amount';

greenbar(db, ['init', '--name', 'Bench', '--start', '2026-01-01']);
greenbar(db, ['run', 'ar.customer', '--customer', 'BIG', '--name', 'Big', '--statement-cycle', 'D']);
load('ar.opening', OPENING, 5_000, (number) => `BIG,${number},2026-09-01,10`);
const heading = ['NONE', '0', '', '', 'BIG', '', '77', ''];
report('Start and key the heading', keys(heading), 0, 'ms');
report('The same, and list the items', keys([...heading, '10000']), 0, 'ms');
report('The same, and turn 100 pages', keys([...heading, '10000', ...Array(100).fill('N')]), 0, 'ms');
report('List, pay 1,000 by range and post', keys([...heading, '10000', 'R 2001-3000', '0']), 0, 'ms');

load('ar.customer', 'customer,name', 20_000, (number) => `C${number},Customer ${number}`);
load('ar.opening', OPENING, 20_000, (number) => `C${number},S${number},2026-09-01,10`);
const { ms, mb } = await withPeak(['run', 'ar.statement', '--db', db]);
report('20,000 statements', ms, 0, 'ms');
report('20,000 statements, peak memory', mb, 0, 'MB');
