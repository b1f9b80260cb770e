import type { Account } from '../../src/books/ledger/account-types.ts';
import { calendarOf, currentPeriod, type Period, type Span, spanName } from '../../src/books/ledger/calendar.ts';
import { accounts, departments } from '../../src/books/ledger/chart.ts';
import {
  accountOf,
  type Coding,
  checkDepartmentGiven,
  codingText,
  companyContext,
  splitCoding,
} from '../../src/books/ledger/coding.ts';
import { checkNotControl } from '../../src/books/ledger/control.ts';
import { checkPostingDate } from '../../src/books/ledger/period-status.ts';
import type { Module } from '../../src/books/ledger/sources.ts';
import { type Context, shownDate } from '../../src/books/system/context.ts';
import {
  date,
  type Field,
  type FieldMaker,
  type FieldOptions,
  type FieldType,
  field,
  fieldMaker,
  listOf,
  type Offer,
  offerFrom,
  reference,
  today,
} from '../../src/dsl/index.ts';
import { andThen } from '../../src/values/awaitable.ts';
import { refuse } from '../../src/values/refusal.ts';
import { matchesWords } from '../../src/values/text.ts';

export type KeyedAccount = Coding & { record: Account };

interface CodingOptions {
  /**
   * `document`, the default, is an account keyed on a subledger's document or code: no control or bank account.
   * `journal` allows a bank's account, and `any` allows all.
   */
  use?: 'document' | 'journal' | 'any';
  /** Allows `02:6310`. */
  otherCompany?: boolean;
  /** A department that the account requires may be left for later. */
  departmentLater?: boolean;
}

/** An account with its department, as `6310-20`. A master keeps it in its own column and one ending `_department`. */
export function coding<const Optional extends boolean = false>(
  options: FieldOptions<KeyedAccount, Optional> & CodingOptions = {},
): Field<KeyedAccount, NoInfer<Optional>> {
  const { use = 'document', otherCompany, departmentLater } = options;
  const type: FieldType<KeyedAccount> = {
    type: 'account',
    kind: 'code',
    width: 8,
    offer: offerFrom(accounts),
    text: codingText,
    hint: `An account such as 6310, or with a department 6310-20.${otherCompany ? ' One of another company is 02:6310.' : ''}`,
    parse(typed, context, fresh) {
      const split = splitCoding(context, typed);
      if (split.company && !otherCompany)
        refuse('invalid', `Give an account of this company, without ${split.company}:.`);
      const checkUse = (there: Context): unknown => checkNotControl(there, split.account, { bank: use === 'journal' });
      return andThen(accountOf(context, split, { forNewLine: fresh }), (record) => {
        if (fresh && !departmentLater) checkDepartmentGiven(record, split);
        const checked = fresh && use !== 'any' && andThen(companyContext(context, split.company), checkUse);
        const { account, department, company } = split;
        return andThen(checked, () => ({ account, department, company, record }));
      });
    },
    beside: ({ record }) => record.name,
    toColumns: (name, value) => ({ [name]: value?.account ?? null, [`${name}_department`]: value?.department ?? null }),
    fromColumns: (name, row) =>
      row[name]
        ? codingText({ account: String(row[name]), department: String(row[`${name}_department`] ?? '') })
        : null,
  };
  return field(type, options);
}

/** The date that decides a document's period. It must be open in the document's module. */
export const postingDate = (module: Module, options: FieldOptions<string, false> = {}): Field<string, false> =>
  date({
    default: today,
    help: 'The posting date, which decides the period.',
    check: (value, context) => checkPostingDate(context, value, [module]),
    ...options,
  });

export const asOf = (): Field<string, false> =>
  date({ default: today, help: 'The figures are as they stood at the end of this day.' });

const periodOffer: Offer = {
  noun: 'period',
  async *search(context, words) {
    const calendar = await calendarOf(context);
    const last = calendar.year(calendar.containing(context.today).year).last;
    for (const { name, start, end } of calendar.within({ first: calendar.first, last }).reverse()) {
      if (matchesWords(name, words))
        yield { code: name, name: `${shownDate(context, start)} to ${shownDate(context, end)}` };
    }
  },
};

export const thisPeriod = async (context: Context): Promise<string> => (await currentPeriod(context)).name;
export const thisYear = async (context: Context): Promise<number> => (await currentPeriod(context)).year;

export const period: FieldMaker<Period> = fieldMaker<Period>({
  type: 'period',
  kind: 'code',
  width: 7,
  offer: periodOffer,
  hint: 'A period such as 2026-03, or 3 for this year.',
  parse: async (typed, context) => (await calendarOf(context)).parsePeriod(typed, context.today),
  text: ({ name }) => name,
});

const span = fieldMaker<Span>({
  type: 'periods',
  kind: 'code',
  width: 16,
  offer: periodOffer,
  text: spanName,
  hint: 'Such as 2026-03, 2026-01..2026-03, Q1, 2026 or YTD.',
  parse: async (typed, context) => (await calendarOf(context)).parseSpan(typed, context.today),
});

/** One period or several; this one by default. */
export const periods: FieldMaker<Span> = (options) => span({ default: thisPeriod, ...options });

export const spanHeading = (context: Context, chosen: Span): string =>
  `Period ${spanName(chosen).replace('..', ' to ')}, ${shownDate(context, chosen.first.start)} to ${shownDate(context, chosen.last.end)}`;

export const departmentChoice = () =>
  listOf(reference(departments), {
    optional: true,
    rare: true,
    width: 20,
    help: 'Departments to report, with all that lie under them. Blank is the whole company.',
  });

export const departmentsHeading = (chosen: readonly { department: string; name: string }[] | null): string | null =>
  chosen?.length ? `Department ${chosen.map(({ department, name }) => `${department} ${name}`).join(', ')}` : null;
