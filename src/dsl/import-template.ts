import { refuse } from '../values/refusal.ts';
import type { Sheet, SheetColumn } from '../values/sheet.ts';
import { listed } from '../values/text.ts';
import { describeFields } from './describe.ts';
import { flatColumns } from './flat.ts';
import type { Chosen } from './menu.ts';
import type { Program } from './program.ts';

export function checkImportable({ name, program }: Chosen): void {
  if (program.kind === 'entry' || program.kind === 'master') return;
  refuse('usage', `${name.id} is a ${program.kind}. Only masters and entries are imported.`);
}

/** A table with every column that a program's import takes, and no rows. */
export function templateFor(chosen: Chosen): Sheet {
  checkImportable(chosen);
  const { program, item } = chosen;
  const columns = flatColumns(program).map(
    ({ column, field }): SheetColumn => ({ name: column, label: column, kind: field.kind }),
  );
  const numbered = program.kind === 'entry' && program.lines && !columns.some(({ name }) => name === 'entry');
  if (numbered) columns.unshift({ name: 'entry', label: 'entry', kind: 'code' });
  const head = {
    title: item.title,
    company: '',
    operator: '',
    time: new Date(0).toISOString(),
    heading: [],
    dateOrder: 'mdy',
    columns,
  } as const;
  return { head, lines: [] };
}

/** The columns that a newcomer must fill. A master's code and name count even where the program could supply them. */
function mainColumns(program: Program): string[] {
  const leading = program.kind === 'master' ? Object.keys(program.fields).slice(0, 2) : [];
  const isName = (name: string): boolean => ['name', 'description'].includes(name);
  const main = describeFields(program, 'fields').filter(
    ({ name, required }) => required || (leading.includes(name) && (isName(name) || program.kept?.key.includes(name))),
  );
  const inLines = program.linesOptional ? [] : describeFields(program, 'lines').filter(({ required }) => required);
  const isWanted = (name: string, inLine: boolean): boolean =>
    (inLine ? inLines : main).some((own) => own.name === name);
  return flatColumns(program).flatMap(({ column, name, inLine }) => (isWanted(name, inLine) ? column : []));
}

/** A template may have sixty columns, of which two or three must be filled. */
export function templateAdvice({ program, item }: Chosen): string[] {
  const main = mainColumns(program);
  const sentences = [
    main.length > 0 && `Fill in ${listed(main, 'and')}.`,
    'Columns that you do not use may be blank or deleted.',
    program.kind === 'entry' && program.lines && 'Give each line a row. Rows with the same entry are one document.',
    `For what each column takes: greenbar describe ${item.id}`,
  ];
  return sentences.flatMap((sentence) => sentence || []);
}
