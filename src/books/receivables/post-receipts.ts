import { Decimal, fromCents, ZERO } from '../../values/decimal.ts';
import { Refusal } from '../../values/refusal.ts';
import { bankAccounts, cashAccountOf } from '../banking/bank-accounts.ts';
import { checkPostingDate } from '../ledger/period-status.ts';
import { postIfAny } from '../ledger/post-entry.ts';
import { accountFor } from '../ledger/posting-rules.ts';
import type { NewLine } from '../ledger/write-entry.ts';
import type { Context } from '../system/context.ts';
import { type Action, actionLink, changeActions, startAction, summarized } from './actions.ts';
import { settleBalanceForward } from './apply-automatically.ts';
import { ownAccountOf, payMethods } from './codes.ts';
import { deductionMovements } from './deduction-movements.ts';
import { getItem, itemsNumbered } from './items.ts';
import { lineDeductions } from './line-movements.ts';
import { application, move, type NewMovement } from './movements.ts';
import { putOnAccount } from './on-account.ts';
import { linesOfReceipt, miscLinesOf, type Receipt, type ReceiptLine } from './receipts.ts';

/** Credits taken go to the first debits as applications, so that each can be traced and taken off. The rest is cash. */
function cashMovements(lines: readonly ReceiptLine[]): NewMovement[] {
  const parts = lines.map(({ item, cash }) => ({ item, cash }));
  const credits = parts.filter(({ cash }) => cash.lt(0));
  const movements: NewMovement[] = [];
  for (const debit of parts) {
    for (let credit = credits[0]; credit && debit.cash.gt(0); credit = credits[0]) {
      const amount = Decimal.min(debit.cash, credit.cash.neg());
      movements.push(...application(credit.item, debit.item, amount));
      [debit.cash, credit.cash] = [debit.cash.minus(amount), credit.cash.plus(amount)];
      if (credit.cash.isZero()) credits.shift();
    }
  }
  return [...movements, ...parts.map(({ item, cash }): NewMovement => ({ item, kind: 'cash', amount: cash.neg() }))];
}

async function payItems(context: Context, receipt: Receipt, customer: string, action: Action): Promise<NewLine[]> {
  const { date, receipt_date, reason: memo, earmark_order, earmark_invoice } = receipt;
  const { lines, lump } = await linesOfReceipt(context, receipt.receipt);
  const items = await itemsNumbered(
    context,
    lines.flatMap(({ item, deductions }) => (deductions.length > 0 ? item : [])),
  );
  const movements = cashMovements(lines);
  for (const line of lines) {
    const item = items.get(line.item);
    if (item) movements.push(...(await lineDeductions(context, item, line, receipt)));
  }
  if (receipt.on_account > 0 || lump.length > 0) {
    const origin = { customer, receipt: receipt.receipt, receipt_date, memo, earmark_order, earmark_invoice };
    const opened = await putOnAccount(context, date, fromCents(receipt.on_account), origin);
    movements.push(opened);
    for (const { code, amount } of lump) {
      const credit = await getItem(context, opened.item);
      movements.push(...(await deductionMovements(context, credit, { code, amount, kind: 'deduction' })));
    }
  }
  return move(context, action, movements);
}

/** The credits of miscellaneous cash. */
export async function miscCredits(context: Context, { receipt, payer }: Receipt): Promise<NewLine[]> {
  const lines = await miscLinesOf(context, receipt);
  return lines.map((line) => ({ ...line, memo: line.memo ?? payer, amount: line.amount.neg() }));
}

async function creditsOf(context: Context, receipt: Receipt, action: Action): Promise<NewLine[]> {
  try {
    return await (receipt.customer
      ? payItems(context, receipt, receipt.customer, action)
      : miscCredits(context, receipt));
  } catch (error) {
    if (!(error instanceof Refusal) || !receipt.batch) throw error;
    throw new Refusal({
      ...error.problems[0],
      message: `Receipt ${receipt.receipt} of ${receipt.payer}: ${error.message}`,
    });
  }
}

/** Posts receipts of one bank and date as one entry and one deposit. Methods with a clearing account go there instead. */
export async function postReceipts(context: Context, receipts: readonly [Receipt, ...Receipt[]]): Promise<void> {
  const { db, company } = context;
  const [{ batch, bank, date, receipt: number, payer }] = receipts;
  await checkPostingDate(context, date, ['AR']);
  const cash = cashAccountOf(await bankAccounts.getActive(context, bank));
  const lines: NewLine[][] = [];
  const actions: number[] = [];
  let deposit = ZERO;
  for (const receipt of receipts) {
    await context.progress('receipt');
    const own = { company, receipt: receipt.receipt };
    const action = await startAction(context, {
      kind: 'receipt',
      number: own.receipt,
      customer: receipt.customer,
      date,
    });
    actions.push(action.action);
    const method = await payMethods.get(context, receipt.method);
    const clears = method.clearing === 1 || method.account !== null;
    const { account, department } = clears
      ? await accountFor(context, 'card-clearing', { own: ownAccountOf(method) })
      : cash;
    if (clears) lines.push([{ account, department, amount: fromCents(receipt.amount) }]);
    else deposit = deposit.plus(fromCents(receipt.amount));
    lines.push(await creditsOf(context, receipt, action));
    await db
      .updateTable('ar_receipt')
      .set({ action: action.action, account, department, deposited: !clears })
      .where((where) => where.and(own))
      .execute();
    await db
      .updateTable('ar_receipt_part')
      .set({ pending: false })
      .where((where) => where.and(own))
      .execute();
  }
  const description = batch ? `Cash batch ${batch}` : `Receipt ${number} ${payer}`;
  const banked = { kind: 'deposit', number: batch ?? number, payee: batch ? description : payer } as const;
  const entry = await postIfAny(context, {
    date,
    source: 'CR',
    reference: batch ?? number,
    description,
    document: batch ? { program: 'ar.receipts', input: { batch } } : actionLink(actions[0] ?? 0),
    lines: summarized([{ ...cash, amount: deposit, bank: banked }, ...lines.flat()]),
  });
  for (const action of entry ? actions : [])
    await changeActions(context).set({ entry: entry?.number }).where('action', '=', action).execute();
  for (const customer of new Set(receipts.flatMap((receipt) => receipt.customer ?? [])))
    await settleBalanceForward(context, customer, date);
}
