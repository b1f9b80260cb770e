// Installs the dependencies if they are missing or out of date, then bundles Greenbar into dist/.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { BESIDE, quickStart } from './quick-start.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const read = (path) => JSON.parse(readFileSync(join(root, path), 'utf8'));
const { dependencies, devDependencies } = read('package.json');

/** Native, reading files of their own, or heavy and seldom needed. */
const EXTERNAL = ['node-pty', 'ssh2', 'pg', 'pdfkit', 'write-excel-file', 'iconv-lite', 'yauzl', 'saxes'];

function install() {
  const isInstalled = ([name, version]) =>
    existsSync(join(root, 'node_modules', name)) && read(`node_modules/${name}/package.json`).version === version;
  if (Object.entries({ ...dependencies, ...devDependencies }).every(isInstalled)) return;
  console.error('Installing dependencies. The first time, this compiles SQLite and takes a few minutes.');
  execFileSync('npm', ['install', '--global=false', '--include=dev', '--no-audit', '--no-fund', '--prefix', root], {
    stdio: ['ignore', 2, 2],
  });
}

/** Node 20 takes twenty times as long to add a key to an object that began as a spread, unless that was of nothing. */
const withQuickSpreads = (code) => code.replace(/\{\s*\.\.\.(?=[\w$(])(?![\w$.]+\s*\})/g, '{...null,...');

async function bundle() {
  const { build } = await import('esbuild');
  for (const name of BESIDE) {
    const stdin = { contents: `module.exports = require('${name}').default;`, resolveDir: root };
    await build({ stdin, bundle: true, platform: 'node', outfile: join(root, 'dist', `${name}.cjs`) });
  }
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: ['src/cli/main.ts'],
    ...{ bundle: true, write: false, platform: 'node', target: 'node20', format: 'cjs', logLevel: 'error' },
    ...{ minifyWhitespace: true, minifySyntax: true, lineLimit: 200, legalComments: 'none' },
    external: EXTERNAL,
    plugins: [quickStart],
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': '__filename' },
    banner: { js: '(function (module, exports, require, __filename) {' },
    footer: { js: '})' },
  });
  // The launcher reads it as ASCII, and esbuild leaves other characters in regular expressions.
  const code = withQuickSpreads(outputFiles[0].text).replace(
    /[^\0-\x7f]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  const id = createHash('sha256').update(process.version).update(code).digest('hex').slice(0, 16);
  const target = join(root, 'dist', 'greenbar.cjs');
  if (existsSync(`${target}.${id}.screen.cache`) && existsSync(target)) return false;
  mkdirSync(join(root, 'dist'), { recursive: true });
  for (const name of readdirSync(join(root, 'dist')))
    if (name.endsWith('.cache')) rmSync(join(root, 'dist', name), { force: true });
  writeFileSync(`${target}.${process.pid}`, `// ${id}\n${code}`);
  renameSync(`${target}.${process.pid}`, target);
  return true;
}

/** Makes the code caches, each in a process of its own. The screen's opens the books that the other's creates. */
function warm() {
  const folder = mkdtempSync(join(tmpdir(), 'greenbar-build-'));
  try {
    for (const use of ['commands', 'screen']) {
      const words = [join(root, 'bin', 'warm.cjs'), use, join(folder, 'books.db')];
      execFileSync(process.execPath, words, { stdio: ['ignore', 'ignore', 2] });
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

install();
if (await bundle()) warm();
