import { createReadStream } from 'node:fs';
import iconv from 'iconv-lite';
import { limits } from '../../values/limits.ts';
import { sizeInWords } from './file-start.ts';
import { refuseRow } from './source.ts';

export interface TextFile {
  path: string;
  encoding: iconv.Encoding;
}

/** DOS programs end a file with Ctrl-Z. */
const END_MARK = '\x1a';

/** The file's text in pieces, without a byte-order mark. */
export async function* textPieces({ path, encoding }: TextFile): AsyncGenerator<string> {
  const decoder = iconv.getDecoder(encoding);
  let last = '';
  for await (const bytes of createReadStream(path)) {
    if (last) yield last;
    last = decoder.write(bytes);
  }
  last += decoder.end() ?? '';
  yield last.endsWith(END_MARK) ? last.slice(0, -1) : last;
}

export function refuseLongRow(row: number, advice = 'Check that the file is a table.'): never {
  refuseRow('limit', row, `Row ${row} is longer than the limit of ${sizeInWords(limits.rowBytes)}. ${advice}`);
}

/** The file's lines in batches, whether they end in CR, LF or both. */
export async function* lineBatches(file: TextFile): AsyncGenerator<string[]> {
  let rest = '';
  let count = 0;
  let afterReturn = false;
  for await (const piece of textPieces(file)) {
    const text: string = afterReturn && piece.startsWith('\n') ? piece.slice(1) : piece;
    const lines = text.split(text.includes('\r') ? /\r\n?|\n/ : '\n');
    afterReturn = piece.endsWith('\r');
    // A piece is far smaller than the limit, so only the line that runs on from earlier ones can pass it.
    lines[0] = rest + lines[0];
    if (Buffer.byteLength(lines[0]) > limits.rowBytes) refuseLongRow(count + 1);
    rest = lines.pop() ?? '';
    count += lines.length;
    yield lines;
  }
  if (rest) yield [rest];
}

/** The first line that matches, with the word in which it does. */
export async function findInText(file: TextFile, pattern: RegExp): Promise<{ row: number; word: string } | undefined> {
  let row = 0;
  for await (const lines of lineBatches(file)) {
    for (const line of lines) {
      row += 1;
      const at = line.search(pattern);
      if (at < 0) continue;
      const before = /[^\s,;|"]*$/.exec(line.slice(Math.max(0, at - 20), at))?.[0] ?? '';
      return { row, word: before + (/^.[^\s,;|"]*/s.exec(line.slice(at, at + 20))?.[0] ?? '') };
    }
  }
  return undefined;
}
