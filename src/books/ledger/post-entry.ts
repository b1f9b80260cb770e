import { audit } from '../system/audit.ts';
import type { Context } from '../system/context.ts';
import { requireAction } from '../system/rights.ts';
import { companyContext } from './coding.ts';
import { checkSameCurrency, splitByCompany } from './intercompany.ts';
import { checkBalanced, type Entry, type NewEntry, type NewLine, writeEntry } from './write-entry.ts';

/** Another company that this operator may post to with this program, in this transaction. */
export async function postingIn(context: Context, company: string): Promise<Context> {
  const there = await companyContext(context, company);
  if (there === context) return context;
  context.connection.hold(company);
  requireAction(there, 'post');
  await checkSameCurrency(context, there);
  return there;
}

export async function writeTwin(there: Context, entry: NewEntry): Promise<Entry> {
  const twin = await writeEntry(there, entry);
  const detail = `Inter-company entry ${twin.number} posted from company ${entry.origin?.company}.`;
  await audit(there, 'post', { record: `entry ${twin.number}`, detail });
  return twin;
}

async function postAcrossCompanies(context: Context, entry: NewEntry, lines: readonly NewLine[]): Promise<Entry> {
  checkBalanced(lines);
  const { ours, others } = await splitByCompany(context, lines);
  const twins: [Context, NewLine[]][] = [];
  for (const [company, theirs] of others) twins.push([await postingIn(context, company), theirs]);
  const posted = await writeEntry(context, { ...entry, lines: ours });
  const origin = { company: context.company, number: posted.number };
  for (const [there, theirs] of twins) {
    await writeTwin(
      { ...there, warn: context.warn },
      { ...entry, lines: theirs, origin, batch: null, document: undefined, mirrors: undefined },
    );
  }
  return posted;
}

/**
 * Posts an entry, leaving out lines of zero. Lines for other companies become an entry in each, and every entry is
 * balanced through the inter-company accounts.
 */
export function postEntry(context: Context, entry: NewEntry): Promise<Entry> {
  const lines = entry.lines.filter(({ amount }) => !amount.isZero());
  if (lines.some(({ company }) => company)) return postAcrossCompanies(context, entry, lines);
  return writeEntry(context, lines.length === entry.lines.length ? entry : { ...entry, lines });
}

/** As `postEntry`, for a document that may turn out to move no money. */
export const postIfAny = async (context: Context, entry: NewEntry): Promise<Entry | undefined> =>
  entry.lines.some(({ amount }) => !amount.isZero()) ? postEntry(context, entry) : undefined;
