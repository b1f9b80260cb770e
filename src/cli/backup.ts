import { catalog } from '../app/catalog.ts';
import { administratorsSession, copyTo } from '../app/copy-to.ts';
import { pathBeside } from '../app/places.ts';
import { restoreBooks } from '../app/restore.ts';
import { totalRows } from '../store/copy-books.ts';
import { formatTime } from '../values/date.ts';
import { counted } from '../values/format-number.ts';
import { refuse } from '../values/refusal.ts';
import { type CommonFlags, identityOf, tell, withSession, withStore } from './common.ts';
import { formatOf, withOutput } from './output.ts';
import { answering } from './plain-answer.ts';
import { runProgram } from './run.ts';

function checkNamed(place: string): void {
  if (place.trim() === '' || place === '-') refuse('usage', 'Name a file. The books cannot go through a pipe.');
}

export async function backupCommand(file: string, flags: CommonFlags & { label?: string }): Promise<number> {
  checkNamed(file);
  const chosen = await catalog.choose('sys.backup');
  return withSession(flags, (session) =>
    withOutput(flags, session.filePath, (write) =>
      runProgram(session, chosen, { file, label: flags.label }, flags, formatOf(flags), write),
    ),
  );
}

export function restoreCommand(file: string, flags: CommonFlags): Promise<number> {
  checkNamed(file);
  return answering(flags, async (store) => {
    const options = { dryRun: flags.dryRun, tell };
    const { time, label, rows, replaced } = await restoreBooks(
      store,
      pathBeside(store, file),
      identityOf(flags),
      options,
    );
    const before = replaced ? ` The books that it replaced are in ${replaced}.` : '';
    return {
      message: `Restored ${counted(rows, 'row')} from the backup of ${formatTime(time, 'mdy')}.${before}`,
      result: { database: store.engine.name, time, label, rows, replaced },
    };
  });
}

export function copyCommand(location: string, flags: CommonFlags): Promise<number> {
  checkNamed(location);
  if (/^(?!postgres(ql)?:)\w+:\/\//.test(location))
    refuse('usage', 'Name a SQLite file, or a URL starting postgres://.');
  return answering(flags, async (store) => {
    const session = await administratorsSession(store, identityOf(flags), 'copy-to', tell);
    return withStore({ db: location }, async (target) => {
      const tables = await copyTo(session, target, flags.dryRun);
      const [database, rows] = [target.engine.name, totalRows(tables)];
      return {
        message: `Copied ${counted(rows, 'row')} to ${database}. Every table counts the same, and verify finds no difference.`,
        result: { database, rows, tables },
      };
    });
  });
}
