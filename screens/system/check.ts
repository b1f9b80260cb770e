import { type ChainHead, chainHeads, checkHeads, headText, parseHead } from '../../src/books/system/chain-heads.ts';
import { verifyBooks } from '../../src/books/system/verify.ts';
import { type FieldType, listing, listOf, report } from '../../src/dsl/index.ts';

const chainHead: FieldType<ChainHead> = {
  type: 'text',
  kind: 'text',
  width: 60,
  hint: 'A chain head, as an earlier check printed it.',
  parse: parseHead,
  text: headText,
};

export default report({
  help: 'Tests that entries balance, that control accounts equal their subledgers, and that nothing posted has been altered. It changes nothing.',
  fields: {
    heads: listOf(chainHead, {
      optional: true,
      rare: true,
      help: 'Chain heads kept from an earlier check. They show whether history has been rewritten or cut short since.',
    }),
  },
  async list(context, { heads: kept }) {
    let failures = 0;
    const heads = (await chainHeads(context)).map(headText);
    async function* rows() {
      yield* verifyBooks(context);
      yield* checkHeads(context, kept ?? []);
    }
    return listing({
      columns: {
        company: { kind: 'code', label: 'Co' },
        check: 'text',
        status: 'code',
        subject: 'text',
        expected: { kind: 'code', spare: true },
        found: { kind: 'code', spare: true },
      },
      rows: rows(),
      unlogged: true,
      fails: ({ status }) => status === 'failed' && ++failures > 0,
      closing: () => [
        { caption: 'heading', label: 'Chain heads. Keep a copy away from these books.' },
        ...heads.map((label) => ({ caption: 'note', label }) as const),
        { caption: 'heading', label: failures > 0 ? `Differences found: ${failures}.` : 'No differences.' },
      ],
      totals: () => ({ failures, heads }),
    });
  },
});
