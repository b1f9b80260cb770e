import { companies } from '../../src/books/system/companies.ts';
import {
  assignmentsOf,
  checkAnotherAdministrator,
  checkLoginFree,
  checkMayKeep,
  checkOperatorRemovable,
  checkSalesperson,
  operators,
  parseAssignment,
  parseSshKeys,
  saveAssignments,
} from '../../src/books/system/operators.ts';
import { setPassword } from '../../src/books/system/passwords.ts';
import { roles } from '../../src/books/system/roles.ts';
import {
  active,
  checked,
  code,
  field,
  listOf,
  master,
  money,
  offerFrom,
  reference,
  text,
} from '../../src/dsl/index.ts';
import { menuPlace, newPassword, preferences } from './fields.ts';

const { printer, ...looks } = preferences;

export default master({
  help: 'Keeps the operators, with their roles and ways of signing on.',
  file: operators,
  fields: {
    operator: code(),
    name: text(),
    roles: listOf<string, true>(
      {
        ...code(),
        parse: (typed, context) => parseAssignment(context, typed),
        offer: offerFrom(roles),
        hint: 'A role, such as PAYABLES, or 01:PAYABLES for one company.',
      },
      { optional: true },
    ),
    password: newPassword('10 or more characters. Blank leaves it as it is.'),
    active: active(),
    company: reference(companies, { optional: true, rare: true, help: 'The company that opens at sign-on.' }),
    start_menu: field(menuPlace(), {
      optional: true,
      rare: true,
      help: 'The menu or program that opens at sign-on, such as 5.1.',
    }),
    printer,
    login: text({
      label: 'Unix login',
      optional: true,
      rare: true,
      help: 'A local run by this login acts as this operator.',
    }),
    ssh_key: checked(
      40,
      'Public keys, parted by semicolons.',
      parseSshKeys,
    )({ label: 'SSH key', optional: true, rare: true }),
    ...looks,
    salesperson: code({
      optional: true,
      rare: true,
      help: "Shows only this salesperson's customers and the house accounts.",
      check: (salesperson, context) => checkSalesperson(context, salesperson),
    }),
    write_off_limit: money({
      label: 'Write-off limit',
      optional: true,
      rare: true,
      min: 0,
      help: "Blank takes the company's limit.",
    }),
  },
  apart: ['roles', 'password'],
  rules: { login: { check: (login, { operator }, context) => checkLoginFree(context, operator, login) } },
  check: (context, { operator, roles }) => checkMayKeep(context, operator, roles ?? []),
  load: async (context, { operator }) => ({ roles: await assignmentsOf(context, operator) }),
  async saved(context, { operator, active }, _, input) {
    await saveAssignments(context, operator, input.roles ?? []);
    if (!active || !input.roles?.includes('ALL:ADMIN'))
      await checkAnotherAdministrator(context, operator, active ? 'roles' : 'active');
    if (input.password) await setPassword(context, operator, input.password);
  },
  removing: (context, { operator }) => checkOperatorRemovable(context, operator),
});
