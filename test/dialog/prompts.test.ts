import { expect, test } from 'vitest';
import { everyProgram } from '../../release/programs.ts';
import { hintFor } from '../../src/dialog/field-input.ts';
import { labelOf } from '../../src/dsl/field.ts';

test("every field's prompt fits between the margins of 80 columns", async () => {
  const prompts = (await everyProgram()).flatMap(({ item, program }) =>
    [...Object.entries(program.fields), ...Object.entries(program.lines ?? {})]
      .filter(([, field]) => !field.hidden && !field.detail)
      .map(([name, field]) => ({ id: item.id, text: `${labelOf(name, field)}: ${hintFor(field)}` })),
  );
  expect(prompts.length).toBeGreaterThan(1_000);
  expect(prompts.filter(({ text }) => text.length > 78).map(({ id, text }) => `${id} ${text}`)).toEqual([]);
});
