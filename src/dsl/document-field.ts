import type { Context } from '../books/system/context.ts';
import { NEW_BATCH } from '../books/system/new-batch.ts';
import type { Awaitable } from '../values/awaitable.ts';
import { matchesWords } from '../values/text.ts';
import { type FieldMaker, fieldMaker, type Offer } from './field.ts';

export interface Documents<T> {
  noun: string;
  /** Refuses a number that is not on file. */
  get(context: Context, number: string): Promise<T>;
  numberOf(document: T): string;
  /** What is shown beside its number, and searched in the look-up. */
  describe(document: T): string;
  /** Those that the look-up offers, likeliest first. */
  offered(context: Context): Awaitable<AsyncIterable<T> | Iterable<T>>;
}

/** A look-up reads no further than this, so that a word found nowhere cannot hold up the keyboard. */
const MOST_SEARCHED = 5_000;

/** The look-up alone, for a field that also takes numbers that are not on file. */
export const documentOffer = <T>({ noun, numberOf, describe, offered }: Omit<Documents<T>, 'get'>): Offer => ({
  noun,
  async *search(context, words) {
    let searched = 0;
    for await (const document of await offered(context)) {
      if (++searched > MOST_SEARCHED) return;
      const row = { code: numberOf(document), name: describe(document) };
      if (matchesWords(`${row.code} ${row.name}`, words)) yield row;
    }
  },
});

/** Fields that name a numbered document, such as a voucher or a batch. Their value is the document. */
export const documentField = <T>(documents: Documents<T>): FieldMaker<T> =>
  fieldMaker<T>({
    type: 'reference',
    kind: 'code',
    width: 8,
    hint: `The ${documents.noun}'s number.`,
    text: documents.numberOf,
    beside: documents.describe,
    parse: (typed, context) => documents.get(context, typed.toUpperCase()),
    offer: documentOffer(documents),
  });

/** Fields that name an open batch or ask for a new one. Their value is its number, or `NEW`. */
export const documentOrNew = <T>(documents: Documents<T>): FieldMaker<string> =>
  fieldMaker<string>({
    type: 'reference',
    kind: 'code',
    width: 8,
    hint: `The ${documents.noun}'s number, or ${NEW_BATCH}.`,
    offer: documentOffer(documents),
    text: String,
    async parse(typed, context) {
      const number = typed.toUpperCase();
      return number === NEW_BATCH ? number : documents.numberOf(await documents.get(context, number));
    },
  });
