import { spawnSync } from 'node:child_process';
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SAMPLE_DAY } from '../../release/released-books.ts';
import { commandLine } from '../../src/cli/commands.ts';
import { LAUNCHER } from '../support/command.ts';
import { needsCommand, sqliteOnly } from '../support/needs.ts';
import { onPostgres, scratchFolder, scratchSchema } from '../support/places.ts';
import { copyOfBooks } from '../support/templates.ts';
import { type Block, PAGES, ROOT } from './pages.ts';

const isRun = ({ language, marks }: Block) => language === 'keys' || (language === 'sh' && !marks['not-run']);
const squeezed = (text: string) => text.replace(/\s+/g, ' ').trim();
const macroOf = (keys: string) =>
  keys
    .replace(/ {2,}#.*/g, '')
    .replace(/⏎ */g, '<Enter>')
    .replace(/> +/g, '>');

/** A folder with `greenbar` on its path, and nothing of the real user's within reach. */
function newShell(books?: string) {
  const [folder, home] = [scratchFolder(), scratchFolder()];
  symlinkSync(LAUNCHER, join(home, 'greenbar'));
  const env = { PATH: `${home}:${process.env.PATH}`, HOME: home, GREENBAR_TODAY: SAMPLE_DAY, GREENBAR_DB: books };
  function run(script: string, input = '') {
    return spawnSync('bash', ['-e', '-o', 'pipefail', '-c', script], { cwd: folder, env, input, encoding: 'utf8' });
  }
  return { folder, run };
}

const demo = () => copyOfBooks({ today: SAMPLE_DAY, demo: true });
const noBooks = async () => (onPostgres ? scratchSchema() : undefined);

test.for(PAGES.filter(({ blocks }) => blocks.some(isRun)).map(({ path, blocks }) => [path, blocks] as const))(
  'the examples in %s work as they are shown',
  { timeout: 600_000 },
  async ([, blocks], context) => {
    if (blocks.some((block) => isRun(block) && block.text.includes('GREENBAR_DB=')))
      sqliteOnly(context, 'the page names a SQLite file');
    for (const { marks } of blocks) if (marks.needs) needsCommand(context, marks.needs);
    const { folder, run } = newShell(await (blocks.some(({ marks }) => marks.books === 'none') ? noBooks() : demo()));
    let printed = '';
    for (const block of blocks) {
      const { language, marks, text, place } = block;
      if (marks.file) writeFileSync(join(folder, marks.file), text);
      if ('shows' in marks) {
        for (const line of text.trim().split('\n'))
          expect(squeezed(printed), `${place}\n${printed}`).toContain(squeezed(line));
      }
      if (!isRun(block)) continue;
      const { status, stdout, stderr } = language === 'keys' ? run('greenbar keys --file -', macroOf(text)) : run(text);
      printed = stdout + stderr;
      expect(status, `${place}\n${printed}`).toBe(0);
      // Waiting for bash holds up the runner's own messages.
      await new Promise(setImmediate);
    }
  },
);

const ALL_BLOCKS = PAGES.flatMap(({ blocks }) => blocks);

test('a command that cannot be run here is sound shell, with flags that Greenbar has', async () => {
  const unrun = ALL_BLOCKS.filter(({ marks }) => marks['not-run']);
  expect(unrun).not.toEqual([]);
  for (const { text, place } of unrun) {
    expect(spawnSync('bash', ['-n'], { input: text, encoding: 'utf8' }).stderr, place).toBe('');
    for (const [, line] of text.matchAll(/^greenbar ([^#|\n]*)/gm)) {
      const words = line.trim().split(/\s+/);
      const top = await commandLine(words, () => undefined);
      const command = words[0].startsWith('-') ? top : top.commands.find((known) => known.name() === words[0]);
      const flags = words.filter((word) => word.startsWith('--'));
      expect(
        command?.options.map(({ long }) => long),
        `${place} ${line}`,
      ).toEqual(expect.arrayContaining(flags));
    }
  }
});

test('no command escapes by standing in an indented block, or in one of another language', () => {
  const command = /^\s*(greenbar|npm|npx|node) /m;
  const unmarked = ALL_BLOCKS.filter(({ language, text }) => !language || (language !== 'sh' && command.test(text)));
  expect(unmarked.map(({ place }) => place)).toEqual([]);
  expect(
    PAGES.filter(({ prose }) => /\n\n {4,}(greenbar|npm|npx|node|\w+=)/.test(prose)).map(({ path }) => path),
  ).toEqual([]);
});

test('code that is quoted is in its file', () => {
  const quoted = ALL_BLOCKS.filter(({ marks }) => marks.from);
  expect(quoted).not.toEqual([]);
  for (const { marks, text, place } of quoted) {
    expect(squeezed(readFileSync(join(ROOT, marks.from ?? ''), 'utf8')), place).toContain(squeezed(text));
  }
});
