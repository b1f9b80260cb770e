import type { Write } from './output.ts';
import type { TextPage } from './pages.ts';

/** Form feeds go between pages and not after the last, where a printer would feed a blank sheet. */
export async function writeText(pages: AsyncIterable<TextPage>, write: Write): Promise<void> {
  let separator = '';
  for await (const { header, body, continued } of pages) {
    await write(`${continued ? '' : separator}${[...header, ...body.map(({ text }) => text)].join('\n')}\n`);
    separator = '\f';
  }
}
