import type { Context } from '../books/system/context.ts';
import type { AnyRow, StoredValue } from '../store/tables.ts';
import type { SheetColumn } from '../values/sheet.ts';
import { labelFor } from '../values/text.ts';

/** A value, or the text that would be typed for it. A stored 0 or 1 will do for yes or no. */
export type Given<T> = T | string | null | undefined | (T extends boolean ? 0 | 1 : never);

/** What a look-up lists for a field. */
export interface Offer {
  noun: string;
  /** The master in which a missing record can be added, and its key field. */
  addIn?: { program: string; key: string };
  search(context: Context, words: string): AsyncIterable<OfferedRow> | Iterable<OfferedRow>;
}

export interface OfferedRow {
  code: string;
  name: string;
}

/** How one kind of value is read, shown and stored. */
export interface FieldType<T> {
  /** Its name in `describe`. */
  type: string;
  kind: SheetColumn['kind'];
  /** Columns on the screen. */
  width: number;
  /** What may be typed, for help. */
  hint: string;
  places?: number;
  choices?: readonly string[];
  /** What each choice means, for help. */
  meanings?: Record<string, string>;
  offer?: Offer;
  /** Never shown, logged, recorded or exported. */
  secret?: true;
  /** `fresh` is false for text already on the record and in reports, where an inactive code will do. */
  parse(text: string, context: Context, fresh: boolean): T | Promise<T>;
  /** Text that parses back to the value for any operator on any day. */
  text(value: T): string;
  /** As the screen shows it, if not as `text`. */
  show?(value: T, context: Pick<Context, 'dateOrder'>): string;
  /** The name shown beside a code. */
  beside?(value: T): string;
  /** Its columns in a master's table. By default, one of the field's name that holds its text. */
  toColumns?(name: string, value: T | null): AnyRow;
  fromColumns?(name: string, row: Record<string, StoredValue | undefined>): Given<T>;
}

export type Asked = 'hidden' | 'optional' | 'required';

export interface FieldOptions<T, Optional extends boolean> {
  label?: string;
  help?: string;
  /** May be left blank, which gives `null`. */
  optional?: Optional;
  /** For one that depends on other fields, see `Rule`. */
  default?: Given<T> | ((context: Context) => Given<T> | Promise<Given<T>>);
  /** Refuses or warns as the field is left, and again at acceptance. */
  check?(value: T, context: Context): unknown;
  /** Passed over on the first pass. */
  rare?: boolean;
  /** For an optional field that a setting or a right may take away, or require. */
  asked?(context: Context): Asked | Promise<Asked>;
  /** For flags and import only. */
  hidden?: boolean;
  /** In a line: not a column of the grid, but asked for with More. */
  detail?: boolean;
  /** Keeps its value for the next entry. */
  sticky?: boolean;
  /** Starts a page, or returns to one of that name. */
  page?: string;
  /** Its number on the screen; later fields count on from it. */
  number?: number;
  width?: number;
  /** Other headings that an imported file may give it. */
  aliases?: readonly string[];
  /** Shown as its last four characters in the audit trail and in listings. */
  masked?: boolean;
}

export type Field<T = unknown, Optional extends boolean = boolean> = FieldType<T> &
  FieldOptions<T, Optional> & { optional: Optional };

export type Fields = Record<string, Field>;

export type ValuesOf<F extends Fields> = {
  [Name in keyof F]: ReturnType<F[Name]['parse']> extends infer Parsed
    ? Awaited<Parsed> | (F[Name]['optional'] extends false ? never : null)
    : never;
};

/** What declares fields of one type: `money({ optional: true })`. */
export type FieldMaker<T> = <const Optional extends boolean = false>(
  options?: FieldOptions<T, Optional>,
) => Field<T, NoInfer<Optional>>;

export const field = <T, const Optional extends boolean = false>(
  type: FieldType<T>,
  options: FieldOptions<T, Optional> = {},
): Field<T, NoInfer<Optional>> => ({ ...type, ...options, optional: (options.optional ?? false) as Optional });

export const fieldMaker =
  <T>(type: FieldType<T>): FieldMaker<T> =>
  (options) =>
    field(type, options);

export const labelOf = (name: string, { label }: Field): string => label ?? labelFor(name);

export const textOf = (of: Field, given: unknown): string =>
  given === null || given === undefined ? '' : typeof given === 'string' ? given : of.text(given);

/** Values as the text of the fields that have their names. */
export const textsOf = (fields: Fields, values: Record<string, unknown>): Record<string, string> =>
  Object.fromEntries(
    Object.entries(fields).flatMap(([name, field]) =>
      values[name] === undefined ? [] : [[name, textOf(field, values[name])]],
    ),
  );

export const today = (context: Context): string => context.today;
