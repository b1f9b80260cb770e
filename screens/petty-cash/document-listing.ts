import { accountOf, codingText } from '../../src/books/ledger/coding.ts';
import { documentName, type PettyDocument, readLines, voidOf } from '../../src/books/petty-cash/documents.ts';
import { type Context, shownDate } from '../../src/books/system/context.ts';
import { type Listing, listing } from '../../src/dsl/index.ts';
import { fromCents } from '../../src/values/decimal.ts';
import { formatMoney } from '../../src/values/format-number.ts';

/** One voucher, count or top-up, with its comments and what became of it. */
export async function documentListing(context: Context, document: PettyDocument): Promise<Listing> {
  const { kind, fund, slip, slip_date, date, batch, check_number, counted, bank, new_float, entry } = document;
  const cash = fromCents(document.cash);
  const voided = await voidOf(context, document);
  const [out, into] = kind === 'count' ? ['short', 'over'] : ['paid out', 'paid in'];
  const facts = [
    `${documentName(document)} of fund ${fund}`,
    slip && `slip ${slip}`,
    slip_date && `dated ${shownDate(context, slip_date)}`,
    !cash.isZero() && `${formatMoney(cash.abs())} ${cash.lt(0) ? out : into}`,
    counted !== null && `counted ${formatMoney(fromCents(counted))}`,
    new_float !== null && `float ${formatMoney(fromCents(new_float))}`,
    bank && `bank ${bank}`,
    check_number && `check ${check_number}`,
  ];
  const rows = [];
  for (const line of await readLines(context, 'pc_line', document.sequence)) {
    const { name } = await accountOf(context, line, { forNewLine: false });
    rows.push({ ...line, account: codingText(line), name });
  }
  return listing({
    heading: [
      `${facts.filter(Boolean).join(', ')}.`,
      `${kind === 'voucher' ? 'Paid to' : 'Custodian'}: ${document.payee}`,
      `Posted ${shownDate(context, date)} by ${document.operator}${batch ? ` in batch ${batch}` : ''}${entry ? `, entry ${entry}` : ''}.`,
      voided && `Voided ${shownDate(context, voided.date)}: ${voided.reason}`,
      document.comments,
    ],
    columns: kind === 'voucher' ? { account: 'code', name: 'text', job: 'code', amount: 'sum' } : {},
    rows,
    drill: () => (entry ? { program: 'gl.entry', input: { number: entry } } : undefined),
  });
}
