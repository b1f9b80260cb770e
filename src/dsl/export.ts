import type { Context } from '../books/system/context.ts';
import { hidesCost } from '../books/system/costs.ts';
import { masked } from '../values/check-digits.ts';
import { refuse } from '../values/refusal.ts';
import { labelOf, textsOf } from './field.ts';
import { flatColumns } from './flat.ts';
import { type ListedLine, type Listing, sentences } from './listing.ts';
import type { Program } from './program.ts';
import { cellFor, namedRecord } from './record.ts';

/** How many of the header's and of the line's columns a printed listing has room for. */
const PRINTED = { header: 7, beforeLines: 3, line: 4 };

/** Every record of a master. As data it is what `import` takes back; on paper it shows the leading columns. */
export function masterListing(context: Context, program: Program, onPaper: boolean): Listing {
  const { kept } = program;
  if (!kept?.all) refuse('usage', `${context.program.id} keeps no file to export. Name a master, or run a report.`);
  const all = kept.all;
  const flat = flatColumns(program).filter(({ name, field }) => !field.secret && !hidesCost(context, name, field));
  const leading = (inLine: boolean, count: number) => flat.filter((column) => column.inLine === inLine).slice(0, count);
  const printed = [
    ...leading(false, program.lines ? PRINTED.beforeLines : PRINTED.header),
    ...leading(true, PRINTED.line),
  ];

  async function* lines(): AsyncGenerator<ListedLine> {
    for await (const keys of await all(context)) {
      const loaded = (await namedRecord(context, program, textsOf(program.fields, keys)))?.loaded;
      if (!loaded) continue;
      for (const line of loaded.lines?.length ? loaded.lines : [{}]) {
        const cells = flat.map(({ name, field, inLine }) => {
          const text = (inLine ? line : loaded.fields)[name];
          return cellFor(field, onPaper && field.masked && text ? masked(text) : text);
        });
        yield { cells };
      }
    }
  }

  const columns = flat.map((flatColumn) => {
    const { column, name, field } = flatColumn;
    const dataOnly = !printed.includes(flatColumn) && name !== 'active';
    const spare = field.rare && name !== 'active';
    return { name: column, label: onPaper ? labelOf(name, field) : column, kind: field.kind, dataOnly, spare };
  });
  return { ...sentences(), columns, lines: lines() };
}
