import type { CodeFile } from '../books/system/code-file.ts';
import { refuse } from '../values/refusal.ts';
import { didYouMean, listed, matchesWords } from '../values/text.ts';
import {
  type Field,
  type FieldMaker,
  type FieldOptions,
  type FieldType,
  field,
  fieldMaker,
  type Offer,
} from './field.ts';

const plain = (text: string): string => text.toLowerCase().replace(/[\s_]+/g, '-');
const MOST_LISTED = 6;

/** A fixed set of rows as a look-up. */
export const offerOf = (noun: string, rows: readonly (readonly [code: string, name: string])[]): Offer => ({
  noun,
  search: (_, words) => rows.flatMap(([code, name]) => (matchesWords(`${code} ${name}`, words) ? { code, name } : [])),
});

interface ChoiceOptions<Word> {
  /** Other spellings, such as a letter that does not begin the word. */
  also?: Record<string, NoInfer<Word>>;
}

/** One of a set of words, given as a list or with what each means. Its first letters will do where they tell it apart. */
export function choice<const Word extends string, const Optional extends boolean = false>(
  words: readonly Word[] | Record<Word, string>,
  options: FieldOptions<NoInfer<Word>, Optional> & ChoiceOptions<Word> = {},
): Field<Word, NoInfer<Optional>> {
  const rows = (Array.isArray(words) ? words.map((word) => [word, '']) : Object.entries(words)) as [Word, string][];
  const choices = rows.map(([word]) => word);
  const spellings = new Map(Object.entries(options.also ?? {}).map(([other, word]) => [plain(other), word]));
  const type: FieldType<Word> = {
    type: 'choice',
    kind: 'code',
    width: Math.max(...choices.map((word) => word.length)),
    choices,
    meanings: Array.isArray(words) ? undefined : (words as Record<Word, string>),
    hint: `One of ${listed(choices)}.`,
    offer: offerOf('choice', rows),
    parse(typed) {
      const wanted = plain(typed);
      const begun = choices.filter((word) => plain(word).startsWith(wanted));
      const found = begun.find((word) => plain(word) === wanted) ?? spellings.get(wanted);
      if (found ?? begun.length === 1) return found ?? (begun[0] as Word);
      const near = begun.length > 0 ? begun : choices;
      const right = near.length <= MOST_LISTED ? ` Type ${listed(near)}.` : didYouMean(typed, near);
      return refuse('invalid', `"${typed}" is not one of the choices.${right}`);
    },
    text: (value) => value,
  };
  return field(type, options);
}

const flagMaker = fieldMaker<boolean>({
  type: 'boolean',
  kind: 'flag',
  width: 1,
  hint: 'Y or N.',
  offer: offerOf('choice', Object.entries({ Y: 'Yes', N: 'No' })),
  parse(typed) {
    if (/^(y|yes|true|1)$/i.test(typed)) return true;
    return /^(n|no|false|0)$/i.test(typed) ? false : refuse('invalid', `"${typed}" is not yes or no. Type Y or N.`);
  },
  text: (value) => (value ? 'Y' : 'N'),
  toColumns: (name, value) => ({ [name]: value ?? false }),
});

/** Yes or no; no by default. */
export const flag: FieldMaker<boolean> = (options) => flagMaker({ default: false, ...options });

/** The usual last field of a master. */
export const active = (options?: FieldOptions<boolean, false>): Field<boolean, false> =>
  flag({ default: true, rare: true, help: 'An inactive record takes no new work and still reports.', ...options });

export const offerFrom = <Record>(file: CodeFile<Record>): Offer => ({
  noun: file.noun,
  addIn: { program: file.program, key: file.key },
  async *search(context, words) {
    for await (const record of file.offered(context, words))
      yield { code: file.codeOf(record), name: file.nameOf(record) };
  },
});

/** The code of a record on file. Its value is the record. */
export function reference<Record, const Optional extends boolean = false>(
  file: CodeFile<Record>,
  options: FieldOptions<NoInfer<Record>, Optional> & { inactiveToo?: boolean } = {},
): Field<Record, NoInfer<Optional>> {
  const type: FieldType<Record> = {
    type: 'reference',
    kind: 'code',
    width: 8,
    offer: offerFrom(file),
    text: file.codeOf,
    beside: file.nameOf,
    hint: `The code of a ${file.noun} on file.`.replace(/ a (?=[aeio])/, ' an '),
    parse: (typed, context, fresh) =>
      file[fresh && !options.inactiveToo ? 'getActive' : 'get'](context, file.tidy(typed)),
  };
  return field(type, options);
}

/** Several values of one type, parted by spaces or commas. */
export function listOf<T, const Optional extends boolean = false>(
  item: FieldType<T>,
  options: FieldOptions<NoInfer<T>[], Optional> & { most?: number } = {},
): Field<T[], NoInfer<Optional>> {
  const type: FieldType<T[]> = {
    type: 'list',
    kind: 'text',
    width: 40,
    offer: item.offer,
    choices: item.choices,
    meanings: item.meanings,
    hint: `${item.hint} Part several with spaces or commas.`,
    async parse(typed, context, fresh) {
      const values = new Map<string, T>();
      for (const word of typed.split(/[\s,]+/).filter(Boolean)) {
        const value = await item.parse(word, context, fresh);
        values.set(item.text(value), value);
      }
      if (values.size > (options.most ?? Infinity))
        refuse('limit', `This lists ${values.size}. Give at most ${options.most}.`);
      return [...values.values()];
    },
    text: (values) => values.map((value) => item.text(value)).join(' '),
  };
  return field(type, options);
}
