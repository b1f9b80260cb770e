import { mayOpen, type Rights, wordsIn } from '../books/system/rights.ts';
import { type Catalog, isItem, type MenuEntry, parentOf } from '../dsl/menu.ts';
import { refuse } from '../values/refusal.ts';
import { matchesWords } from '../values/text.ts';
import { AttentionPanel } from './attention.ts';
import { type Canvas, TOP } from './canvas.ts';
import type { Desk } from './desk.ts';
import { Editor } from './editor.ts';
import type { Scene } from './scene.ts';
import { type Standing, switchCompany, takeStock } from './standing.ts';

const HELP = [
  'MENUS',
  '3            Picks option 3.',
  '6.1.1        Goes straight to that path, from any menu.',
  'gl.journal   Goes straight to the program with that id.',
  'trial bal    Lists the programs that match the words.',
  'CO 02        Changes to company 02.',
  'END          Goes up one menu. So does Enter alone.',
];

/** What is on the screen: a menu, or programs from anywhere, numbered from 1. */
interface Options {
  path: string;
  title: string;
  entries: MenuEntry[];
  gathered?: true;
}

function isOffered(catalog: Catalog, rights: Rights, entry: MenuEntry): boolean {
  if (isItem(entry)) return mayOpen(rights, catalog.nameOf(entry));
  return catalog.under(entry.path).some((inner) => isOffered(catalog, rights, inner));
}

const numberOf = (options: Options, entry: MenuEntry): string =>
  options.gathered ? String(options.entries.indexOf(entry) + 1) : entry.path.replace(/.*\./, '');

const isMain = ({ path, gathered }: Options): boolean => path === '' && !gathered;

function drawOptions(canvas: Canvas, options: Options): void {
  const { entries, gathered } = options;
  const room = canvas.bottom - TOP - 1;
  const step = entries.length * 2 <= room ? 2 : 1;
  const left = isMain(options) ? 5 : 14;
  entries.slice(0, room).forEach((entry, index) => {
    const y = TOP + 1 + index * step;
    canvas.put(left, y, `${numberOf(options, entry)}.`.padStart(3), 'label');
    const end = canvas.put(left + 4, y, entry.title);
    if (isItem(entry))
      canvas.put(Math.max(48, end + 2), y, gathered ? `${entry.path.padEnd(8)}${entry.id}` : entry.id, 'label');
  });
  if (entries.length > room) canvas.put(18, TOP, `${entries.length} match. Type more words for the rest.`, 'label');
}

/** The menus, until the operator signs off. As the pop-up, until one program has been run or it is left. */
export async function runMenus(desk: Desk, start: string, popUp = false): Promise<void> {
  const { catalog } = desk.session;
  const editor = new Editor();
  const attention = new AttentionPanel(desk);
  let standing: Standing = await takeStock(desk);
  const offered = (entries: MenuEntry[]): MenuEntry[] =>
    entries.filter((entry) => isOffered(catalog, standing.rights, entry));
  const menuAt = (path: string): Options => ({
    path,
    title: catalog.find(path)?.title ?? 'Greenbar main menu',
    entries: offered(catalog.under(path)),
  });
  const own = offered(wordsIn(standing.operator.pop_up).flatMap((id) => catalog.find(id) ?? []));
  let options: Options =
    popUp && own.length > 0 ? { path: '', title: 'Pop-up', entries: own, gathered: true } : menuAt(start);

  /** Says whether a program was run. */
  async function choose(word: string): Promise<boolean> {
    const company = /^CO +(\d+)$/i.exec(word)?.[1];
    if (company && !popUp) {
      await switchCompany(desk, company);
      return false;
    }
    const numbered = /^\d+$/.test(word);
    const inList = options.entries.find((entry) => numberOf(options, entry) === String(Number(word)));
    const entry = numbered
      ? (inList ?? (options.gathered ? undefined : catalog.find(`${options.path}.${word}`)))
      : catalog.find(word.replace(/\.$/, ''));
    if (entry && isItem(entry)) {
      await desk.detours.open(entry.id);
      return true;
    }
    if (entry && isOffered(catalog, standing.rights, entry)) options = menuAt(entry.path);
    else if (/^[\d.]+$/.test(word))
      refuse('not-found', `There is no option ${word} for you. Type a number shown, or words to find.`);
    else {
      const entries = offered(catalog.items().filter(({ id, title }) => matchesWords(`${title} ${id}`, word)));
      if (entries.length === 0)
        refuse('not-found', `No program matches "${word}". Type fewer letters, or a number shown.`);
      options = { path: options.path, title: `Programs matching ${word}`, entries, gathered: true };
    }
    return false;
  }

  for (;;) {
    const scene: Scene = {
      path: options.gathered ? '' : options.path,
      title: popUp && !options.gathered ? `Pop-up: ${options.title}` : options.title,
      draw(canvas) {
        drawOptions(canvas, options);
        if (isMain(options)) attention.draw(canvas);
      },
      prompt: 'ENTER OPTION, PATH OR WORDS:',
      editor,
      help: () => [HELP],
      actions: popUp ? ['ok', 'cancel'] : ['ok', 'sign-off', 'cancel'],
    };
    if (!popUp) desk.exiting = false;
    const stroke = await (isMain(options) && !popUp
      ? attention.showingWhile(() => desk.read(scene))
      : desk.read(scene));
    const word = stroke === 'enter' ? editor.text.trim() : '';
    if (stroke === 'sign-off') return;
    if (stroke !== 'enter' && stroke !== 'ok' && stroke !== 'cancel') continue;
    editor.offer('');
    desk.say();
    const goingUp = word === '' || /^END$/i.test(word);
    if (goingUp && popUp && (stroke === 'cancel' || options.path === '')) return;
    if (goingUp && isMain(options)) desk.say(`This is the main menu. ${desk.keyName('sign-off')} signs off.`);
    const before = options;
    const ran = !goingUp && (await desk.attempt(() => choose(word)));
    standing = await takeStock(desk);
    if (ran && popUp) return;
    if (goingUp) options = menuAt(options.gathered ? options.path : parentOf(options.path));
    else if (options === before && (ran || !options.gathered)) options = menuAt(options.path);
  }
}
