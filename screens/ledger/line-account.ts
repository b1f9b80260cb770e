import {
  accountOf,
  type Coding,
  checkDepartmentGiven,
  codingFrom,
  codingKey,
  codingText,
  companyContext,
  splitCoding,
} from '../../src/books/ledger/coding.ts';
import type { Context } from '../../src/books/system/context.ts';
import { derived } from '../../src/books/system/derived.ts';
import { type Field, fieldMaker } from '../../src/dsl/index.ts';
import { type Awaitable, andThen, orElse } from '../../src/values/awaitable.ts';
import { Refusal } from '../../src/values/refusal.ts';
import { coding } from './fields.ts';

/** `refusal` is why this company cannot take it, which does not matter if the line turns out to be another's. */
type LineAccount = Coding & { name: string; refusal?: Refusal };

/** The account of a journal line. An import may give its company and department in columns of their own. */
export function lineAccount(use: 'journal' | 'any'): Field<LineAccount, false> {
  const strict = coding({ use, otherCompany: true, departmentLater: true });
  const read = (typed: string, context: Context, fresh: boolean): Awaitable<LineAccount> =>
    orElse<LineAccount>(
      () =>
        andThen(strict.parse(typed, context, fresh), ({ account, department, company, record: { name } }) => ({
          account,
          department,
          company,
          name,
        })),
      (refusal) => {
        if (!(refusal instanceof Refusal) || !/^\d+([-.]\S+)?$/.test(typed)) throw refusal;
        return { ...splitCoding(context, typed), name: '', refusal };
      },
    );
  const readFresh = derived((context, typed) => read(typed, context, true));
  return fieldMaker<LineAccount>({
    type: strict.type,
    kind: strict.kind,
    width: strict.width,
    offer: strict.offer,
    hint: strict.hint,
    text: codingText,
    beside: ({ name }) => name,
    parse: (typed, context, fresh) => (fresh ? readFresh(context, typed) : read(typed, context, false)),
  })();
}

const checkWhole = derived((context, text) => {
  const whole = codingFrom(text);
  return andThen(accountOf(context, whole, { forNewLine: false }), (account) => checkDepartmentGiven(account, whole));
});

export function checkLineAccount(
  keyed: LineAccount,
  line: { company: string | null; department: string | null },
  context: Context,
): Awaitable<void> {
  return andThen(companyContext(context, keyed.company ?? line.company), (there) => {
    if (keyed.refusal && there === context) throw keyed.refusal;
    return checkWhole(there, codingKey(keyed.account, keyed.department ?? line.department));
  });
}
