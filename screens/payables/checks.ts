import { nextCheck } from '../../src/books/banking/checks.ts';
import { confirmChecks, plannedChecks, readJam, runChecks } from '../../src/books/payables/print-checks.ts';
import { checkStatus, getProposal, type Proposal } from '../../src/books/payables/proposals.ts';
import { flag, listing, process, whole } from '../../src/dsl/index.ts';
import { counted } from '../../src/values/format-number.ts';
import { proposalField, waitingProposal } from './fields.ts';
import { paidInWords, registersOf } from './paid.ts';
import { paymentResult } from './payment-listing.ts';

const isPrinting = ({ proposal }: { proposal: Proposal }): boolean => proposal.status === 'PRINTING';
const afterJam = {
  when: (values: { proposal: Proposal; first_bad: number | null }) => isPrinting(values) && values.first_bad !== null,
};

export default process({
  help: "Prints an approved proposal's checks. Run again, it posts them; after a jam it spoils the bad ones and prints those anew.",
  fields: {
    proposal: proposalField({
      help: 'An approved proposal, or one that is printing.',
      check: (proposal) => checkStatus(proposal, ['APPROVED', 'PRINTING'], 'printed'),
    }),
    first_check: whole({ optional: true, min: 1, help: 'The number of the first form in the printer.' }),
    first_bad: whole({
      optional: true,
      min: 1,
      help: 'The first check that did not print well. Blank if they all did.',
    }),
    last_bad: whole({ optional: true, min: 1, help: 'The last bad check. Blank is the end of the run.' }),
    last_wasted: whole({ optional: true, min: 1, help: 'The last blank form that was wasted after the run.' }),
    reprint: flag({
      default: true,
      help: 'Y prints the bad checks on new numbers. N leaves them approved, for later.',
    }),
  },
  rules: {
    proposal: waitingProposal(['APPROVED', 'PRINTING'], ['C']),
    first_check: {
      when: (values) => !isPrinting(values),
      default: (values, context) => (isPrinting(values) ? null : nextCheck(context, values.proposal.bank)),
    },
    first_bad: { when: isPrinting },
    last_bad: afterJam,
    last_wasted: { when: isPrinting },
    reprint: afterJam,
  },
  async preview(context, input) {
    const checks = await plannedChecks(context, input.proposal, input.first_check);
    const { isBad } = readJam(checks, input);
    const status = (number: number): string => (!isPrinting(input) ? 'to print' : isBad(number) ? 'spoiled' : 'good');
    return listing({
      heading: [
        isPrinting(input)
          ? 'Look at the checks. 0 posts them; after a jam, first give the bad ones in 3.'
          : `Load ${counted(checks.length, 'check form')}.`,
      ],
      columns: {
        number: { kind: 'code', label: 'Check' },
        vendor: 'code',
        payee: 'text',
        amount: 'sum',
        status: 'code',
      },
      rows: checks.map((check) => ({ ...check, status: status(check.number) })),
    });
  },
  async run(context, input) {
    const { proposal } = input.proposal;
    const confirmed = isPrinting(input) ? await confirmChecks(context, input.proposal, input) : undefined;
    const prints = !confirmed || (confirmed.unpaid > 0 && input.reprint);
    const printed = prints
      ? await runChecks(context, await getProposal(context, proposal), input.first_check)
      : undefined;
    const payments = [...(confirmed?.payments ?? []), ...(printed?.payments ?? [])];
    const spoiled = confirmed?.spoiled ?? [];
    const { status } = await getProposal(context, proposal);
    const words = [
      ...(confirmed || status === 'DONE' ? [paidInWords(payments)] : []),
      ...(spoiled.length > 0 ? [`${counted(spoiled.length, 'form')} spoiled.`] : []),
      `Proposal ${proposal} is ${status}.`,
    ];
    return {
      message: words.join(' '),
      record: `proposal ${proposal}`,
      result: { proposal, status, payments: payments.map(paymentResult), spoiled: spoiled.map(String) },
      print: [...(printed?.print ?? []), ...registersOf(payments)],
      next: status === 'PRINTING' ? { program: 'ap.checks', input: { proposal } } : undefined,
    };
  },
});
