import { spooledSheet } from '../../src/books/system/spool.ts';
import { process, textUpTo } from '../../src/dsl/index.ts';
import { spooled } from './fields.ts';

export default process({
  help: 'Writes a spool entry to a file.',
  fields: {
    entry: spooled(),
    file: textUpTo(500)({ help: 'Its ending gives the format: .csv, .xlsx, .pdf, or else text.' }),
  },
  rules: { file: { default: ({ entry }) => `${entry.program}-${entry.number}.pdf` } },
  preview: (context, { entry, file }) => `${entry.title} goes to ${context.filePath(file)}.`,
  run: async (context, { entry, file }) => ({
    message: `${entry.title} written to ${file}.`,
    result: { entry: entry.number, file },
    files: [{ name: file, content: spooledSheet(context, entry) }],
    onlyDelivers: true,
    record: `spool ${entry.number}`,
    event: 'print',
  }),
});
