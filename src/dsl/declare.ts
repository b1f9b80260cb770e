import type { Context, Kind } from '../books/system/context.ts';
import type { Action } from '../books/system/rights.ts';
import type { Awaitable } from '../values/awaitable.ts';
import type { Fields, ValuesOf } from './field.ts';
import type { Keying } from './keying.ts';
import { type Listing, sentences } from './listing.ts';
import type {
  Around,
  Command,
  Effect,
  FooterRow,
  Kept,
  Outcome,
  Panes,
  Program,
  Rules,
  Shown,
  ShownColumn,
  UsualLines,
} from './program.ts';
import type { Worksheet } from './worksheet.ts';

export type NoFields = Record<never, never>;

/** All that was given, as `accept`, `run` and `list` receive it. */
export type Input<F extends Fields, L extends Fields = NoFields> = ValuesOf<F> & { lines: ValuesOf<L>[] };

export interface FormDeclaration<F extends Fields, L extends Fields> {
  /** What the program is for, in a sentence or two. */
  help: string;
  fields: F;
  lines?: L;
  linesOptional?: boolean;
  keying?: NoInfer<Keying<ValuesOf<F>, ValuesOf<L> & Around<ValuesOf<F>, ValuesOf<L>>>>;
  usualLines?: NoInfer<UsualLines<ValuesOf<F>>>;
  rules?: NoInfer<Rules<ValuesOf<F>, ValuesOf<F>, Input<F, L>>>;
  lineRules?: NoInfer<Rules<ValuesOf<L>, ValuesOf<L> & Around<ValuesOf<F>, ValuesOf<L>>>>;
  /** By label. */
  shown?: NoInfer<Record<string, Shown<Input<F, L>> & { after: keyof F }>>;
  /** By heading. They take the place of the column of names. */
  lineShown?: NoInfer<Record<string, ShownColumn<ValuesOf<L> & Around<ValuesOf<F>, ValuesOf<L>>> & { after: keyof L }>>;
  footer?(values: NoInfer<Input<F, L>>, context: Context): Awaitable<FooterRow[]>;
  commands?: NoInfer<readonly Command<Input<F, L>, ValuesOf<L>>[]>;
  worksheet?: NoInfer<Worksheet<Input<F, L>, Effect>>;
  prompt?: string;
  front?: string;
  check?(context: Context, input: NoInfer<Input<F, L>>): unknown;
}

type KeptBy<F extends Fields, L extends Fields, Key extends keyof F> = { key: readonly Key[] } & NoInfer<
  Omit<Kept<Pick<ValuesOf<F>, Key>, ValuesOf<F>, ValuesOf<L>>, 'key'>
>;

/** The one place where a declaration's inferred types are given up. */
const erased = (kind: Kind, declared: object, more: object = {}): Program =>
  ({ ...declared, ...more, kind }) as Program;

/** A document that is keyed and accepted. With `kept`, one on file can be called up by its key and changed. */
export const entry = <F extends Fields, L extends Fields = NoFields, Key extends keyof F = never>(
  declared: FormDeclaration<F, L> & {
    kept?: KeptBy<F, L, Key>;
    /** `post` unless the books decide that for themselves. */
    needs?: Action;
    /** In place of lines. */
    panes?(context: Context, input: NoInfer<ValuesOf<F>>): Awaitable<Panes>;
    accept(context: Context, input: NoInfer<Input<F, L>>, existing: boolean): Promise<Outcome | undefined>;
  },
): Program => erased('entry', { needs: 'post', ...declared });

/** A master that is not a plain file of codes, for which see `master`. */
export const customMaster = <F extends Fields, L extends Fields = NoFields, Key extends keyof F = never>(
  declared: FormDeclaration<F, L> & {
    kept: KeptBy<F, L, Key>;
    save(context: Context, input: NoInfer<Input<F, L>>, existing: boolean): Promise<unknown>;
  },
): Program => {
  const accept = async (context: Context, input: Input<F, L>, existing: boolean): Promise<undefined> => {
    await declared.save(context, input, existing);
  };
  return erased('master', declared, { needs: 'add', accept });
};

/** Work on what is already in the books. `preview` says what it would do, and may refuse. */
export function process<F extends Fields, L extends Fields = NoFields>(
  declared: FormDeclaration<F, L> & {
    needs?: Action;
    preview(context: Context, input: NoInfer<Input<F, L>>): Awaitable<Listing | string>;
    run(context: Context, input: NoInfer<Input<F, L>>): Promise<Outcome>;
  },
): Program {
  const list = async (context: Context, input: Input<F, L>): Promise<Listing> => {
    const preview = await declared.preview(context, input);
    return typeof preview === 'string' ? sentences(preview) : preview;
  };
  return erased('process', { needs: 'post', ...declared }, { accept: declared.run, list });
}

type ListDeclaration<F extends Fields> = FormDeclaration<F, NoFields> & {
  list(context: Context, input: NoInfer<Input<F>>): Awaitable<Listing>;
};

/** Rows that are paged, spooled and printed. */
export const report = <F extends Fields>(declared: ListDeclaration<F>): Program => erased('report', declared);

/** Rows that are scrolled and drilled into. */
export const inquiry = <F extends Fields>(declared: ListDeclaration<F>): Program => erased('inquiry', declared);
