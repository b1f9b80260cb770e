import { getDocument } from '../../src/books/inventory/documents.ts';
import { choice, code, inquiry } from '../../src/dsl/index.ts';
import { refuse } from '../../src/values/refusal.ts';
import { documentListing } from './document-listing.ts';

const REVERSED_IN: Record<string, string | undefined> = {
  receipt: 'in.receipt-reverse',
  adjustment: 'in.adjust-reverse',
  transfer: 'in.transfer-reverse',
  tag: 'in.defect-reverse',
  count: 'in.count-reverse',
};

export default inquiry({
  help: 'Shows an inventory document with its movements, its reversal and the corrections that it caused.',
  fields: {
    kind: choice(['receipt', 'adjustment', 'transfer', 'tag', 'revaluation', 'count', 'production'], {
      help: 'The kind of document. F7 lists them.',
    }),
    number: code(),
  },
  commands: [
    {
      usage: 'E',
      help: 'Its ledger entry.',
      async run({ values: { kind, number } }, context) {
        const { entry } = await getDocument(context, kind, number);
        return entry
          ? { open: { program: 'gl.entry', input: { number: entry } } }
          : { message: 'It moved no money between accounts.' };
      },
    },
    {
      usage: 'R',
      help: 'Reverses it.',
      run: ({ values: { kind, number } }) => ({
        open: {
          program: REVERSED_IN[kind] ?? refuse('invalid', `A ${kind} is undone by posting its opposite.`),
          input: { number },
        },
      }),
    },
  ],
  list: async (context, { kind, number }) =>
    documentListing(context, await getDocument(context, kind, number), 'E ENTRY, R REVERSE'),
});
