import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

/** Every other file in test/ runs on both databases. A single test that cannot says why with `sqliteOnly`. */
const NOT_ON_POSTGRES = {
  'test/proofs/bad-disk.test.ts': "It fills, locks and damages SQLite's file.",
  'test/query-plans.test.ts': "It reads SQLite's query plans.",
  'test/releases/books.test.ts': "A release's books are a SQLite file, which the test itself copies to PostgreSQL.",
  'test/releases/guards.test.ts': 'It tries the tool that writes that file.',
  'test/cli/describe.test.ts': 'It opens no books.',
  'test/proofs/fuzz-readers.test.ts': 'It opens no books.',
};

const common = {
  testTimeout: 180_000,
  hookTimeout: 180_000,
  // A worker keeps its modules from one file to the next: loading and warming up the product takes seconds.
  isolate: false,
  unstubEnvs: true,
  restoreMocks: true,
};

export default defineConfig({
  test: {
    // The usual one fewer would leave half of a two-core machine idle.
    maxWorkers: availableParallelism(),
    globalSetup: ['test/support/template-folder.ts'],
    projects: [
      {
        test: {
          ...common,
          name: 'sqlite',
          include: ['{src,screens,menus,migrations,fixtures,test}/**/*.test.ts'],
          exclude: ['test/books/store/dropped-connection.test.ts'],
        },
      },
      // At the server that GREENBAR_TEST_POSTGRES names. The unit tests, which sit beside their source, open no books.
      {
        test: {
          ...common,
          name: 'postgres',
          include: ['test/**/*.test.ts'],
          exclude: Object.keys(NOT_ON_POSTGRES),
          env: { BOOKS_ON: 'postgres' },
          setupFiles: ['test/support/needs-postgres.ts'],
        },
      },
    ],
  },
});
