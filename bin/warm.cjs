// Run by the build: takes the usual paths once, and keeps V8's compiled form of the functions that they called.
const { writeFileSync } = require('node:fs');
const { PassThrough } = require('node:stream');
const { serialize } = require('node:v8');

const [use, pack, database, made] = process.argv.slice(2);
const { main, scripts } = require('./greenbar.cjs').load(use, pack);

async function run(...words) {
  const status = await main([...words, '--db', database, '--as', 'ADMIN', '--co', '01']);
  if (status !== 0) throw new Error(`greenbar ${words.join(' ')} ended with status ${status}`);
}

/** The first menu and F9, and no more: every function in a cache is paid for at every start. */
async function screen() {
  const keys = Object.assign(new PassThrough(), { isTTY: true, setRawMode() {} });
  Object.defineProperty(process, 'stdin', { value: keys });
  process.stdout.isTTY = true;
  keys.write('\x1b[20~');
  await run();
}

async function commands() {
  await run('init', '--name', 'Build');
  await run('keys', '6.1.1', '<Enter>');
  await run(
    'run',
    'gl.journal',
    '--description',
    'Build',
    '--line',
    'account=1000,debit=1',
    '--line',
    'account=3000,credit=1',
  );
  await run('run', 'gl.trial-balance');
}

async function remote() {
  await screen();
  await run('keys', '6.1.1', '<Enter>');
}

const USES = { screen, commands, remote };
USES[use]().then(() => writeFileSync(made, serialize(scripts.map((script) => script.createCachedData()))));
