import { isUtf8 } from 'node:buffer';
import { createReadStream } from 'node:fs';
import iconv from 'iconv-lite';
import { type Problem, refuse } from '../../values/refusal.ts';
import { findInText, type TextFile } from './decode.ts';
import { startsWith } from './file-start.ts';
import { quoted, refuseRow } from './source.ts';

/** UTF-32LE comes first because its mark begins with that of UTF-16LE. */
const MARKS = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
  ['efbbbf', 'utf-8'],
] as const;

const UNDECODED = /\ufffd/;
const UTF8_AS_1252 = /Ã[\u00a0-\u00bf]|â€/;
/** What other encodings look like when read as Windows-1252. */
export const GARBLED = new RegExp(
  [
    UNDECODED.source,
    '[a-z][‚ƒ†‡ˆ‰Š‹ŒŽŸ¤‘]|[a-z][„¢£¥¹³¿¡][a-z]', // DOS, Mac and Central European code pages
    '[\u00a1-\u00ff]{5}', // other alphabets
  ].join('|'),
);

/** Latin text in UTF-16 has a zero in every other byte. */
function unmarkedUtf16(start: Buffer): iconv.Encoding | undefined {
  const zeros = (parity: number): number => start.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) <= start.length / 10) return undefined;
  if (odd > even * 4) return 'utf-16le';
  return even > odd * 4 ? 'utf-16be' : undefined;
}

/** The encoding that a byte-order mark, the user or the pattern of bytes states, in that order. */
function statedEncoding(start: Buffer, named: string | undefined): iconv.Encoding | undefined {
  if (named !== undefined && (!iconv.encodingExists(named) || /^(base64|hex)$/i.test(named))) {
    refuse('invalid', `--encoding ${quoted(named)} is not known. Try utf-8, utf-16le, windows-1252 or cp850.`);
  }
  return MARKS.find(([mark]) => startsWith(start, Buffer.from(mark, 'hex')))?.[1] ?? named ?? unmarkedUtf16(start);
}

/** The first bytes as text, good enough to tell the format by. Refuses what is not text at all. */
export function startAsText(start: Buffer, named?: string): string {
  const text = iconv.decode(start, statedEncoding(start, named) ?? 'latin1');
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they are what marks a binary file
  const controls = text.match(/[\x00-\x08\x0e-\x19\x1c-\x1f]/g)?.length ?? 0;
  if (controls > 2 + text.length / 50 || text.startsWith('%PDF-')) {
    refuse('unreadable', 'The file is neither text nor an .xlsx workbook. Save the table as CSV or .xlsx.');
  }
  return text;
}

async function isAllUtf8(path: string): Promise<boolean> {
  let rest: Buffer = Buffer.alloc(0);
  for await (const bytes of createReadStream(path, { highWaterMark: 1 << 20 })) {
    const piece = Buffer.concat([rest, bytes]);
    // The last character may go on in the next piece. It has at most three bytes after its first, each 10xxxxxx.
    let end = piece.length - 1;
    while (end > 0 && end > piece.length - 4 && (piece[end] ?? 0) >> 6 === 2) end--;
    if (!isUtf8(piece.subarray(0, end))) return false;
    rest = piece.subarray(end);
  }
  return isUtf8(rest);
}

/** Settles the encoding over the whole file, so that a first accent on the last row is still read rightly. */
export async function openText(
  path: string,
  start: Buffer,
  named?: string,
): Promise<TextFile & { warnings: Problem[] }> {
  startAsText(start, named);
  const stated = statedEncoding(start, named);
  if (/^utf-?8$/i.test(stated ?? 'utf-8') && (await isAllUtf8(path))) return { path, encoding: 'utf-8', warnings: [] };

  // A file that is UTF-8 in part is faulted where it is not, rather than at its first good accent.
  const partlyUtf8 = !stated && (await findInText({ path, encoding: 'windows-1252' }, UTF8_AS_1252));
  const known = partlyUtf8 ? 'utf-8' : stated;
  const file: TextFile = { path, encoding: known ?? 'windows-1252' };
  const bad = await findInText(file, known ? UNDECODED : GARBLED);
  if (bad) {
    const fault = known ? `is not valid ${known}` : 'is not UTF-8, and looks garbled as Windows-1252';
    const fix = 'Save it as UTF-8, or give --encoding (cp850, macintosh, windows-1250 ...).';
    refuseRow(
      known ? 'unreadable' : 'ambiguous',
      bad.row,
      `The file ${fault}: row ${bad.row} has ${quoted(bad.word)}. ${fix}`,
    );
  }
  const sample = stated ? undefined : await findInText(file, /[^\p{ASCII}]/u);
  if (!sample) return { ...file, warnings: [] };
  const message = `Read as Windows-1252: row ${sample.row} has ${quoted(sample.word)}. If that is wrong, give --encoding.`;
  return { ...file, warnings: [{ code: 'encoding', row: sample.row, message }] };
}
