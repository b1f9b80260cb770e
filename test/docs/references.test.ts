import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { PICTURES, takePicture } from '../../release/pictures.ts';
import { anchorOf, REFERENCE_FOLDER, referencePages } from '../../release/reference.ts';
import { SAMPLE_DAY } from '../../release/released-books.ts';
import { catalog } from '../../src/app/catalog.ts';
import { copyOfBooks } from '../support/templates.ts';
import { PAGES, ROOT } from './pages.ts';

const STALE = 'Out of date. Run: npm run release-files';
const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');

/** The first group of each match in the manual's prose, with its page. */
const mentions = (pattern: RegExp) =>
  PAGES.flatMap(({ path, prose }) => [...prose.matchAll(pattern)].map(([, name]) => ({ path, name })));

const links = mentions(/\]\((?!https:)(.*?)\)/g).map(({ path, name }) => {
  const [file, anchor] = name.split('#');
  return { path, target: file ? join(dirname(path), file) : path, anchor };
});

test('the program reference is what the declarations give', async () => {
  const pages = await referencePages();
  expect(readdirSync(join(ROOT, REFERENCE_FOLDER)).sort(), STALE).toEqual(Object.keys(pages).sort());
  for (const [name, page] of Object.entries(pages)) expect(read(join(REFERENCE_FOLDER, name)), STALE).toBe(page);
});

test.for(PICTURES)('$file is what a terminal shows', { timeout: 180_000 }, async (picture) => {
  const books = await copyOfBooks({ today: SAMPLE_DAY, demo: true });
  expect(read(picture.file), STALE).toBe(await takePicture(ROOT, books, picture));
});

test('every link leads to a file, and to a heading in it', () => {
  const anchorsIn = (path: string) => [...read(path).matchAll(/^#+ (.*)/gm)].map(([, heading]) => anchorOf(heading));
  const broken = links.filter(
    ({ target, anchor }) => !existsSync(join(ROOT, target)) || (anchor && !anchorsIn(target).includes(anchor)),
  );
  expect(broken).toEqual([]);
});

test("every page is in the README's table, or in the index of its folder", () => {
  const isListed = (page: string) =>
    links.some(({ path, target }) => target === page && ['README.md', join(dirname(page), 'README.md')].includes(path));
  expect(PAGES.map(({ path }) => path).filter((page) => !isListed(page))).toEqual(['README.md']);
});

test('every program and source file that the manual names exists', () => {
  const programs = mentions(/`((?:sys|gl|ap|ar|in|po|oe|pc|bank|close)\.[a-z\d-]+|[1-9]\.\d+\.\d+)`/g);
  const files = mentions(/`((?:src|screens|menus|migrations|fixtures|test|bin|bench|release|\.ci)\/[a-z\d/.-]*)`/g);
  const written = ({ path }: { path: string }) => !path.startsWith(REFERENCE_FOLDER);
  expect([programs.length, files.length]).not.toContain(0);
  expect(programs.filter(written).filter(({ name }) => !catalog.find(name))).toEqual([]);
  expect(files.filter(({ name }) => !existsSync(join(ROOT, name)))).toEqual([]);
});
