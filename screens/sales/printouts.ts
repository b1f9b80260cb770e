import { printerAt } from '../../src/books/inventory/files.ts';
import type { Item as Receivable } from '../../src/books/receivables/items.ts';
import { invoicePages, markInvoicePrinted } from '../../src/books/sales/forms/invoice-form.ts';
import { releasePages } from '../../src/books/sales/forms/release-form.ts';
import { getInvoice, invoiceName } from '../../src/books/sales/invoices.ts';
import { changeRelease, type Release } from '../../src/books/sales/releases.ts';
import type { Context } from '../../src/books/system/context.ts';
import type { Printout } from '../../src/dsl/index.ts';

type Printing = { print: Printout[]; printer?: string };

/** Prints ready releases, and marks them so. */
export async function pickTickets(context: Context, releases: readonly Release[]): Promise<Printing> {
  const pages = [];
  for (const release of releases) {
    await context.progress('ticket');
    pages.push(...(await releasePages(context, release, 'pick')));
    await changeRelease(context, release.release, { status: 'P', printed: true });
  }
  return {
    print: pages.length > 0 ? [{ title: 'Pick Tickets', form: 'pick-ticket', pages }] : [],
    printer: await printerAt(
      context,
      releases.map(({ warehouse }) => warehouse),
      'pick',
    ),
  };
}

/** Prints invoices or credit memos that have just been posted, and marks them so. */
export async function invoicePrintouts(context: Context, posted: readonly Receivable[]): Promise<Printing> {
  const print: Printout[] = [];
  for (const { item } of posted) {
    const invoice = await getInvoice(context, item);
    print.push({ title: invoiceName(invoice), form: 'invoice', pages: await invoicePages(context, invoice) });
    await markInvoicePrinted(context, item);
  }
  return {
    print,
    printer: await printerAt(
      context,
      posted.flatMap(({ warehouse }) => warehouse ?? []),
      'invoice',
    ),
  };
}
