import type { AuditEvent } from '../books/system/audit.ts';
import type { Context, Kind, Link } from '../books/system/context.ts';
import type { FormKind } from '../books/system/printers.ts';
import type { Action } from '../books/system/rights.ts';
import type { Awaitable } from '../values/awaitable.ts';
import type { Decimal } from '../values/decimal.ts';
import type { FormLine } from '../values/form.ts';
import type { Sheet } from '../values/sheet.ts';
import type { Fields, Given, Offer } from './field.ts';
import type { Keying, Shorthand } from './keying.ts';
import type { Listing } from './listing.ts';
import type { Worksheet } from './worksheet.ts';

export type Values = Record<string, unknown>;
export type Givens<V> = { [Name in keyof V]?: Given<NonNullable<V[Name]>> };

/** Text by field name. A field that is absent takes its default; one that is `''` was cleared. */
export type Texts = Record<string, string | undefined>;

/** A form as the screen, flags and import all hand it to the runner. */
export interface Typed {
  fields: Texts;
  lines?: Texts[];
}

/**
 * What ties a field to the others. A rule that reads a field with no good value yet is simply put off, so it need not
 * test for that.
 */
export interface Rule<T = unknown, Scope = Values, Whole = Scope> {
  /** Refigured whenever what it reads changes, unless the field was typed. */
  default?(values: Scope, context: Context): Awaitable<Given<T>>;
  /** On a record from the file, the default is refigured only when one of these changes. */
  follows?: readonly (keyof Scope & string)[];
  /** Offered on the screen only, where Enter takes it as if typed. */
  suggest?(values: Scope, context: Context): Awaitable<Given<T>>;
  /** While this is false the field is not asked for, and has its default or `null`. */
  when?(values: Scope): boolean;
  /** While this is true an optional field may not be blank. */
  needed?(values: Scope): boolean;
  /** While this is true the first pass does not stop here. */
  passOver?(values: Scope): boolean;
  /** Refuses or warns as the field is left, and again at acceptance. */
  check?(value: T, values: Scope, context: Context): unknown;
  /** Shown beside a header field's value on the screen. It can read the lines too. */
  beside?(values: Whole, context: Context): Awaitable<string | undefined>;
  /** The look-up, where what it shows depends on other fields. */
  offer?(values: Scope): Offer;
  /** Other fields that the screen sets when this one is typed. */
  alsoSets?(values: Scope, context: Context): Awaitable<Values>;
  /** Words that the screen takes in place of a value, each setting fields of the same line or header. */
  words?: Record<string, { help: string; set(values: Scope, context: Context): Awaitable<Values> }>;
  /** Words that the screen takes in a line's field, each putting other lines in the place of that line. */
  replacers?: readonly Replacer<Scope>[];
  /** In a line, they can also read its `index`. */
  shorthand?: readonly Shorthand<Scope & { index: number }>[];
  /** Shown where the field does not apply. Fields with no good value yet read as `null`. */
  instead?(values: Scope): string | null | undefined;
}

/** In `usage`, `*` is any text. */
export interface Replacer<Scope = Values> {
  usage: string;
  help: string;
  /** Gives the lines that take this one's place, or nothing if the text is meant as the field's value. */
  lines(values: Scope, text: string, context: Context): Awaitable<Values[] | undefined>;
  /** The lines below it go too. */
  toEnd?: true;
}

/** Lines that come from the header, as a receipt's do from its order. */
export interface UsualLines<Header = Values> {
  /** The screen fills the grid anew when one of these changes. A script gets the lines if it gives none. */
  follows: readonly (keyof Header & string)[];
  lines(header: Header, context: Context): Awaitable<Values[]>;
}

export type Rules<V, Scope, Whole = Scope> = { [Name in keyof V]?: Rule<NonNullable<V[Name]>, Scope, Whole> };

/** What a line's rules can read, besides the line. `others` is for `words` and `replacers` only. */
export interface Around<Header, Line> {
  header: Header;
  above: Line[];
  others: Line[];
  /** The lines above that have this text in the field named by `alikeBy`. Cheaper than `above` in a long document. */
  alike(text: string): Line[];
  /** What was typed on this line, and on every line. */
  typed: Texts;
  allTyped: readonly Texts[];
}

/** What a command asks the screen to do. Commands never write: they change the form or lead to a program. */
export interface Effect {
  set?: Values;
  /** Changes the line that the command named. */
  setLine?: Values;
  /** Replaces all the lines. */
  lines?: Values[];
  /** Adds these after the last. */
  addLines?: Values[];
  /** Turns to the header's page of this name. */
  page?: string;
  /** Makes this line, counted from 0, the current one and scrolls to it. */
  goTo?: number;
  /** Opens another program and comes back. */
  open?: Link;
  /** Accepts another program with just these values. */
  perform?: Link & { delete?: boolean };
  /** Accepts this form; the fields named stay for the next entry. */
  accept?: { keep: readonly string[] };
  message?: string;
}

/** A word of the program's own at the prompt. In `usage`, `#` is a line's number and `*` is any text. */
export interface Command<Scope = Values, Line = Values> {
  usage: string;
  help: string;
  run(given: CommandInput<Scope, Line>, context: Context): Awaitable<Effect>;
}

interface CommandInput<Scope = Values, Line = Values> {
  values: Scope;
  line: Line;
  /** The line last named or gone to, counted from 0. */
  current: number;
  text: string;
  askYes(question: string, explanation?: string): Promise<boolean>;
}

/** Lists that stand side by side under an entry's fields, and are read again after each word at the prompt. */
export interface Panes {
  /** By letter. A row's `place` is its number, so that a list may leave rows out and renumber nothing. */
  lists: Record<string, Listing>;
  footer: readonly string[];
}

/** A figure on the form that is worked out, not typed. */
export interface Shown<Scope = Values> {
  after: string;
  value(values: Scope, context: Context): Awaitable<Decimal | string | null | undefined>;
}

/** A column of the grid that is worked out, not typed. With no `width` it is text that takes what room is left. */
export interface ShownColumn<Scope = Values> extends Shown<Scope> {
  width?: number;
  /** Set to the right, as figures are. */
  figure?: boolean;
}

/** A row under the grid: words, and figures under the columns they name: a field, or a worked-out heading. */
export interface FooterRow {
  label: string;
  figures?: Record<string, Decimal>;
}

export type Printout =
  /** A long run of forms can be made as it is spooled, which is after the work and before the commit. */
  | { title: string; form: FormKind; pages: Iterable<readonly FormLine[]> | AsyncIterable<readonly FormLine[]> }
  /** A posting register, which never expires. */
  | { title: string; register: Listing }
  /** Another program's report, kept as a register. */
  | { report: Link };

/** What an accepted entry, master or process did. */
export interface Outcome {
  message: string;
  /** For scripts. A Decimal is written as an amount. */
  result?: Values;
  /** What the audit trail files it under, such as `voucher 100361`. */
  record?: string;
  /** `post` unless said otherwise; `null` where the books have already logged it. */
  event?: AuditEvent | null;
  /** Spooled in the same transaction. Forms then go to their printer. */
  print?: readonly Printout[];
  /** Where its forms go, if not to the usual printer. */
  printer?: string;
  /** Files written once the transaction is committed. */
  files?: readonly { name: string; content: string | Uint8Array | Sheet }[];
  /** Spool entries to print once the transaction is committed. */
  send?: readonly PrintJob[];
  /** Its files or print jobs are the whole of the work, so their failure is a refusal rather than a warning. */
  onlyDelivers?: true;
  /** Anything else outside the books, done after the commit. */
  afterwards?(): Promise<void>;
  /** Where the screen goes on to. Several are opened in turn. */
  next?: NextProgram | readonly NextProgram[];
}

/** Opened for one entry, or if it `repeats` until the operator leaves it. */
type NextProgram = Link & { repeats?: boolean };

export interface PrintJob {
  entry: number;
  printer?: string;
  pages?: { from: number; to: number };
  copies?: number;
}

/** How a program's records are found again, so that they can be changed, deleted, locked and exported. */
export interface Kept<Keys = Values, V = Values, Line = Values> {
  /** What one is called: `account`. */
  noun: string;
  /** The fields that name a record. With none there is only one, such as the settings. */
  key: readonly (keyof Keys & string)[];
  shared?: boolean;
  /** The record that a form with no key fields is part of, if not the company's one. */
  owner?(context: Context): string;
  load(context: Context, keys: Keys): Promise<(Givens<V> & { lines?: Givens<Line>[] }) | undefined>;
  /** The keys of every record, for the listing and export. */
  all?(context: Context): Awaitable<AsyncIterable<Givens<Keys>> | Iterable<Givens<Keys>>>;
  remove?(context: Context, keys: Keys): Promise<unknown>;
}

/** A declaration with its types erased, as the runner, the screen and the command line see it. */
export interface Program {
  kind: Kind;
  help: string;
  fields: Fields;
  rules?: Record<string, Rule | undefined>;
  lines?: Fields;
  lineRules?: Record<string, Rule | undefined>;
  /** Accepted with no lines. */
  linesOptional?: boolean;
  usualLines?: UsualLines;
  keying?: Keying;
  shown?: Record<string, Shown>;
  lineShown?: Record<string, ShownColumn>;
  footer?(values: Values, context: Context): Awaitable<FooterRow[]>;
  commands?: readonly Command[];
  panes?(context: Context, values: Values): Awaitable<Panes>;
  worksheet?: Worksheet<Values, Effect>;
  /** Words for the prompt, where the program's own commands are its main business. */
  prompt?: string;
  /** The program that the screen shows first when this one is chosen from a menu, such as its batch heading. */
  front?: string;
  kept?: Kept;
  /** The right it takes to accept a new one. */
  needs?: Action;
  /** Refuses or warns about the form as a whole, before the screen asks for acceptance and again at it. */
  check?(context: Context, values: Values): unknown;
  accept?(context: Context, values: Values, existing: boolean): Promise<Outcome | undefined>;
  /** A report's or inquiry's rows, or a process's preview. */
  list?(context: Context, values: Values): Awaitable<Listing>;
}
