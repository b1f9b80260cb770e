import type { Change } from '../books/system/audit.ts';
import { chained } from '../books/system/chain.ts';
import type { Context } from '../books/system/context.ts';
import { hidesCost } from '../books/system/costs.ts';
import { type Scope, SHARED } from '../store/engine.ts';
import type { Awaitable } from '../values/awaitable.ts';
import { masked } from '../values/check-digits.ts';
import type { Cell } from '../values/sheet.ts';
import { type Field, type Fields, textsOf } from './field.ts';
import { planFor } from './field-steps.ts';
import type { Program, Texts, Typed, Values } from './program.ts';
import { resolveHeader } from './resolve.ts';

/** The record that a form's key fields name, whether or not it is on file yet. */
export interface Named {
  /** Such as `account 1000`: what its locks, notes and history are filed under. */
  record: string;
  scope: Scope;
  keys: Values;
  /** Its text on file. */
  loaded: Typed | undefined;
}

export async function loadRecord(context: Context, program: Program, keys: Values): Promise<Typed | undefined> {
  const found = await program.kept?.load(context, keys);
  if (!found) return undefined;
  const fields = textsOf(program.fields, { ...found, ...keys });
  return program.lines
    ? { fields, lines: found.lines?.map((line) => textsOf(program.lines ?? {}, line)) ?? [] }
    : { fields };
}

type Kept = NonNullable<Program['kept']>;

const keyPrograms = new WeakMap<Program, Program>();

/** Keys are read as a report reads them, since a record on file may name a code that has gone inactive. */
function keysOf(program: Program): Program {
  const known = keyPrograms.get(program);
  if (known) return known;
  const fields = Object.fromEntries(
    Object.entries(program.fields).filter(([name]) => program.kept?.key.includes(name)),
  );
  const keys: Program = { ...program, kind: 'inquiry', fields };
  keyPrograms.set(program, keys);
  return keys;
}

async function findNamed(context: Context, program: Program, kept: Kept, typed: Texts): Promise<Named | undefined> {
  const { slots, values: keys } = await resolveHeader(context, keysOf(program), typed);
  const parts = Object.values(slots);
  if (parts.some(({ settled }) => !settled) || (parts.length > 0 && parts.every(({ text }) => !text))) return undefined;
  return {
    record:
      kept.owner?.(context) ?? [kept.noun, ...parts.map(({ text }) => text || '-')].join(' ').replace(/( -)+$/, ''),
    scope: kept.shared ? SHARED : context.company,
    keys,
    loaded: await loadRecord(context, program, keys),
  };
}

/** Nothing while a key field is wrong, or all of them are blank. */
export function namedRecord(context: Context, program: Program, typed: Texts): Awaitable<Named | undefined> {
  const { kept } = program;
  if (!kept) return undefined;
  const { steps } = planFor(keysOf(program).fields, program.rules);
  const staysBlank = steps.length > 0 && steps.every(({ name, inert }) => inert && !typed[name]);
  return staysBlank ? undefined : findNamed(context, program, kept, typed);
}

/** Changes whenever the record does, so that a save over a newer version can be told. */
export const versionOf = (loaded: Typed | undefined): string => (loaded ? chained(undefined, [loaded]) : 'new');

const logged = (field: Field | undefined, text = ''): string => (field?.masked && text ? masked(text) : text);

export function changesBetween(program: Program, old: Typed | undefined, now: Typed | undefined): Change[] {
  const lineText = (line: Texts = {}): string =>
    Object.entries(line)
      .flatMap(([name, text]) => (text ? `${name}=${logged(program.lines?.[name], text)}` : []))
      .join(', ');
  const fields = Object.entries(program.fields).flatMap(([name, field]): Change[] => {
    const [before = '', after = ''] = [old?.fields[name], now?.fields[name]];
    return before === after || field.secret ? [] : [[name, logged(field, before), logged(field, after)]];
  });
  const length = Math.max(old?.lines?.length ?? 0, now?.lines?.length ?? 0);
  const lines = Array.from({ length }, (_, index): Change[] => {
    const [before, after] = [old?.lines?.[index], now?.lines?.[index]];
    return JSON.stringify(before) === JSON.stringify(after)
      ? []
      : [[`line ${index + 1}`, lineText(before), lineText(after)]];
  });
  return [...fields, ...lines.flat()];
}

/** A field's text as JSON and spreadsheets hold it. */
export const cellFor = ({ kind }: Field, text: string | undefined): Cell =>
  !text ? null : kind === 'flag' ? text === 'Y' : kind === 'count' ? Number(text) : text;

export function recordAsJson(context: Context, program: Program, { fields, lines }: Typed): Values {
  const json = (declared: Fields, texts: Texts): Values =>
    Object.fromEntries(
      Object.entries(declared).flatMap(([name, field]) =>
        field.secret || hidesCost(context, name, field) ? [] : [[name, cellFor(field, texts[name])]],
      ),
    );
  return {
    ...json(program.fields, fields),
    ...(lines && { lines: lines.map((line) => json(program.lines ?? {}, line)) }),
  };
}
