#!/usr/bin/env node
// Runs the built program. A chunk is read when it is first imported, with the compiled form that the build kept of it.
const { existsSync, openSync, readSync } = require('node:fs');
const { Script } = require('node:vm');

const PACK = `${__dirname}/../dist/greenbar.pack`;

/** Slow to load and not needed for the first paint, so they are loaded when first called. Import only functions of them. */
const LATER = /^(node:)?(child_process|crypto|(fs|stream|timers)\/promises)$/;

function loadedLater(name, key) {
  let real;
  return (...given) => {
    real ??= require(name)[key];
    return real(...given);
  };
}

function requireInChunk(name) {
  // Asking Node for it would read every lazy property that it has.
  if (name === 'node:process') return process;
  return LATER.test(name) ? new Proxy({}, { get: (_, key) => loadedLater(name, key) }) : require(name);
}

/** See `packed` in build.mjs for the form. The file stays open, so a process that outlives an upgrade keeps its version. */
function openPack(path) {
  const file = openSync(path);
  function bytes(start, length) {
    const buffer = Buffer.allocUnsafe(length);
    readSync(file, buffer, 0, length, start);
    return buffer;
  }
  const indexLength = bytes(0, 4).readUInt32LE();
  const index = JSON.parse(bytes(4, indexLength).toString('latin1'));
  function part(kind, chunk) {
    const [start, end] = index[kind]?.slice(chunk, chunk + 2) ?? [];
    return end > start ? bytes(4 + indexLength + start, end - start) : undefined;
  }
  return { id: index.id, names: index.names, part };
}

/**
 * A hundred screens share one machine, and each does little between keys. A heap for new objects that never grows, and
 * optimizing only what long work runs, take a third off the memory of each. V8 refuses code compiled under other flags.
 */
function keepSmall() {
  require('node:v8').setFlagsFromString('--semi-space-growth-factor=1 --interrupt-budget=8000000');
}

/** `use` names the compiled forms to prefer: `commands`, `screen`, or `remote` for a screen over SSH. Any works for anything. */
function load(use, path = PACK) {
  if (use === 'remote') keepSmall();
  const { names, part } = openPack(path);
  const [scripts, loaded] = [[], []];
  function chunk(number) {
    if (scripts[number]) return loaded[number];
    const cachedData = part(use, number) ?? (use === 'screen' ? part('commands', number) : undefined);
    const script = new Script(part('source', number).toString('latin1'), { filename: names[number], cachedData });
    loaded[number] = script.runInThisContext()(chunk, requireInChunk, __filename);
    scripts[number] = script;
    return loaded[number];
  }
  return { ...chunk(0), scripts };
}

if (require.main === module) {
  if (!existsSync(PACK)) {
    console.error('Greenbar is not built. Run: npm run build');
    process.exit(70);
  }
  const words = process.argv.slice(2);
  const isRemote = words[0] === 'remote';
  const first = isRemote ? process.env.SSH_ORIGINAL_COMMAND?.trim().split(' ')[0] : words[0];
  load(/^(?!demo$)[a-z][a-z-]*$/.test(first ?? '') ? 'commands' : isRemote ? 'remote' : 'screen')
    .main(words)
    .then((status) => {
      process.exitCode = status;
    });
} else module.exports = { PACK, openPack, load };
