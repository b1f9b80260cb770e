import {
  actualsOf,
  allBudgets,
  annualOf,
  budgetAmounts,
  fillForward,
  removeBudget,
  saveBudget,
  spreadEvenly,
} from '../../src/books/ledger/budgets.ts';
import { calendarOf } from '../../src/books/ledger/calendar.ts';
import { codingText } from '../../src/books/ledger/coding.ts';
import type { Context } from '../../src/books/system/context.ts';
import { customMaster, type Field, money, percent, whole } from '../../src/dsl/index.ts';
import { type Decimal, ZERO } from '../../src/values/decimal.ts';
import { formatMoney } from '../../src/values/format-number.ts';
import { parseNumber } from '../../src/values/parse-number.ts';
import { budgetCode } from './comparison-columns.ts';
import { coding, type KeyedAccount, thisYear } from './fields.ts';

type Name = `period_${1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 10 | 11 | 12 | 13}`;
type Scope = Record<Name, Decimal> & { annual: Decimal; year: number; actuals: number | null; account: KeyedAccount };

const NAMES = Array.from({ length: 13 }, (_, index) => `period_${index + 1}` as Name);
const each = <T>(make: (index: number) => T) =>
  Object.fromEntries(NAMES.map((name, index) => [name, make(index)])) as Record<Name, T>;
const amountsIn = async (values: Scope, context: Context): Promise<Decimal[]> =>
  NAMES.slice(0, (await calendarOf(context)).perYear).map((name) => values[name]);
const asFields = (amounts: readonly Decimal[]) => ({
  annual: annualOf(amounts),
  ...each((index) => amounts[index] ?? ZERO),
});
const evenly = async (annual: Decimal, context: Context): Promise<Decimal[]> =>
  spreadEvenly(annual, (await calendarOf(context)).perYear);

export default customMaster({
  help: "Keeps an account's budget for each period of a year, in the account's normal sign.",
  fields: {
    budget: budgetCode({ sticky: true }),
    year: whole({
      default: thisYear,
      width: 4,
      sticky: true,
      check: async (year, context) => (await calendarOf(context)).year(year),
      help: 'The fiscal year.',
    }),
    account: coding({ use: 'any', departmentLater: true, help: 'Such as 6310, or 6310-20 for one department.' }),
    annual: money({ default: ZERO, help: 'Typing this spreads it evenly over the periods.' }),
    ...each((): Field<Decimal, false> => money({ rare: true, help: 'Typing a period updates the annual figure.' })),
    actuals: whole({
      label: 'Actuals of',
      optional: true,
      rare: true,
      width: 4,
      help: 'The year of the actuals beside the periods. Blank is the year before.',
    }),
    fill_from: whole({ optional: true, hidden: true, min: 1, help: 'Copies this period forward.' }),
    growth: percent({
      optional: true,
      hidden: true,
      min: -100,
      help: 'The percentage that each period copied grows by.',
    }),
  },
  rules: {
    annual: { alsoSets: async ({ annual }, context) => asFields(await evenly(annual, context)) },
    ...each((index) => ({
      default: async ({ annual }: Scope, context: Context) => (await evenly(annual, context))[index] ?? ZERO,
      follows: ['annual'] as const,
      alsoSets: async (values: Scope, context: Context) => ({
        ...asFields(await amountsIn(values, context)),
        [`period_${index + 1}`]: values[NAMES[index] as Name],
      }),
      async beside({ account, year, actuals }: Scope, context: Context) {
        const actual = await actualsOf(context, account, actuals ?? year - 1, index + 1);
        return actual && `${actuals ?? year - 1}: ${formatMoney(actual)}`;
      },
    })),
  },
  commands: [
    {
      usage: 'F *',
      help: 'F 3 10 copies period 3 forward, growing by 10% a period.',
      async run({ values, text }, context) {
        const [from = '', growth = '0'] = text.replace('%', '').split(/[\s,]+/);
        return {
          set: asFields(
            fillForward(await amountsIn(values, context), parseNumber(from, 0).toNumber(), parseNumber(growth, 2)),
          ),
        };
      },
    },
  ],
  kept: {
    noun: 'budget',
    key: ['budget', 'year', 'account'],
    async load(context, keys) {
      const amounts = await budgetAmounts(context, keys);
      return amounts && asFields(amounts);
    },
    async *all(context) {
      for await (const key of allBudgets(context)) yield { ...key, account: codingText(key.account) };
    },
    remove: removeBudget,
  },
  async save(context, input) {
    const { fill_from, growth, annual } = input;
    if (fill_from)
      return saveBudget(context, input, fillForward(await amountsIn(input, context), fill_from, growth ?? ZERO));
    return saveBudget(
      context,
      input,
      NAMES.map((name) => input[name]),
      annual,
    );
  },
});
