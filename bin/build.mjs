// Installs the dependencies if they are missing or out of date, then bundles Greenbar into dist/.
import { execFileSync } from 'node:child_process';
import { hash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { deserialize } from 'node:v8';
import { openPack, PACK } from './greenbar.cjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const read = (path) => JSON.parse(readFileSync(join(root, path), 'utf8'));
const { dependencies, devDependencies } = read('package.json');

function install() {
  const isInstalled = ([name, version]) =>
    existsSync(join(root, 'node_modules', name)) && read(`node_modules/${name}/package.json`).version === version;
  if (Object.entries({ ...dependencies, ...devDependencies }).every(isInstalled)) return;
  console.error('Installing dependencies. The first time, this compiles SQLite and takes a few minutes.');
  execFileSync('npm', ['install', '--global=false', '--include=dev', '--no-audit', '--no-fund', '--prefix', root], {
    stdio: ['ignore', 2, 2],
  });
}

/**
 * The length of an index in four bytes, the index as JSON, and then the parts. The index has the chunks' names and, for
 * each kind of part, where each chunk's begins and the last one's ends.
 */
function packed(id, chunks, caches = {}) {
  const index = { id, names: chunks.map(({ name }) => name) };
  const kinds = { source: chunks.map(({ code }) => Buffer.from(code)), ...caches };
  let end = 0;
  for (const [kind, parts] of Object.entries(kinds)) index[kind] = [end, ...parts.map(({ length }) => (end += length))];
  const text = Buffer.from(JSON.stringify(index));
  const length = Buffer.alloc(4);
  length.writeUInt32LE(text.length);
  return Buffer.concat([length, text, ...Object.values(kinds).flat()]);
}

/** Makes the code caches, each kind in a process of its own. The first creates the books that the others open. */
function warmed(chunks) {
  const folder = mkdtempSync(join(tmpdir(), 'greenbar-build-'));
  const [pack, database, made] = ['pack', 'books.db', 'made'].map((name) => join(folder, name));
  function cachesFor(use) {
    const words = [join(root, 'bin', 'warm.cjs'), use, pack, database, made];
    execFileSync(process.execPath, words, { stdio: ['ignore', 'ignore', 2] });
    const caches = deserialize(readFileSync(made));
    return chunks.map((_, number) => caches[number] ?? Buffer.alloc(0));
  }
  try {
    writeFileSync(pack, packed('', chunks));
    return { commands: cachesFor('commands'), screen: cachesFor('screen'), remote: cachesFor('remote') };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

install();
const chunks = await (await import('./chunks.mjs')).chunksOf(root);
const tools = ['build.mjs', 'greenbar.cjs', 'warm.cjs'].map((name) => readFileSync(join(root, 'bin', name), 'utf8'));
const id = hash('sha256', JSON.stringify([process.version, tools, chunks]));
if (!existsSync(PACK) || openPack(PACK).id !== id) {
  mkdirSync(dirname(PACK), { recursive: true });
  writeFileSync(`${PACK}.${process.pid}`, packed(id, chunks, warmed(chunks)));
  renameSync(`${PACK}.${process.pid}`, PACK);
}
