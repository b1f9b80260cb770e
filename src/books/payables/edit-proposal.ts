import { insertAll } from '../../store/tables.ts';
import type { IsoDate } from '../../values/date.ts';
import { laterOf } from '../../values/date.ts';
import { toCents } from '../../values/decimal.ts';
import { lineField, refuse } from '../../values/refusal.ts';
import { bankAccounts, type PaymentMethod } from '../banking/bank-accounts.ts';
import { checkPostingDate } from '../ledger/period-status.ts';
import type { Context } from '../system/context.ts';
import { nextCount } from '../system/counter.ts';
import { requireAction, wordsIn } from '../system/rights.ts';
import { takeNumber } from '../system/series.ts';
import { checkAmounts, checkListedOnce, checkPayable } from './check-settlement.ts';
import { groupPayments, type PlannedPayment } from './group-payments.ts';
import { allPayments, clearedOn, paymentName } from './payments.ts';
import {
  changeProposal,
  checkStatus,
  getProposal,
  type Proposal,
  type ProposalLine,
  proposalLines,
  setStatus,
} from './proposals.ts';
import { payablesSettings } from './settings.ts';
import { voidPayment } from './void-payment.ts';
import { getVoucher } from './vouchers.ts';

export interface Draft {
  bank: string;
  method: PaymentMethod;
  date: IsoDate;
  lines: readonly ProposalLine[];
}

export async function replaceLines(
  { db, company }: Context,
  proposal: string,
  lines: readonly ProposalLine[],
): Promise<void> {
  await db
    .deleteFrom('ap_proposal_line')
    .where((where) => where.and({ company, proposal }))
    .execute();
  const rows = lines.map(({ voucher, cash, discount, write_off, separate, excluded }, index) => ({
    company,
    proposal,
    voucher,
    line: index + 1,
    separate,
    excluded,
    cash: toCents(cash),
    discount: toCents(discount),
    write_off: toCents(write_off),
  }));
  await insertAll(db, 'ap_proposal_line', rows);
}

async function checkDraft(context: Context, { bank, date, lines }: Draft, proposal?: string): Promise<void> {
  await bankAccounts.getActive(context, bank);
  await checkPostingDate(context, date, ['AP', 'BANK']);
  checkListedOnce(lines);
  for (const [index, line] of lines.entries()) {
    if (line.excluded) continue;
    const voucher = await getVoucher(context, line.voucher);
    await checkPayable(context, voucher, date, proposal, lineField(index, 'voucher'));
    checkAmounts(voucher, line, lineField(index, 'amount'));
  }
}

export async function createProposal(context: Context, draft: Draft): Promise<Proposal> {
  const { bank, method, date } = draft;
  await checkDraft(context, draft);
  const row = {
    company: context.company,
    proposal: await takeNumber(context, 'PROPOSAL'),
    sequence: await nextCount(context, 'proposal'),
  };
  await context.db
    .insertInto('ap_proposal')
    .values({ ...row, bank, method, date, status: 'DRAFT', editors: context.operator.operator })
    .execute();
  await replaceLines(context, row.proposal, draft.lines);
  return getProposal(context, row.proposal);
}

const essence = ({ bank, method, date, lines }: Draft): string =>
  JSON.stringify([
    bank,
    method,
    date,
    lines.map((line) =>
      [line.voucher, line.cash, line.discount, line.write_off, line.separate, line.excluded].map(String),
    ),
  ]);

/** Any edit sends an approved proposal back to DRAFT, and bars the editor from approving it under dual control. */
export async function editProposal(context: Context, old: Proposal, draft: Draft): Promise<Proposal> {
  const { proposal } = old;
  const { bank, method, date } = draft;
  if (essence(draft) === essence({ ...old, lines: await proposalLines(context, proposal) })) return old;
  checkStatus(old, ['DRAFT', 'APPROVED'], 'edited');
  await checkDraft(context, draft, proposal);
  const editors = [...new Set([...wordsIn(old.editors), context.operator.operator])].join(' ');
  await changeProposal(context, proposal)
    .set({ bank, method, date, editors, status: 'DRAFT', approver: null })
    .execute();
  await replaceLines(context, proposal, draft.lines);
  return getProposal(context, proposal);
}

export const plannedPayments = async (context: Context, proposal: string): Promise<PlannedPayment[]> =>
  groupPayments((await proposalLines(context, proposal)).filter(({ excluded }) => !excluded));

/** Its payments, once every voucher in it has been found still free to be paid. */
export async function checkedPayments(context: Context, proposal: Proposal): Promise<PlannedPayment[]> {
  await checkDraft(context, { ...proposal, lines: await proposalLines(context, proposal.proposal) }, proposal.proposal);
  const payments = await plannedPayments(context, proposal.proposal);
  return payments.length > 0
    ? payments
    : refuse('empty', `Proposal ${proposal.proposal} pays nothing. Add invoices, or cancel it.`, 'proposal');
}

export async function approveProposal(context: Context, proposal: Proposal): Promise<Proposal> {
  const { operator } = context.operator;
  requireAction(context, 'post');
  checkStatus(proposal, ['DRAFT'], 'approved');
  if ((await payablesSettings.read(context)).dual_control && wordsIn(proposal.editors).includes(operator)) {
    refuse('dual-control', `You built or edited proposal ${proposal.proposal}, so another operator must approve it.`);
  }
  await checkedPayments(context, proposal);
  await changeProposal(context, proposal.proposal).set({ status: 'APPROVED', approver: operator }).execute();
  return getProposal(context, proposal.proposal);
}

export async function cancelProposal(context: Context, proposal: Proposal): Promise<void> {
  checkStatus(proposal, ['DRAFT', 'APPROVED'], 'cancelled');
  await replaceLines(context, proposal.proposal, []);
  await setStatus(context, proposal.proposal, 'CANCELLED');
}

/** Voids every payment of a file that the bank has withdrawn. */
export async function recallProposal(
  context: Context,
  proposal: Proposal,
  date: IsoDate,
  reason: string,
): Promise<void> {
  const number = proposal.proposal;
  requireAction(context, 'post');
  const payments = await allPayments(context).where('proposal', '=', number).orderBy('payment', 'desc').execute();
  for (const payment of proposal.method === 'C' ? [] : payments) {
    if (await clearedOn(context, payment))
      refuse('cleared', `${paymentName(payment)} has cleared, so proposal ${number} cannot be recalled.`);
  }
  checkStatus(proposal, ['SENT'], 'recalled');
  context.override('RECALL', `Recalling proposal ${number} voids all its payments.`, { guarded: true });
  context.confirm('recall', `Recall it only if the bank has withdrawn proposal ${number}.`);
  for (const payment of payments) {
    if (!payment.void_date) await voidPayment(context, payment, { date: laterOf(date, payment.date), reason });
  }
  await setStatus(context, number, 'RECALLED');
}
