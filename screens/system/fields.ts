import { checkNewPassword } from '../../src/books/system/passwords.ts';
import { printers } from '../../src/books/system/printers.ts';
import { ALL } from '../../src/books/system/rights.ts';
import { type Spooled, spoolEntry } from '../../src/books/system/spool.ts';
import {
  choice,
  code,
  type FieldMaker,
  type FieldType,
  fieldMaker,
  listOf,
  password,
  reference,
  text,
  textUpTo,
} from '../../src/dsl/index.ts';
import { parseState } from '../../src/values/check-digits.ts';
import { limits } from '../../src/values/limits.ts';
import { parseNumber } from '../../src/values/parse-number.ts';
import { refuse } from '../../src/values/refusal.ts';

/** A menu or a program, kept as its path. `ALL` is allowed only where `everything` says so. */
export const menuPlace = (everything = false): FieldType<string> => ({
  type: 'path',
  kind: 'code',
  width: 10,
  text: String,
  hint: `A menu path such as 5.1, or a program's path or id${everything ? ', or ALL' : ''}.`,
  parse(typed, context) {
    if (everything && typed.toUpperCase() === ALL) return ALL;
    return (
      context.findOnMenu(typed)?.path ??
      refuse('not-found', `There is no menu or program ${typed}. Type a path such as 6.1.`)
    );
  },
});

export const newPassword = (help: string) => password({ optional: true, help, check: checkNewPassword });

/** What operators may set for themselves. */
export const preferences = {
  printer: reference(printers, {
    optional: true,
    rare: true,
    help: "Where your reports print. Blank takes the company's.",
  }),
  key_map: choice(
    { standard: 'F7 finds, F8 cancels', as400: 'F4 finds, F12 cancels, F3 exits' },
    { default: 'standard', rare: true, help: 'What the function keys do: standard or as400.' },
  ),
  colors: choice(['green', 'amber', 'white', 'mono'], { default: 'green', rare: true }),
  pop_up: listOf(menuPlace(), {
    label: 'Pop-up menu',
    optional: true,
    rare: true,
    most: limits.popUpPrograms,
    help: 'The paths or ids of the programs that the pop-up key offers.',
  }),
};

export const address = {
  address: text({ optional: true }),
  address_2: text({ optional: true }),
  city: text({ optional: true }),
  state: text({ optional: true, width: 10 }),
  postal_code: textUpTo(20)({ optional: true, width: 10, aliases: ['ZIP', 'ZIP code'] }),
  country: code({ default: 'US', longest: 2, rare: true, help: "The country's two-letter code." }),
};

export const addressRules = {
  state: { check: (state: string, { country }: { country: string }) => country === 'US' && parseState(state) },
  postal_code: {
    check(zip: string, { country, state }: { country: string; state: string | null }): void {
      if (country === 'US' && state && /^(\d{3,4}|\d{7,8})$/.test(zip))
        refuse('invalid', 'A ZIP code is 5 or 9 digits. A spreadsheet may have dropped zeros at the front.');
    },
  },
};

export const spooled: FieldMaker<Spooled> = fieldMaker<Spooled>({
  type: 'reference',
  kind: 'code',
  width: 8,
  hint: 'The number of an entry in the spool.',
  parse: (typed, context) => spoolEntry(context, parseNumber(typed, 0, { arithmetic: false }).toNumber()),
  text: ({ number }) => String(number),
  beside: ({ title }) => title,
});
