import { constants, promises as files, type Stats } from 'node:fs';
import { join, posix } from 'node:path';
import type { Attributes, FileEntry } from 'ssh2';
import { pathWithin } from '../app/exchange.ts';
import { ENTRY_BYTES, roomIn } from '../app/exchange-room.ts';
import { limits } from '../values/limits.ts';
import { refuse } from '../values/refusal.ts';

const MOST_OPEN = 64;
const MOST_READ = 128 * 1024;
const NAMES_PER_ANSWER = 50;
/** The bits of an SFTP request to open a file. */
const WANTS = { read: 1, write: 2, append: 4, create: 8, truncate: 16, exclusive: 32 };

function openMode(wanted: number): number {
  const { O_RDONLY, O_RDWR, O_APPEND, O_CREAT, O_TRUNC, O_EXCL, O_NOFOLLOW } = constants;
  const when = (bit: number, mode: number): number => (wanted & bit ? mode : 0);
  const making = when(WANTS.create, O_CREAT) | when(WANTS.truncate, O_TRUNC) | when(WANTS.exclusive, O_EXCL);
  return O_NOFOLLOW | O_RDONLY | when(WANTS.write, O_RDWR) | when(WANTS.append, O_APPEND) | making;
}

const attributesOf = ({ mode, size, atimeMs, mtimeMs }: Stats): Attributes => ({
  mode,
  size,
  uid: 0,
  gid: 0,
  atime: Math.floor(atimeMs / 1000),
  mtime: Math.floor(mtimeMs / 1000),
});

/** The long name is a line of `ls -l`, which clients show as it is. */
function entryOf(filename: string, found: Stats): FileEntry {
  const kind = found.isDirectory() ? 'drwx------' : '-rw-------';
  const time = found.mtime.toString().replace(/^\w+ (\w+ \d+) \d+ (\d+:\d+).*/, '$1 $2');
  const longname = `${kind} 1 greenbar greenbar ${String(found.size).padStart(10)} ${time} ${filename}`;
  return { filename, longname, attrs: attributesOf(found) };
}

const statOf = (path: string): Promise<Stats | undefined> => files.lstat(path).catch(() => undefined);

/** An exchange folder as an SFTP client sees it: the root of everything. `checkStanding` is asked before each path. */
export function remoteFolder(root: string, checkStanding: () => Promise<unknown>) {
  const opened = new Map<string, { path: string; file?: files.FileHandle; wanted?: number; unlisted?: string[] }>();
  const takeRoom = roomIn(root);
  let handles = 0;

  async function pathOf(name: string): Promise<string> {
    await checkStanding();
    return pathWithin(root, `.${posix.resolve('/', name)}`);
  }
  async function pathBelowRoot(name: string): Promise<string> {
    const path = await pathOf(name);
    return path === root ? refuse('not-permitted', 'The exchange folder itself stays.') : path;
  }
  function newHandle(): string {
    if (opened.size >= MOST_OPEN) refuse('limit', `At most ${MOST_OPEN} files may be open.`);
    return String(++handles);
  }
  const held = (handle: Buffer) => opened.get(handle.toString()) ?? refuse('invalid', 'That is not open.');
  const fileOf = (handle: Buffer): files.FileHandle => held(handle).file ?? refuse('invalid', 'That is a folder.');

  function allowGrowth({ size }: Stats, wanted: number): void {
    if (wanted > limits.fileBytes) refuse('limit', 'A file may hold at most 2 GB.');
    takeRoom(wanted - size);
  }
  /** Takes a file's size and times. Its owner and mode are not the client's to set. */
  async function applyAttributes(path: string, { size, atime, mtime }: Partial<Attributes>): Promise<void> {
    if (size !== undefined) {
      allowGrowth(await files.lstat(path), size);
      await files.truncate(path, size);
    }
    if (atime !== undefined && mtime !== undefined) await files.utimes(path, atime, mtime);
  }

  return {
    async open(name: string, wanted: number): Promise<Buffer> {
      const [path, handle] = [await pathOf(name), newHandle()];
      if (wanted & WANTS.create && !(await statOf(path))) takeRoom(ENTRY_BYTES);
      const file = await files.open(path, openMode(wanted), 0o600);
      opened.set(handle, { path, file, wanted });
      return Buffer.from(handle);
    },
    async openFolder(name: string): Promise<Buffer> {
      const [path, handle] = [await pathOf(name), newHandle()];
      const inside = await files.readdir(path, { withFileTypes: true });
      const unlisted = inside.flatMap((entry) => (entry.isFile() || entry.isDirectory() ? entry.name : []));
      opened.set(handle, { path, unlisted });
      return Buffer.from(handle);
    },
    async list(handle: Buffer): Promise<FileEntry[]> {
      const { path, unlisted = [] } = held(handle);
      const entries: FileEntry[] = [];
      while (entries.length < NAMES_PER_ANSWER && unlisted.length > 0) {
        const name = unlisted.shift() ?? '';
        const found = await statOf(join(path, name));
        if (found) entries.push(entryOf(name, found));
      }
      return entries;
    },
    async read(handle: Buffer, position: number, length: number): Promise<Buffer> {
      const { buffer, bytesRead } = await fileOf(handle).read({
        buffer: Buffer.alloc(Math.min(length, MOST_READ)),
        position,
      });
      return buffer.subarray(0, bytesRead);
    },
    async write(handle: Buffer, position: number, bytes: Buffer): Promise<void> {
      const [{ path, wanted = 0 }, file] = [held(handle), fileOf(handle)];
      const before = await file.stat();
      if (!(wanted & WANTS.write) || before.nlink === 0) refuse('invalid', 'That file cannot be written.');
      try {
        allowGrowth(before, (wanted & WANTS.append ? before.size : position) + bytes.length);
        const { bytesWritten } = await file.write(bytes, 0, bytes.length, position);
        if (bytesWritten < bytes.length) refuse('unwritable', 'The disk is full.');
      } catch (error) {
        // Part of a file would keep the folder full, and might be imported as if it were whole.
        if ((await statOf(path))?.ino === before.ino) await files.unlink(path);
        throw error;
      }
    },
    async close(handle: Buffer): Promise<void> {
      const { file } = held(handle);
      opened.delete(handle.toString());
      await file?.close();
    },
    async fullName(name: string): Promise<FileEntry> {
      const filename = posix.resolve('/', name);
      return { filename, longname: filename, attrs: {} as Attributes };
    },
    describe: async (name: string) => attributesOf(await files.lstat(await pathOf(name))),
    describeOpen: async (handle: Buffer) => attributesOf(await fileOf(handle).stat()),
    change: async (name: string, wanted: Attributes) => applyAttributes(await pathOf(name), wanted),
    changeOpen: async (handle: Buffer, wanted: Attributes) => applyAttributes(held(handle).path, wanted),
    remove: async (name: string) => files.unlink(await pathOf(name)),
    rename: async (from: string, to: string) => files.rename(await pathBelowRoot(from), await pathBelowRoot(to)),
    async makeFolder(name: string): Promise<void> {
      const path = await pathOf(name);
      takeRoom(ENTRY_BYTES);
      await files.mkdir(path, 0o700);
    },
    removeFolder: async (name: string) => files.rmdir(await pathBelowRoot(name)),
  };
}

export type RemoteFolder = ReturnType<typeof remoteFolder>;
