#!/usr/bin/env node
// Runs the bundle with V8's compiled form of it, which the build keeps beside it. That halves the time to first paint.
const { existsSync, readFileSync } = require('node:fs');
const { createRequire } = require('node:module');
const { join } = require('node:path');
const { Script } = require('node:vm');

const bundle = join(__dirname, '..', 'dist', 'greenbar.cjs');

const requireBeside = createRequire(bundle);

/** Slow to load and not needed for the first paint, so they are loaded when first used. Import them by name, not whole. */
const LATER = /^(node:)?(child_process|crypto|fs\/promises|stream\/promises)$/;
const loadedLater = (name) => new Proxy({}, { get: (known, key) => (known[key] ??= requireBeside(name)[key]) });
const requireInBundle = Object.assign(
  (name) => (LATER.test(name) ? loadedLater(name) : requireBeside(name)),
  requireBeside,
);

/** `use` names the cache: `screen` holds only what the first menu needs. Any command works with either. */
function load(use) {
  if (!existsSync(bundle)) {
    console.error('Greenbar is not built. Run: npm run build');
    process.exit(70);
  }
  const source = readFileSync(bundle, 'latin1');
  // V8 checks only the length of the source, so the cache is named for the build that it was made from.
  const cache = `${bundle}.${source.slice(3, 19)}.${use}.cache`;
  const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
  const script = new Script(source, { filename: bundle, cachedData });
  const built = { exports: {} };
  script.runInThisContext()(built, built.exports, requireInBundle, bundle);
  return { main: built.exports.main, script, cache };
}

if (require.main === module) {
  const words = process.argv.slice(2);
  const first = words[0] === 'remote' ? process.env.SSH_ORIGINAL_COMMAND?.split(' ')[0] : words[0];
  load(/^(?!demo$)[a-z][a-z-]*$/.test(first ?? '') ? 'commands' : 'screen')
    .main(words)
    .then((status) => {
      process.exitCode = status;
    });
} else module.exports = { load };
