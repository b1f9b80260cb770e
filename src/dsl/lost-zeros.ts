import type { Context } from '../books/system/context.ts';
import { blaming } from '../values/refusal.ts';
import type { Program, Texts } from './program.ts';
import { namedRecord } from './record.ts';

const BARE_DIGITS = /^[1-9]\d*$/;
const PADDED_DIGITS = /^0+(?=[1-9]\d*$)/;
const CAUSE = 'A spreadsheet may have dropped the zeros: format the column as text.';

/**
 * A spreadsheet saves `00123` as `123`, and the file shows no sign of it. Only the books can tell, so this asks before
 * a row adds a twin of a record on file, or takes the zeros off one of its fields.
 */
export function lostZerosCheck(context: Context, program: Program): (texts: Texts) => Promise<void> {
  const keys = program.kept?.key ?? [];
  /** A column that has shown a leading zero was saved as text. */
  const intact = new Set<string>();
  const paddedCodes = new Map<string, Map<string, string>>();

  async function codeOnFile(name: string, bare: string): Promise<string | undefined> {
    if (!paddedCodes.has(name)) {
      const codes = new Map<string, string>();
      for await (const { code } of (await program.fields[name]?.offer?.search(context, '0')) ?? []) {
        if (PADDED_DIGITS.test(code)) codes.set(code.replace(PADDED_DIGITS, ''), code);
      }
      paddedCodes.set(name, codes);
    }
    return paddedCodes.get(name)?.get(bare);
  }

  return async (texts) => {
    if (keys.length === 0) return;
    const bare: [name: string, text: string][] = [];
    for (const [name, text = ''] of Object.entries(texts)) {
      if (PADDED_DIGITS.test(text)) intact.add(name);
      else if (BARE_DIGITS.test(text) && !intact.has(name) && program.fields[name]?.places === undefined)
        bare.push([name, text]);
    }
    if (bare.length === 0) return;
    const loaded = (await namedRecord(context, program, texts))?.loaded;
    for (const [name, text] of bare) {
      const onFile = loaded?.fields[name] ?? (keys.includes(name) ? await codeOnFile(name, text) : undefined);
      if (onFile === text || onFile?.replace(PADDED_DIGITS, '') !== text) continue;
      const found = loaded
        ? 'This would take the leading zeros off what is on file.'
        : `${text} would be added beside ${onFile}.`;
      await blaming(name, () => context.confirm('lost-zeros', `${found} ${CAUSE}`));
    }
  };
}
