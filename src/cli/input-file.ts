import { createReadStream, createWriteStream } from 'node:fs';
import { mkdtemp, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { TextDecoder } from 'node:util';
import { textPieces } from '../files/read/decode.ts';
import { openText } from '../files/read/encoding.ts';
import { fileStart, sizeInWords } from '../files/read/file-start.ts';
import { limits } from '../values/limits.ts';
import { Refusal, refuse } from '../values/refusal.ts';
import { tell } from './common.ts';

type FilePath = (name: string) => string;

/** A file named on the command line, where `-` is standard input. */
async function openInput(name: string, filePath: FilePath): Promise<Readable> {
  if (name === '-') return process.stdin;
  const found = await stat(filePath(name)).catch(() => undefined);
  if (!found || found.isDirectory()) refuse('not-found', `There is no file ${name}.`);
  return createReadStream(filePath(name));
}

const isRegular = async (name: string, filePath: FilePath): Promise<boolean | undefined> =>
  name !== '-' && (await stat(filePath(name)).catch(() => undefined))?.isFile();

async function* fileText(path: string): AsyncGenerator<string> {
  const file = await openText(path, await fileStart(path)).catch((error: unknown) => {
    if (!(error instanceof Refusal)) throw error;
    // The table reader also offers --encoding, which only import has.
    throw new Refusal({ ...error.problems[0], message: error.message.replace(/, or give --encoding.*/, '.') });
  });
  for (const { row } of file.warnings) tell(`Warning: line ${row} is not UTF-8, so the file is read as Windows-1252.`);
  yield* textPieces(file);
}

/** A pipe cannot be read ahead, so it is UTF-8 unless its first bytes mark it as UTF-16. */
async function* pipedText(input: Readable): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  for await (const bytes of input as AsyncIterable<Buffer>) {
    decoder ??= new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8');
    yield decoder.decode(bytes, { stream: true });
  }
  yield decoder?.decode() ?? '';
}

/** Stops just past the limit on a file, for which the reader then refuses it. */
async function* withinLimit(input: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let size = 0;
  for await (const bytes of input) {
    yield bytes;
    size += bytes.length;
    if (size > limits.fileBytes) return;
  }
}

function checkInputSize(text: string): void {
  if (text.length <= limits.inputBytes) return;
  refuse('limit', `The input is longer than the limit of ${sizeInWords(limits.inputBytes)}. Split it, or use import.`);
}

/** Gives `work` a file that can be read more than once, copying standard input or a pipe to one first. */
export async function withRegularFile<T>(
  name: string,
  filePath: FilePath,
  work: (path: string) => Promise<T>,
): Promise<T> {
  if (await isRegular(name, filePath)) return work(filePath(name));
  const input = await openInput(name, filePath);
  const folder = await mkdtemp(join(tmpdir(), 'greenbar-'));
  try {
    await pipeline(input, withinLimit, createWriteStream(join(folder, 'input'))).catch((error: Error) =>
      refuse(
        'unwritable',
        `The input cannot be copied to ${tmpdir()} (${error.message}). Free some space, or name a file.`,
      ),
    );
    return await work(join(folder, 'input'));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** A short text file, in whatever encoding it was saved. */
export const readInput = (name: string, filePath: FilePath): Promise<string> =>
  withRegularFile(name, filePath, async (path) => {
    let text = '';
    for await (const piece of fileText(path)) {
      text += piece;
      checkInputSize(text);
    }
    return text.replace(/\r\n?/g, '\n').replace(/\n$/, '');
  });

/** A script's lines, each as soon as it has arrived. Of one that is too long, only enough is kept for it to be refused. */
export async function* scriptLines(name: string, filePath: FilePath): AsyncGenerator<string> {
  let rest = '';
  const pieces = (await isRegular(name, filePath))
    ? fileText(filePath(name))
    : pipedText(await openInput(name, filePath));
  for await (const piece of pieces) {
    const lines = piece.split(/[\r\n]/);
    lines[0] = rest.length > limits.inputBytes ? rest : rest + lines[0];
    rest = lines.pop() ?? '';
    yield* lines;
  }
  yield rest;
}

/** JSON.parse takes any depth, at a cost in memory of a hundred times the text. */
function checkNesting(text: string): void {
  if (text.split(/[[{]/, limits.nesting + 2).length <= limits.nesting + 1) return;
  let depth = 0;
  let quoted = false;
  for (let at = 0; at < text.length; at++) {
    const char = text[at];
    if (char === '\\') at++;
    else if (char === '"') quoted = !quoted;
    else if (!quoted && (char === '[' || char === '{')) depth++;
    else if (!quoted && (char === ']' || char === '}')) depth--;
    if (depth > limits.nesting) refuse('limit', `The JSON is nested deeper than the limit of ${limits.nesting}.`);
  }
}

export function parseJson(text: string): unknown {
  checkInputSize(text);
  checkNesting(text);
  try {
    return JSON.parse(text);
  } catch (error) {
    return refuse('invalid', `This is not JSON: ${error instanceof Error ? error.message : error}.`);
  }
}
