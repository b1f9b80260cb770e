import { type Awaitable, andThen, eachInTurn, orElse } from '../../values/awaitable.ts';
import { lineField, Refusal } from '../../values/refusal.ts';
import type { Context } from '../system/context.ts';
import { derived } from '../system/derived.ts';
import { jobs } from './chart.ts';
import { accountOf, type Coding, checkDepartmentGiven, codingFrom, codingKey } from './coding.ts';
import { checkNotControl, moduleKeeping } from './control.ts';
import type { Module } from './sources.ts';

interface CodedLine extends Coding {
  job?: string | null;
  /** Its place on the form, to blame in a refusal. */
  formLine?: number;
}

/** Checks an account and its department, and gives the module that keeps the account, if any does. */
const accountRule = (forNewLine: boolean, fromLedger: boolean) =>
  derived((context, key) => {
    const coding = codingFrom(key);
    const checked = andThen(accountOf(context, coding, { forNewLine }), (account) => {
      if (forNewLine) checkDepartmentGiven(account, coding);
      return fromLedger && checkNotControl(context, coding.account, { bank: true });
    });
    return andThen(checked, () => moduleKeeping(context, coding.account));
  });

const rulesFor = (forNewLine: boolean) => ({
  ledger: accountRule(forNewLine, true),
  subledger: accountRule(forNewLine, false),
});
const RULES = { new: rulesFor(true), undoing: rulesFor(false) };

/** Checks the codes on the lines of an entry from module `own`, and gives the modules whose periods must be open. */
export function checkLines(
  context: Context,
  lines: readonly CodedLine[],
  own: Module,
  forNewLine: boolean,
): Awaitable<Module[]> {
  const rules = forNewLine ? RULES.new : RULES.undoing;
  const checkAccount = own === 'GL' ? rules.ledger : rules.subledger;
  const modules = [own];
  let [line, column]: [CodedLine | undefined, string] = [undefined, ''];
  function checkJob(keeper: Module = own): unknown {
    if (!modules.includes(keeper)) modules.push(keeper);
    column = 'job';
    return line?.job && jobs[forNewLine ? 'getActive' : 'get'](context, line.job);
  }
  function checkLine(next: CodedLine): unknown {
    line = next;
    column = 'account';
    return andThen(checkAccount(context, codingKey(line.account, line.department)), checkJob);
  }
  return orElse(
    () => andThen(eachInTurn(lines, checkLine), () => modules),
    (error) => {
      if (!(error instanceof Refusal) || line?.formLine === undefined) throw error;
      throw error.at({ field: lineField(line.formLine, column) });
    },
  );
}
