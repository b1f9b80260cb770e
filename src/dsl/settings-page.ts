import type { Settings } from '../books/system/settings.ts';
import { fromColumns, toColumns } from './columns.ts';
import { fieldNumbers } from './describe.ts';
import type { Fields, ValuesOf } from './field.ts';
import type { Program, Rules } from './program.ts';

interface SettingsPage {
  settings: Settings<object>;
  fields: Fields;
  rules?: Program['rules'];
}

/** One module's part of the settings program. Each field is a column of its settings table. */
export const settingsPage = <
  Stored extends object,
  F extends Fields & { [Name in keyof F]: Name extends keyof Stored ? unknown : never },
>(page: {
  settings: Settings<Stored>;
  fields: F;
  rules?: NoInfer<Rules<ValuesOf<F>, ValuesOf<F>>>;
}): SettingsPage => page as unknown as SettingsPage;

/** Several modules add to the System page, so the order in which they are declared is not that of their numbers. */
function inNumberOrder(pages: readonly SettingsPage[]): Fields {
  const declared: Fields = Object.assign({}, ...pages.map(({ fields }) => fields));
  const numbers = fieldNumbers(declared);
  let page: string | undefined;
  const placed = Object.entries(declared).map(([name, field]) => {
    page = field.page ?? page;
    return [name, { ...field, page, number: numbers.get(name) }] as const;
  });
  return Object.fromEntries(placed.sort(([, a], [, b]) => (a.number ?? 0) - (b.number ?? 0)));
}

export function settingsProgram(help: string, pages: readonly SettingsPage[]): Program {
  return {
    kind: 'master',
    help,
    fields: inNumberOrder(pages),
    rules: Object.assign({}, ...pages.map(({ rules }) => rules)),
    kept: {
      noun: 'settings',
      key: [],
      all: () => [{}],
      async load(context) {
        const values = {};
        for (const { settings, fields } of pages)
          Object.assign(values, fromColumns(fields, await settings.read(context)));
        return values;
      },
    },
    async accept(context, values) {
      for (const { settings, fields } of pages) await settings.write(context, toColumns(fields, values));
      return undefined;
    },
  };
}
