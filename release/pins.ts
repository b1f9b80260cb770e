import { createHash } from 'node:crypto';
import type { Command } from 'commander';
import { leaseMigrations, migrations } from '../migrations/index.ts';
import type { Migration } from '../migrations/schema.ts';
import { commandLine } from '../src/cli/commands.ts';
import { statusOf } from '../src/cli/failure.ts';
import { describeFields, type FieldDescription } from '../src/dsl/describe.ts';
import type { Field, Fields } from '../src/dsl/field.ts';
import type { Chosen } from '../src/dsl/menu.ts';
import type { Program } from '../src/dsl/program.ts';
import type { Answered } from './answers.ts';
import { everyProgram } from './programs.ts';
import { promisedNames } from './promised-names.ts';

/** What scripts, macros and stored books rely on: for each subject, words that must stay. More may be added. */
export type Pins = Map<string, string[]>;
type Pin = [subject: string, words: string[]];

export const PINS_FILE = 'test/releases/pins.txt';
const NOTE = '# Written by `npm run release-files`. Each word is a promise: see docs/compatibility.md.';

function* commandPins(command: Command, name: string): Generator<Pin> {
  const flags = command.options.flatMap(({ long = '', argChoices = [] }) => [
    long,
    ...argChoices.map((choice) => `${long}=${choice}`),
  ]);
  yield [name, flags];
  for (const inner of command.commands) yield* commandPins(inner, `${name} ${inner.name()}`);
}

const fieldWords = ({ type, number, default: usual, choices = [] }: FieldDescription, field?: Field): string[] => [
  `type=${type}`,
  ...(number === null ? [] : [`number=${number}`]),
  ...(field?.optional ? ['optional'] : []),
  ...(usual === null ? [] : [`default=${usual.replaceAll(' ', '_')}`]),
  ...choices.map((choice) => `choice=${choice}`),
];

/** One word, since a stop that is added anywhere upsets every macro. */
function stops(fields: Fields, rules: Program['rules']): string {
  const asked = Object.entries(fields).filter(
    ([name, { hidden, rare, detail }]) => !hidden && !rare && (!detail || rules?.[name]?.passOver),
  );
  return `stops=${asked.map(([name]) => name).join(',')}`;
}

function* programPins({ item, program }: Chosen): Generator<Pin> {
  const { id, path, kind, rightsOf } = item;
  yield [id, [...(path ? [`path=${path}`] : []), `kind=${kind}`, ...(rightsOf ? [`of=${rightsOf}`] : [])]];
  if (!item.load) return;
  // The settings are always on file, so they open at the prompt and have no first pass.
  if (program.kept?.key.length !== 0) yield [id, [stops(program.fields, program.rules)]];
  const usages = [
    ...(program.commands ?? []).map(({ usage }) => usage),
    ...(program.worksheet?.words ?? []).map(([usage]) => usage),
  ];
  if (usages.length > 0) yield [`${id} prompt`, usages.flatMap((usage) => usage.replaceAll(' ', '_').split(',_'))];
  for (const field of describeFields(program, 'fields'))
    yield [`${id} field ${field.name}`, fieldWords(field, program.fields[field.name])];
  if (program.lines) yield [`${id} lines`, [stops(program.lines, program.lineRules)]];
  for (const field of describeFields(program, 'lines'))
    yield [`${id} line ${field.name}`, fieldWords(field, program.lines?.[field.name])];
}

function migrationPin({ name, statements }: Migration): Pin {
  const hashes = (['sqlite', 'postgres'] as const).map(
    (dialect) => `${dialect}=${createHash('sha256').update(statements(dialect).join(';')).digest('hex').slice(0, 16)}`,
  );
  return [`migration ${name}`, hashes];
}

/** The pins of the code as it stands. Columns are made as a report runs, so they come from its `answers`. */
export async function currentPins(answers: readonly Answered[]): Promise<Pins> {
  const all: Pin[] = [...commandPins(await commandLine([], () => undefined), 'greenbar')];
  const { codes, results } = promisedNames();
  all.push(['codes', codes.map((code) => `${code}=${statusOf([{ code, message: '' }])}`)]);
  for (const chosen of await everyProgram()) {
    const { id } = chosen.item;
    all.push(...programPins(chosen), [`${id} result`, results.get(id) ?? []]);
    for (const { columns, totals } of answers.filter(({ program }) => program === id)) {
      all.push([`${id} columns`, columns], [`${id} totals`, Object.keys(totals)]);
    }
  }
  all.push(...[...migrations, ...leaseMigrations].map(migrationPin));
  const pins: Pins = new Map();
  for (const [subject, words] of all) {
    if (words.length > 0) pins.set(subject, [...new Set([...(pins.get(subject) ?? []), ...words])]);
  }
  return pins;
}

/** Each pin of `wanted` that `pins` lacks, as `subject: word`. */
export const missingFrom = (pins: Pins, wanted: Pins): string[] =>
  [...wanted].flatMap(([subject, words]) =>
    words.filter((word) => !pins.get(subject)?.includes(word)).map((word) => `${subject}: ${word}`),
  );

export const pinsText = (pins: Pins): string =>
  `${[NOTE, ...[...pins].map(([subject, words]) => `${subject}: ${words.join(' ')}`)].join('\n')}\n`;

export const parsePins = (text: string): Pins =>
  new Map(
    [...text.matchAll(/^([^#\n].*?): (.*)$/gm)].map(([, subject = '', words = '']) => [subject, words.split(' ')]),
  );
