import type { Attention, Context, Kind, ProgramName } from '../books/system/context.ts';
import { refuse } from '../values/refusal.ts';
import { didYouMean } from '../values/text.ts';
import type { Program } from './program.ts';

type Loader = () => Promise<{ default: Program }>;

interface ItemOptions {
  everyone?: boolean;
}

export interface MenuItem extends ProgramName {
  /** Loads the declaration, which happens only when it is chosen. Absent on a second entry for another program. */
  load?: Loader;
  /** The id of the program whose rights apply, if not this one. */
  rightsOf?: string;
  /** The page that its form opens at. */
  page?: string;
  /** Reached by id or from another program, but not listed. */
  unlisted?: boolean;
}

export interface Menu {
  path: string;
  title: string;
}

export type MenuEntry = Menu | MenuItem;

export const isItem = (entry: MenuEntry): entry is MenuItem => 'id' in entry;

/** The path of the menu that holds this one. The main menu's is `''`. */
export const parentOf = (path: string): string => path.replace(/\.?\d+$/, '');

export const menu = (path: string, title: string): Menu => ({ path, title });

export const item = (
  path: string,
  id: string,
  title: string,
  kind: Kind,
  load: Loader,
  options?: ItemOptions,
): MenuItem => ({
  path,
  id,
  title,
  kind,
  load,
  ...options,
});

/** A second menu entry for a program, with its fields and rights. */
export const sameAs = (
  path: string,
  id: string,
  title: string,
  kind: Kind,
  program: string,
  page?: string,
): MenuItem => ({
  path,
  id,
  title,
  kind,
  rightsOf: program,
  page,
});

/** A step of another program, such as printing from the spool. It has that program's rights and no path of its own. */
export const companion = (of: string, id: string, title: string, kind: Kind, load: Loader): MenuItem => ({
  path: '',
  id,
  title,
  kind,
  load,
  rightsOf: of,
  unlisted: true,
});

/** A program ready to run. */
export interface Chosen {
  item: MenuItem;
  /** The program whose rights apply, under this one's id and title. */
  name: ProgramName;
  program: Program;
}

const byPath = (a: Menu, b: Menu): number => {
  const sortable = ({ path }: Menu): string => path.replace(/\d+/g, (part) => part.padStart(3, '0'));
  return sortable(a) < sortable(b) ? -1 : 1;
};

export class Catalog {
  readonly #entries: MenuEntry[];

  /** `prepare` loads what a posting needs, before any lock is held. `attention` loads what the main menu shows as waiting. */
  constructor(
    entries: readonly MenuEntry[],
    readonly prepare: () => Promise<unknown>,
    readonly attention?: () => Promise<(context: Context) => AsyncIterable<Attention>>,
  ) {
    this.#entries = [...entries];
  }

  find(pathOrId: string): MenuEntry | undefined {
    const wanted = pathOrId.toLowerCase();
    return wanted
      ? this.#entries.find((entry) => entry.path === wanted || (isItem(entry) && entry.id === wanted))
      : undefined;
  }

  get(pathOrId: string): MenuItem {
    const entry = this.find(pathOrId);
    if (entry && isItem(entry)) return entry;
    const inside = entry && this.items().find(({ path }) => path.startsWith(`${entry.path}.`));
    if (inside) refuse('usage', `${pathOrId} is a menu. Name a program in it, such as ${inside.path}.`);
    const known = this.items().map((known) => (/^\d/.test(pathOrId) ? known.path : known.id));
    return refuse('usage', `There is no program ${pathOrId}.${didYouMean(pathOrId, known)}`);
  }

  /** The listed programs, in path order. */
  items(): MenuItem[] {
    return this.#entries.filter((entry) => isItem(entry) && !entry.unlisted).sort(byPath) as MenuItem[];
  }

  companions(): MenuItem[] {
    return this.#entries.filter((entry) => isItem(entry) && entry.unlisted) as MenuItem[];
  }

  /** What is directly on a menu; `''` is the main one. */
  under(path: string): MenuEntry[] {
    return this.#entries.filter((entry) => entry.path && parentOf(entry.path) === path).sort(byPath);
  }

  nameOf(item: MenuItem): ProgramName {
    const { path, everyone } = item.rightsOf ? this.get(item.rightsOf) : item;
    const { id, title, kind } = item.load || !item.rightsOf ? item : this.get(item.rightsOf);
    return { path, id, title, kind, everyone };
  }

  async choose(pathOrId: string): Promise<Chosen> {
    const item = this.get(pathOrId);
    const load = item.load ?? this.get(item.rightsOf ?? '').load;
    if (!load) throw new Error(`${item.id} has no declaration`);
    const program = (await load()).default;
    if (program.accept) await this.prepare();
    return { item, name: this.nameOf(item), program };
  }
}
