import { eachBin, findBin, removeBin, saveBin } from '../../src/books/inventory/bins.ts';
import { active, customMaster, text } from '../../src/dsl/index.ts';
import { binField, warehouseField } from './fields.ts';

export default customMaster({
  help: 'Keeps the places in each warehouse where goods are put.',
  fields: { warehouse: warehouseField(), bin: binField(), description: text({ optional: true }), active: active() },
  kept: {
    noun: 'bin',
    key: ['warehouse', 'bin'],
    load: async (context, { warehouse, bin }) => findBin(context, warehouse.warehouse, bin),
    all: eachBin,
    remove: (context, { warehouse, bin }) => removeBin(context, warehouse.warehouse, bin),
  },
  save: (context, { warehouse, bin, description, active }) =>
    saveBin(context, { warehouse: warehouse.warehouse, bin, description, active }),
});
