import fc from 'fast-check';
import { expect, test } from 'vitest';
import { catalog } from '../../src/app/catalog.ts';
import { parseJson } from '../../src/cli/input-file.ts';
import type { Field } from '../../src/dsl/field.ts';
import { problemsOf } from '../../src/values/refusal.ts';
import { newBooks } from '../support/books.ts';
import { damaged, LONG, runs } from './damaged-text.ts';

// `problemsOf` lets through anything but a refusal, so a fault fails the test.

test('damaged JSON, run or imported, posts a sound entry or is refused', LONG, async () => {
  const books = await newBooks();
  const whole =
    '{"date":"2026-07-01","description":"Rent","lines":[{"account":"6100","debit":12.5},{"account":1010,"credit":"12.50"}]}';
  const property = fc.asyncProperty(damaged(whole), async (bytes) => {
    await problemsOf(() => books.import('gl.journal', bytes));
    await problemsOf(() => books.answer('gl.journal', parseJson(String(bytes))));
  });
  await fc.assert(property, runs(200));
  const entries = await books.rows('gl.entry');
  expect(entries.length).toBeGreaterThan(0);
});

/** One of each sort of field in any program, by the function that reads it. */
async function everySortOfField() {
  const sorts = new Map<string, [string, Field]>();
  for (const { id } of [...catalog.items(), ...catalog.companions()]) {
    const { program } = await catalog.choose(id);
    for (const [name, field] of [...Object.entries(program.fields), ...Object.entries(program.lines ?? {})]) {
      sorts.set(`${field.parse} ${field.hint}`, [`${id} ${name}`, field]);
    }
  }
  return [...sorts.values()];
}

test('every sort of field reads any text as a value that reads back the same, or refuses it', LONG, async () => {
  const books = await newBooks({ demo: true });
  const context = await books.context();
  const parts = [
    ...'0 1 12 2026 0229 99999999999999999999 1e9 0x1F T A MAIN ALL CS L7 DISC constructor __proto__'.split(' '),
    ..." .,:-+*/()@#%_'\\é北",
  ];
  const texts = fc.array(fc.constantFrom(...parts), { minLength: 1, maxLength: 5 }).map((some) => some.join('').trim());
  const fields = await everySortOfField();
  expect(fields.length).toBeGreaterThan(50);
  for (const [where, field] of fields) {
    const written = async (text: string) => field.text(await field.parse(text, context, false));
    for (const typed of [...parts, ...fc.sample(texts, runs(60))].filter((text) => text.trim())) {
      let text = '';
      const about = `${where}: ${typed}`;
      const reading = problemsOf(async () => {
        text = await written(typed);
      });
      await expect.soft(reading, about).resolves.toBeDefined();
      if (text) expect.soft(await written(text).catch(String), about).toBe(text);
    }
  }
});
