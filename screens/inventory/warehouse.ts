import { afterSavingWarehouse } from '../../src/books/inventory/change-item.ts';
import { operatorsAt, saveOperatorsAt, warehouses } from '../../src/books/inventory/files.ts';
import { departments } from '../../src/books/ledger/chart.ts';
import { taxCodes } from '../../src/books/ledger/tax-codes.ts';
import { operators } from '../../src/books/system/operators.ts';
import { printers } from '../../src/books/system/printers.ts';
import { active, code, description, listOf, master, reference, text, whole } from '../../src/dsl/index.ts';
import { rare } from '../receivables/fields.ts';
import { address, addressRules } from '../system/fields.ts';

export default master({
  help: 'Keeps the warehouses. A code and a name are enough.',
  file: warehouses,
  fields: {
    warehouse: code(),
    name: text(),
    ...address,
    department: reference(departments, { ...rare, help: 'Goes on its income and expense postings.' }),
    working_days: whole({ default: 5, min: 1, max: 7, rare: true, help: 'Working days a week.' }),
    tax_code: reference(taxCodes, { ...rare, help: 'The tax on goods that are picked up here.' }),
    pick_printer: reference(printers, { ...rare, help: 'Prints the pick tickets of what it ships.' }),
    invoice_printer: reference(printers, { ...rare, help: 'Prints the invoices and credit memos of what it sells.' }),
    invoice_message: description({ ...rare, help: 'Prints on the invoices for what it sells.' }),
    supplied_by: reference(warehouses, { ...rare, help: 'The warehouse that restocks this one.' }),
    operators: listOf(reference(operators), { ...rare, help: 'The operators whose documents start with it.' }),
    active: active(),
  },
  rules: addressRules,
  apart: ['operators'],
  load: async (context, { warehouse }) => ({ operators: (await operatorsAt(context, warehouse)).join(' ') }),
  async saved(context, saved, old, input) {
    await saveOperatorsAt(context, saved.warehouse, input.operators?.map(({ operator }) => operator) ?? []);
    await afterSavingWarehouse(context, saved, old);
  },
});
