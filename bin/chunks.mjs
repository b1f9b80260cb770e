// Bundles the source into chunks, each a function that the launcher calls when the chunk is first imported.
import { basename } from 'node:path';
import { build, transform } from 'esbuild';
import { quickStart } from './quick-start.mjs';

/** Native, reading files of their own, or heavy and seldom needed. */
const EXTERNAL = ['node-pty', 'ssh2', 'pg', 'pdfkit', 'write-excel-file', 'iconv-lite', 'yauzl', 'saxes'];

const MAIN = 'src/cli/main.ts';

const minified = async (code) =>
  (await transform(code, { minifyWhitespace: true, minifySyntax: true, lineLimit: 200 })).code;

/** Node 20 takes twenty times as long to add a key to an object that began as a spread, unless that was of nothing. */
async function withQuickSpreads(code, name) {
  const quick = code.replace(/\{\s*\.\.\.(?=[\w$(])(?![\w$.]+\s*\})/g, '{...null,...');
  // Minifying takes such a spread out again, but not from a string.
  if (quick !== code && (await minified(quick)) !== (await minified(code)))
    throw new Error(
      `Text in or before ${name} holds "{..." and a name, which the build would change. Write it another way.`,
    );
  return quick;
}

/** The launcher reads ASCII, and esbuild leaves other characters in regular expressions. */
const asAscii = (code) =>
  code.replace(/[^\0-\x7f]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);

/**
 * esbuild splits only ES modules, which V8 cannot load from a code cache in Node 20. An import becomes a copy of the
 * value, which is sound because no module exports a `let` and `npm run check` forbids cycles.
 */
function asFunction(code, numbers) {
  const from = (path) => (numbers.has(path) ? `$chunk(${numbers.get(path)})` : `require("${path}")`);
  const whole = (path) => (numbers.has(path) ? from(path) : `(($) => ({ default: $, ...$ }))(${from(path)})`);
  const swapped = (names) => names.replace(/([\w$]+) as ([\w$]+)/g, '$2: $1');
  const body = code
    .replace(/^import "(.+)";$/gm, (_, path) => `${from(path)};`)
    .replace(/^import ([\w$]+) from "(.+)";$/gm, (_, name, path) => `const ${name} = ${from(path)};`)
    .replace(
      /^import (\{[^}]*\}) from "(.+)";$/gm,
      (_, names, path) => `const ${names.replaceAll(' as ', ': ')} = ${from(path)};`,
    )
    .replace(/\bimport\("(.+?)"\)/g, (_, path) => `Promise.resolve().then(() => ${whole(path)})`)
    .replace(
      /^export (default [\w$()]+|\{[^}]*\});$/m,
      (_, names) => `return ${swapped(names.replace(/^default (.*)/, '{ default: $1 }'))};`,
    );
  return `(function ($chunk, require, __filename) {"use strict";\n${body}})`;
}

/** The name and code of each chunk. The first is the command line. */
export async function chunksOf(root) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: [MAIN],
    ...{ bundle: true, splitting: true, format: 'esm', outdir: 'dist', write: false, metafile: true },
    ...{ platform: 'node', target: 'node20', logLevel: 'error', legalComments: 'none' },
    external: EXTERNAL,
    plugins: [quickStart],
    define: { 'import.meta.url': '__filename' },
  });
  const isMain = ({ entryPoint }) => entryPoint === MAIN;
  const outputs = outputFiles
    .map(({ path, text }) => ({ file: `./${basename(path)}`, text, ...metafile.outputs[`dist/${basename(path)}`] }))
    .sort((a, b) => isMain(b) - isMain(a));
  const numbers = new Map(outputs.map(({ file }, number) => [file, number]));
  async function chunkOf({ text, entryPoint, inputs }) {
    // A stack trace shows the name: that of the chunk's last source file.
    const name = entryPoint ?? Object.keys(inputs).at(-1) ?? '';
    const code = await withQuickSpreads(await minified(`return ${asFunction(text, numbers)}`), name);
    return { name, code: asAscii(code.replace(/^return\s*(.*);\s*$/s, '($1)')) };
  }
  return Promise.all(outputs.map(chunkOf));
}
