import { describeFields } from '../dsl/describe.ts';
import type { FormState, Place } from './form-state.ts';

const term = (word: string, meaning: string): string => `${word.padEnd(19)}  ${meaning}`;

export function fieldHelp(state: FormState, place: Place): string[] {
  const field = state.field(place);
  const words = Object.entries(state.rule(place)?.words ?? {}).map(([word, { help }]) => term(word, help));
  const replacers = (state.rule(place)?.replacers ?? []).map(({ usage, help }) =>
    term(usage.replace('*', '...'), help),
  );
  const meanings = Object.entries(field.meanings ?? {}).map(([word, meaning]) => term(word, meaning));
  const listing = state.program.kept?.all && state.program.kept.key[0] === place.name && place.line === undefined;
  return [
    state.label(place).toUpperCase(),
    ...(field.help ? [field.help] : []),
    field.hint + (field.optional ? ' It may be left blank.' : ''),
    '',
    ...(meanings.length > 0 ? [...meanings, ''] : []),
    term('Enter', 'Takes what is shown. Typing replaces it, Left edits it and a space clears it.'),
    term('Up', 'Goes back a field.'),
    ...(field.offer ? [term('? or ?words', 'Looks it up.')] : []),
    ...(listing ? [term('/L', 'Lists the whole file.')] : []),
    ...words,
    ...replacers,
    ...(state.rule(place)?.shorthand ?? []).map(({ usage, help }) => term(usage, help)),
  ];
}

const opening = ({ program, chosen: { item } }: FormState): string[] => [
  item.title.toUpperCase(),
  program.help,
  `By command: greenbar run ${item.id} --help`,
  '',
  'AT THE PROMPT',
];

export function programHelp(state: FormState, more: readonly (readonly [string, string])[] = []): string[] {
  const { program } = state;
  const lineWords = [
    term('L3 or .3', 'Changes line 3; SCAN goes through every one.'),
    term('A', 'Adds lines.'),
    term('D3', 'Deletes line 3.'),
  ];
  const described = (part: 'fields' | 'lines'): string[] =>
    describeFields(program, part)
      .filter(({ name }) => !program[part]?.[name]?.hidden)
      .map(({ number, label, help }) => term(number ? `${number}.${label}` : label, help));
  return [
    ...opening(state),
    ...more.map(([word, meaning]) => term(word, meaning)),
    ...(program.kind === 'inquiry'
      ? []
      : [
          term('0 or END', 'Accepts.'),
          term('A number', 'Changes that field; ALL goes through every one.'),
          term('ABORT', 'Leaves.'),
        ]),
    ...(program.kept?.remove ? [term('DELETE', 'Deletes the record.')] : []),
    ...(program.lines ? lineWords : []),
    ...(program.commands ?? []).map(({ usage, help }) => term(usage.replace('#', '3').replace('*', '...'), help)),
    '',
    'FIELDS',
    ...described('fields'),
    ...(program.lines ? ['', 'LINES', ...described('lines')] : []),
  ];
}

export function worksheetHelp(state: FormState, words: readonly (readonly [string, string])[]): string[] {
  return [
    ...opening(state),
    ...words.map(([word, meaning]) => term(word, meaning)),
    term('N or Enter, P', 'The next page, and the one before. The arrows scroll.'),
    term('/text', 'Finds the next line that holds the text.'),
    term('H, H4', 'Goes through the heading; changes its field 4.'),
    term('0 or END', 'Accepts.'),
    term('ABORT', 'Leaves.'),
  ];
}
