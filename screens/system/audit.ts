import { AUDIT_EVENTS, type AuditFilter, asPermitted, auditTrail, changesOf } from '../../src/books/system/audit.ts';
import type { Context } from '../../src/books/system/context.ts';
import { choice, code, date, inquiry, listing, text } from '../../src/dsl/index.ts';

async function* rows(context: Context, filter: AuditFilter) {
  for await (const stored of auditTrail(context, filter)) {
    const row = await asPermitted(context, stored);
    const changes = changesOf(row).map(([field, old, now]) => `${field}: ${old || 'blank'} to ${now || 'blank'}`);
    yield { ...row, detail: [row.detail, changes.join('; ')].filter(Boolean).join(' ') };
  }
}

export default inquiry({
  help: 'Lists what was done in this company and to shared records, newest first. Nobody can alter it.',
  fields: {
    from: date({ optional: true, help: 'The first day to list. Any of these fields may be left blank.' }),
    to: date({ optional: true, help: 'The last day to list.' }),
    operator: code({ optional: true, help: "Only this operator's doings." }),
    program: text({ optional: true, help: "A program's id or path." }),
    record: text({ optional: true, help: 'As the list shows it, such as account 1000.' }),
    event: choice(AUDIT_EVENTS, { optional: true, help: 'Only one kind, such as change, post, override or refusal.' }),
  },
  list: (context, { program, ...filter }) =>
    listing({
      columns: {
        time: 'time',
        operator: 'code',
        event: 'code',
        record: 'text',
        detail: 'text',

        program: { kind: 'code', dataOnly: true },
        company: { kind: 'code', dataOnly: true },
        terminal: { kind: 'text', dataOnly: true },
      },
      rows: rows(context, { ...filter, program: program && (context.findOnMenu(program)?.id ?? program) }),
      drill: ({ scope, number }) => ({ program: 'sys.audit-row', input: { number, shared: scope === '' } }),
    }),
});
