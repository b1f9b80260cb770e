import { auditRow, changesOf } from '../../src/books/system/audit.ts';
import { flag, inquiry, listing, whole } from '../../src/dsl/index.ts';
import { formatTime } from '../../src/values/date.ts';

export default inquiry({
  help: 'Shows one row of the audit trail, with each value before and after.',
  fields: { number: whole(), shared: flag({ help: 'Y for the trail of the records that companies share.' }) },
  async list(context, { number, shared }) {
    const row = await auditRow(context, number, shared);
    const rows = changesOf(row).map(([field, old, now]) => ({ field, old, new: now }));
    return listing({
      heading: [
        `${formatTime(row.time, context.dateOrder)}  ${row.operator} at ${row.terminal}, in ${row.program}, company ${row.company}`,
        `${row.event} ${row.record}`,
        row.detail,
      ],
      columns: rows.length > 0 || !context.interactive ? { field: 'code', old: 'text', new: 'text' } : {},
      rows,
    });
  },
});
