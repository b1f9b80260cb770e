import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { catalog } from '../../src/app/catalog.ts';
import { sessionFor } from '../../src/app/open-session.ts';
import { attendantFor } from '../../src/cli/answer.ts';
import { type RunFlags, runProgram } from '../../src/cli/run.ts';
import { playKeys } from '../../src/dialog/headless.ts';
import { parseMacro } from '../../src/dialog/macro.ts';
import { masterListing } from '../../src/dsl/export.ts';
import { type ImportOptions, importFile } from '../../src/dsl/import.ts';
import { AT_MENU, readingContext, type Session } from '../../src/dsl/session.ts';
import { sheetOf } from '../../src/dsl/spooling.ts';
import { writeSheet } from '../../src/files/write/write-sheet.ts';
import { Store } from '../../src/store/store.ts';
import { problemsOf } from '../../src/values/refusal.ts';
import { scratchFolder } from './places.ts';
import { openScreen } from './screen.ts';
import { copyOfBooks, type Recipe, TODAY } from './templates.ts';

/** `as`, `co`, `today`, `yes`, `override`, `delete`, `dryRun` and the rest, as on the command line. */
export type Flags = RunFlags & { now?: Date };

/**
 * Real books that last as long as the test, worked through the same runner as the command line. When the test ends
 * `verify` must find nothing, unless the test has called `damaged`.
 */
export async function newBooks(recipe: Recipe = {}) {
  const { today = TODAY } = recipe;
  const location = await copyOfBooks(recipe);
  const folder = scratchFolder();
  const store = await Store.at(location);
  let sound = true;

  const session = (flags: Flags = {}): Session => ({
    ...sessionFor(store, flags.as ?? 'ADMIN', flags.co ?? '01', flags.today ?? books.today),
    now: () => flags.now ?? new Date(),
    filePath: (name) => resolve(folder, name),
    logFault(error) {
      throw error;
    },
  });

  async function output(program: string, input: object, flags: Flags, format: 'json' | 'text') {
    let text = '';
    await runProgram(session(flags), await catalog.choose(program), input, flags, format, async (chunk) => {
      text += chunk;
    });
    return text;
  }

  const books = {
    store,
    location,
    /** Where files that programs read and write are. */
    folder,
    /** The working date. A test may move it. */
    today,
    session,
    /** A reading context, for calling the books directly. */
    context: (flags?: Flags) => readingContext(session(flags), AT_MENU),
    /** The whole JSON answer: `result`, or `rows` and `totals`, with `warnings`. A refusal is thrown. */
    answer: async (program: string, input: object = {}, flags: Flags = {}) =>
      JSON.parse(await output(program, input, flags, 'json')),
    run: async (program: string, input: object = {}, flags?: Flags) =>
      (await books.answer(program, input, flags)).result,
    rows: async (program: string, input: object = {}, flags?: Flags) =>
      (await books.answer(program, input, flags)).rows,
    totals: async (program: string, input: object = {}, flags?: Flags) =>
      (await books.answer(program, input, flags)).totals,
    /** A report as it prints. */
    text: (program: string, input: object = {}, flags: Flags = {}) => output(program, input, flags, 'text'),
    /** A spool entry as it prints. */
    spooled: (entry: number, flags: Flags = {}) => output('sys.reprint', { entry }, flags, 'text'),
    /** The first problem of a run that must be refused. */
    async refused(program: string, input: object = {}, flags?: Flags) {
      const [problem] = await problemsOf(() => books.answer(program, input, flags));
      if (!problem) throw new Error(`${program} was not refused`);
      return problem;
    },
    /** Writes a file in the books' folder and gives its path. */
    file(name: string, content: string | Uint8Array) {
      writeFileSync(join(folder, name), content);
      return join(folder, name);
    },
    import: async (program: string, content: string | Uint8Array, flags: Flags & ImportOptions = {}) =>
      importFile(
        session(flags),
        await catalog.choose(program),
        books.file('import', content),
        attendantFor(flags),
        flags,
      ),
    async export(id: string, flags?: Flags) {
      const { name, program } = await catalog.choose(id);
      const context = await readingContext(session(flags), name);
      let csv = '';
      await writeSheet(
        await sheetOf(context, name.title, masterListing(context, program, false)),
        'csv',
        async (chunk) => {
          csv += chunk;
        },
      );
      return csv;
    },
    /** The last screen after a macro. */
    keys: async (path: string, keys: string, flags?: Flags) =>
      (await playKeys(session(flags), path, parseMacro(keys))).screen,
    /** A screen to type into step by step. */
    screen: (path?: string, flags?: Flags) => openScreen(session(flags), path),
    /** Closing balances by account, debit positive, leaving out those at zero. */
    async balances(period?: string, flags?: Flags): Promise<Record<string, string>> {
      const rows: { account: string; closing: string }[] = await books.rows('gl.trial-balance', { period }, flags);
      return Object.fromEntries(
        rows.filter(({ closing }) => closing !== '0.00').map(({ account, closing }) => [account, closing]),
      );
    },
    differences: async () =>
      (await books.rows('sys.check')).filter(({ status }: { status: string }) => status !== 'ok'),
    /** Says that the test has spoilt the books, or taken away ADMIN's rights, on purpose. */
    damaged() {
      sound = false;
    },
  };

  onTestFinished(async () => {
    try {
      if (sound) expect(await books.differences()).toEqual([]);
    } finally {
      await store.close();
    }
  });
  return books;
}

export type Books = Awaited<ReturnType<typeof newBooks>>;
