import { execFileSync } from 'node:child_process';
import type { Books } from '../support/books.ts';
import { onPostgres } from '../support/places.ts';
import { runSql } from '../support/sql.ts';

const shell = ({ location }: Books, input: string) =>
  execFileSync('sqlite3', ['-bail', location], { input, encoding: 'utf8' }).trim();

function inSqliteShell(books: Books, sql: string) {
  const triggers = "from sqlite_schema where type = 'trigger'";
  const dropped = shell(books, `select 'drop trigger ' || name || ';' ${triggers}`);
  const restored = shell(books, `select sql || ';' ${triggers}`);
  shell(books, `pragma ignore_check_constraints = on; begin; ${dropped} ${sql}; ${restored} commit;`);
}

/** A session that acts as a replica fires no triggers, and so checks no foreign keys. A check can only be dropped. */
function asPostgresOwner({ location }: Books, sql: string) {
  const tables = [...sql.matchAll(/(?:update|into) (\w+)/g)].map(([, table]) => table);
  const dropChecks = `do $$ declare found record; begin
    for found in select conrelid::regclass as name, conname from pg_constraint
      where contype = 'c' and conrelid = any('{${tables}}'::regclass[])
    loop execute format('alter table %s drop constraint %I', found.name, found.conname); end loop;
  end $$`;
  return runSql(location, `set session_replication_role = replica; ${dropChecks}; ${sql}`);
}

/** Runs SQL as a careful forger would: with the triggers out of the way, and then put back. */
export async function behindOurBack(books: Books, sql: string) {
  books.damaged();
  if (sql.startsWith('drop trigger')) await runSql(books.location, sql);
  else await (onPostgres ? asPostgresOwner(books, sql) : inSqliteShell(books, sql));
}
