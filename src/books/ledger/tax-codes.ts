import { insertAll, type Row } from '../../store/tables.ts';
import type { Awaitable } from '../../values/awaitable.ts';
import type { IsoDate } from '../../values/date.ts';
import { type Decimal, fromUnits, toUnits } from '../../values/decimal.ts';
import { lineField, refuse } from '../../values/refusal.ts';
import { codeFile } from '../system/code-file.ts';
import type { Context } from '../system/context.ts';
import { settingsTable } from '../system/settings.ts';

type TaxCode = Row<'sys_tax'>;

interface DatedRate {
  from: IsoDate;
  rate: Decimal;
}

export const TAX_RATE_PLACES = 4;

export const taxCodes = codeFile({
  table: 'sys_tax',
  key: 'tax_code',
  name: 'description',
  noun: 'tax code',
  program: 'sys.tax',
});

export const taxSettings = settingsTable('sys_tax_setting', { tax_code: null });

export const laterRates = ({ db, connection, company }: Context, tax_code: string): Awaitable<DatedRate[]> =>
  connection.remember('sys_tax_rate', `${company} ${tax_code}`, async () => {
    const rows = await db
      .selectFrom('sys_tax_rate')
      .selectAll()
      .where((where) => where.and({ company, tax_code }))
      .orderBy('from_date')
      .execute();
    return rows.map((row) => ({ from: row.from_date, rate: fromUnits(row.rate, TAX_RATE_PLACES) }));
  });

export async function saveLaterRates(
  { db, company }: Context,
  tax_code: string,
  rates: readonly DatedRate[],
): Promise<void> {
  const twice = rates.findIndex(({ from }, index) => rates.findIndex((other) => other.from === from) < index);
  if (twice >= 0)
    refuse('duplicate', 'Another rate starts on this date. Give each date one rate.', lineField(twice, 'from'));
  await db
    .deleteFrom('sys_tax_rate')
    .where((where) => where.and({ company, tax_code }))
    .execute();
  await insertAll(
    db,
    'sys_tax_rate',
    rates.map(({ from, rate }) => ({ company, tax_code, from_date: from, rate: toUnits(rate, TAX_RATE_PLACES) })),
  );
}

/** The percentage in force on a date. */
export const taxRateOn = async (context: Context, code: TaxCode, date: IsoDate): Promise<Decimal> =>
  (await laterRates(context, code.tax_code)).findLast(({ from }) => from <= date)?.rate ??
  fromUnits(code.rate, TAX_RATE_PLACES);

export async function supplyTaxCodes(context: Context): Promise<void> {
  await taxCodes.supply(context, {
    tax_code: 'NONE',
    description: 'No tax',
    rate: 0,
    tax_freight: false,
    active: true,
  });
  await taxSettings.fill(context, { tax_code: 'NONE' });
}

export async function copyTaxCodes(context: Context, from: Context, blanksOnly: boolean): Promise<void> {
  for (const code of await taxCodes.all(from)) {
    if (await taxCodes.find(context, code.tax_code)) continue;
    await taxCodes.save(context, code);
    await saveLaterRates(context, code.tax_code, await laterRates(from, code.tax_code));
  }
  await taxSettings.copy(context, from, blanksOnly);
}
