import { plainMoney } from '../../values/format-number.ts';
import type { Sheet, SheetLine } from '../../values/sheet.ts';
import type { ReportToCapture } from '../ledger/close-wanted.ts';
import { MODULES, type Module } from '../ledger/sources.ts';
import { chained } from '../system/chain.ts';
import { companyOf } from '../system/companies.ts';
import { type Context, timeNow } from '../system/context.ts';
import { nextCount } from '../system/counter.ts';
import type { Rights } from '../system/rights.ts';
import { CAPTURE_COUNTER, type Captured, capturedHash } from './captured.ts';
import type { Check } from './checklist.ts';

/** Which close a report belongs to. */
export interface Closed {
  /** A period's name, or a year. */
  period: string;
  module: Module;
  revision: number;
}

const LINES_PER_PART = 1_000;

async function* inParts(lines: Sheet['lines']): AsyncGenerator<string> {
  let waiting: SheetLine[] = [];
  for await (const line of lines) {
    if (waiting.push(line) < LINES_PER_PART) continue;
    yield JSON.stringify(waiting);
    waiting = [];
  }
  if (waiting.length > 0) yield JSON.stringify(waiting);
}

type Source = Pick<Captured, 'program' | 'input' | 'shows_costs'>;

/** `source` is asked for once the lines have been read, since only then is it known whether they show costs. */
async function keep(context: Context, closed: Closed, title: string, sheet: Sheet, source: () => Source) {
  const { db, company } = context;
  const report = await nextCount(context, CAPTURE_COUNTER);
  const stamp = `Captured at the ${closed.module} close of ${closed.period}, revision ${closed.revision}`;
  const head = JSON.stringify({ ...sheet.head, title, heading: [...sheet.head.heading, stamp] });
  let part = 0;
  let ofLines: string | undefined;
  for await (const lines of inParts(sheet.lines)) {
    await db.insertInto('close_report_part').values({ company, report, part: ++part, lines }).execute();
    ofLines = chained(ofLines, [lines]);
  }
  const who = { operator: context.operator.operator, time: timeNow(context) };
  const row = { ...closed, ...source(), ...who, company, report, title, head };
  await db
    .insertInto('close_report')
    .values({ ...row, hash: capturedHash(ofLines, row) })
    .execute();
}

/**
 * Files a report whole, whatever the one who closes may see. Whether it asked about costs is noted, so that the copy is
 * shown to nobody who could not have run it.
 */
export async function captureReport(context: Context, closed: Closed, wanted: ReportToCapture): Promise<void> {
  let showsCosts = false;
  const rights: Rights = {
    ...context.rights,
    may: () => true,
    holds(right) {
      showsCosts ||= right === 'SEE-COST';
      return true;
    },
  };
  const sheet = await context.report(wanted, { rights, warn: () => undefined });
  await keep(context, closed, wanted.title ?? sheet.head.title, sheet, () => ({
    program: wanted.program,
    input: JSON.stringify(wanted.input ?? {}),
    shows_costs: showsCosts ? 1 : 0,
  }));
}

export async function captureChecklist(context: Context, closed: Closed, checks: readonly Check[]): Promise<void> {
  const { company, name } = await companyOf(context);
  const title = 'Closing Checklist';
  const acknowledged = checks.some(({ status }) => status === 'WARN') ? ', who acknowledged the warnings' : '';
  const sheet: Sheet = {
    head: {
      title,
      company: `${company} ${name}`,
      operator: context.operator.operator,
      time: timeNow(context),
      heading: [`${MODULES[closed.module]} closed by ${context.operator.operator}${acknowledged}`],
      dateOrder: context.dateOrder,
      columns: [
        { name: 'status', label: 'Status', kind: 'code' },
        { name: 'item', label: 'Item', kind: 'text' },
        { name: 'amount', label: 'Amount', kind: 'money' },
      ],
    },
    lines: checks.map(({ status, text, amount }) => ({ cells: [status, text, amount ? plainMoney(amount) : null] })),
  };
  await keep(context, closed, title, sheet, () => ({ program: null, input: null, shows_costs: 0 }));
}
