import type { Row } from '../../store/tables.ts';
import { refuse } from '../../values/refusal.ts';
import type { Sheet, SheetLine } from '../../values/sheet.ts';
import type { Module } from '../ledger/sources.ts';
import { chained } from '../system/chain.ts';
import type { Context, Link } from '../system/context.ts';
import { requireRight } from '../system/rights.ts';

export type Captured = Row<'close_report'>;

export const CAPTURE_COUNTER = 'captured report';

/** Covers every column of a report's row, and its parts through `ofLines`, the last link of their chain. */
export const capturedHash = (ofLines: string | undefined, row: Omit<Captured, 'hash'>): string =>
  chained(ofLines, [
    row.company,
    row.report,
    row.period,
    row.module,
    row.revision,
    row.title,
    row.program,
    row.input,
    row.shows_costs,
    row.operator,
    row.time,
    row.head,
  ]);

export const allCaptured = ({ db, company }: Context) =>
  db.selectFrom('close_report').selectAll().where('company', '=', company);

export async function getCaptured(context: Context, report: number): Promise<Captured> {
  const found = await allCaptured(context).where('report', '=', report).executeTakeFirst();
  return found ?? refuse('not-found', `There is no captured report ${report} in company ${context.company}.`, 'report');
}

interface CapturedFilter {
  period?: string | null;
  module?: Module | null;
  revision?: number | null;
}

/** The latest period first, and within it in the order they were captured. */
export function capturedReports(context: Context, { period, module, revision }: CapturedFilter) {
  let query = allCaptured(context);
  if (period) query = query.where('period', '=', period);
  if (module) query = query.where('module', '=', module);
  if (revision) query = query.where('revision', '=', revision);
  return query.orderBy('period', 'desc').orderBy('report').stream();
}

/** A report's lines as they are stored, a part at a time. */
export async function* storedParts({ db }: Context, { company, report }: Captured): AsyncGenerator<string> {
  for (let part = 1; ; part++) {
    const row = await db
      .selectFrom('close_report_part')
      .select('lines')
      .where((where) => where.and({ company, report, part }))
      .executeTakeFirst();
    if (!row) return;
    yield row.lines;
  }
}

export function capturedSheet(context: Context, captured: Captured): Sheet {
  async function* lines(): AsyncGenerator<SheetLine> {
    for await (const part of storedParts(context, captured)) yield* JSON.parse(part);
  }
  return { head: JSON.parse(captured.head), lines: lines() };
}

/** The report as it would be run today. A checklist has none. */
export const rerunOf = ({ program, input }: Captured): Link | undefined =>
  program && input ? { program, input: JSON.parse(input) } : undefined;

export function checkMayView(context: Context, { program, shows_costs, title }: Captured): void {
  const source = program && context.findOnMenu(program);
  if (source && !context.rights.may('view', source))
    refuse('not-permitted', `${title} is from ${source.path}, which ${context.operator.operator} may not open.`);
  if (shows_costs) requireRight(context, 'SEE-COST');
}
