import { sql } from 'kysely';
import { total } from '../../store/tables.ts';
import { fromCents, type StoredInteger, sumOf, ZERO } from '../../values/decimal.ts';
import { fromQuantity } from '../inventory/figures.ts';
import { tiesToLedger } from '../ledger/control-ties.ts';
import type { Context } from '../system/context.ts';
import { type Difference, differing, type Invariant } from '../system/verify.ts';
import { documentsIn, postingsByAccount } from './register.ts';

const EVER = { from: '0000-00-00', to: '9999-99-99' };

type Compared = { subject: string; expected: StoredInteger; found: StoredInteger };

/** An invariant that a query finds no row whose two figures differ. */
const agreeing = (
  name: string,
  noun: string,
  kind: 'quantity' | 'money',
  query: (company: string) => ReturnType<typeof sql<Compared>>,
): Invariant => ({
  name,
  async *differences({ db, company }): AsyncGenerator<Difference> {
    const shown = (stored: StoredInteger): string =>
      kind === 'money' ? fromCents(stored).toFixed(2) : fromQuantity(stored).toFixed();
    const { rows } =
      await sql<Compared>`select subject, cast(expected as bigint) as expected, cast(found as bigint) as found from (${query(company)}) as compared where expected <> found limit 1000`.execute(
        db,
      );
    for (const { subject, expected, found } of rows)
      yield { subject: `${noun} ${subject}`, expected: shown(expected), found: shown(found) };
  },
});

const onReleases = (part: string, statuses: string) => (company: string) =>
  sql<Compared>`
  select l."order" || '.' || l.line as subject, l.${sql.ref(part)} as found, coalesce((select sum(p.quantity) from oe_release_line p
    join oe_release r on r.company = p.company and r.release = p.release
    where p.company = l.company and p."order" = l."order" and p.line = l.line and r.status in (${sql.join([...statuses])})), 0) as expected
  from oe_line l where l.company = ${company}`;

const promised = (part: string) => (company: string) =>
  sql<Compared>`
  select s.item || ' in ' || s.warehouse as subject, s.${sql.ref(part)} as found, coalesce((select sum(l.${sql.ref(part)}) from oe_line l
    where l.company = s.company and l.is_open = 1 and l.item = s.item and l.warehouse = s.warehouse), 0) as expected
  from in_stock s where s.company = ${company}`;

const onDocuments = (part: string, header: string) => (company: string) =>
  sql<Compared>`
  select b.invoice as subject, d.${sql.ref(header)} as found, b.sign * coalesce((select sum(l.${sql.ref(part)}) from oe_invoice_line l where l.company = b.company and l.invoice = b.invoice), 0) as expected
  from oe_invoice b join ar_item d on d.company = b.company and d.item = b.invoice where b.company = ${company}`;

/** What the register's documents come to, and what order entry posted to receivables. */
export async function registerAgainstLedger(context: Context, dates = EVER) {
  const everyone = { ...context, operator: { ...context.operator, salesperson: null } };
  let register = ZERO;
  for (const [on, sign] of [
    ['date', 1],
    ['reversed', -1],
  ] as const) {
    register = register.plus(
      fromCents(
        (await documentsIn(everyone, dates, ['OE'], on).select(total('total').as('cents')).executeTakeFirst())?.cents,
      ).times(sign),
    );
  }
  return {
    register,
    ledger: sumOf(await postingsByAccount(context, dates, ['OE'], 'receivables'), ({ amount }) => amount),
  };
}

export const SALES_INVARIANTS: readonly Invariant[] = [
  agreeing(
    'The parts of each order line add up to what was ordered',
    'Order line',
    'quantity',
    (company) => sql<Compared>`
    select "order" || '.' || line as subject, ordered as expected, backordered + in_pick + shipped + cancelled as found from oe_line where company = ${company}`,
  ),
  agreeing(
    'What order lines have in pick is on their releases',
    'Order line',
    'quantity',
    onReleases('in_pick', 'HWOP'),
  ),
  agreeing('What order lines have shipped is on their releases', 'Order line', 'quantity', onReleases('shipped', 'SB')),
  agreeing('What order lines have billed is on their releases', 'Order line', 'quantity', onReleases('billed', 'B')),
  agreeing('Stock in pick equals that of the open order lines', 'Item', 'quantity', promised('in_pick')),
  agreeing('Stock backordered equals that of the open order lines', 'Item', 'quantity', promised('backordered')),
  agreeing("Each invoice's lines add up to its net goods", 'Document', 'money', onDocuments('net', 'sale')),
  agreeing("Each invoice's lines add up to its cost", 'Document', 'money', onDocuments('cost', 'cost')),
  agreeing(
    'The cost held for each release is that of its unbilled goods',
    'Release',
    'money',
    (company) => sql<Compared>`
    select release as subject, sum(expected) as expected, sum(found) as found from (
      select release, 0 as expected, amount as found from oe_unbilled where company = ${company}
      union all select r.release, p.cost, 0 from oe_release r join oe_release_line p on p.company = r.company and p.release = r.release where r.company = ${company} and r.status = 'S'
    ) as parts group by release`,
  ),
  tiesToLedger(
    'Goods shipped and not billed equal their account',
    ['shipped-not-billed', 'consigned'],
    async function* ({ db, company }) {
      const days = db
        .selectFrom('oe_unbilled')
        .select(['account', 'date', total('amount').as('cents')])
        .where('company', '=', company)
        .groupBy(['account', 'date']);
      for await (const { account, date, cents } of days.stream()) yield { account, date, amount: fromCents(cents) };
    },
  ),
  {
    name: "The invoice register equals order entry's postings to receivables",
    async *differences(context) {
      const { register, ledger } = await registerAgainstLedger(context);
      yield* differing('All invoices and credits', register, ledger);
    },
  },
];
