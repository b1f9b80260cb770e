import { createRequire } from 'node:module';
import { parentPort, Worker } from 'node:worker_threads';
import { type Problem, Refusal } from '../values/refusal.ts';
import type { Insert, Wire } from './engine.ts';

type Method =
  Exclude<keyof Wire, 'cursor' | 'othersVersion'> | 'open' | 'startCursor' | 'fetch' | 'endCursor' | 'caughtUp';
type Call = [method: Method, ...given: unknown[]];
type Failure = { problems: Refusal['problems'] } | { stack: string; message: string };
type Answer = { value: unknown } | { failure: Failure };

/** The sender waits after this many statements for the lot before, so at most twice as many are in memory. */
const SENT_PER_WAIT = 64;

/** The thread loads the built program, since it could not run the source. */
const START = "require(require('node:worker_threads').workerData).load('commands').serveThread()";

function failureOf(error: unknown): Failure {
  if (error instanceof Refusal) return { problems: error.problems };
  const { message, stack = '' } = error instanceof Error ? error : new Error(String(error));
  return { message, stack };
}

const errorFrom = (failure: Failure): Error =>
  'problems' in failure ? new Refusal(...(failure.problems as [Problem])) : Object.assign(new Error(), failure);

/** A value that is the same in the row above is left out, since copying text to a thread is slow. */
function withoutRepeats({ values, width }: Insert): unknown[] {
  for (let at = values.length - 1; at >= width; at--) if (values[at] === values[at - width]) values[at] = undefined;
  return values;
}

function withRepeats(values: unknown[], width: number): unknown[] {
  for (let at = width; at < values.length; at++) if (values[at] === undefined) values[at] = values[at - width];
  return values;
}

/** The thread's side. It takes calls in order, and answers every one but `send`. */
export function serveWire(open: (path: string) => Promise<Wire>): void {
  let wire: Wire;
  /** What a sent statement failed with. SQLite may have rolled back, and then the next would be committed by itself. */
  let failed: unknown;
  const cursors: (AsyncIterator<unknown> | undefined)[] = [];

  async function perform([method, ...given]: Call): Promise<unknown> {
    const [first, values, width] = given as [string, unknown[], number];
    if (method === 'open') wire = await open(first);
    if (method === 'endCursor') return cursors[Number(first)]?.return?.();
    if (method === 'query' && first.startsWith('rollback')) failed = undefined;
    if (failed && method !== 'close') throw failed;
    if (method === 'open' || method === 'caughtUp') return undefined;
    if (method === 'send') return wire.query(first, withRepeats(values, width));
    if (method === 'startCursor') return cursors.push(wire.cursor(first, values)[Symbol.asyncIterator]()) - 1;
    if (method === 'fetch') return (await cursors[Number(first)]?.next())?.value;
    return Reflect.apply(wire[method], wire, given);
  }

  // Each call settles before the next message is read, because SQLite never waits for anything.
  parentPort?.on('message', async (call: Call) => {
    try {
      const value = await perform(call);
      if (call[0] !== 'send') parentPort?.postMessage({ value });
    } catch (error) {
      if (call[0] === 'send') failed = error;
      else parentPort?.postMessage({ failure: failureOf(error) });
    }
  });
}

/** A writer whose SQLite is in another thread, which inserts rows while this one works out the next. */
export async function threadWire(path: string): Promise<Wire> {
  const launcher = createRequire(import.meta.url).resolve('#launcher');
  const thread = new Worker(START, { eval: true, workerData: launcher, execArgv: [] });
  const waiting: ((answer: Answer) => void)[] = [];
  let ended: Answer | undefined;
  function end(error: unknown): void {
    ended ??= { failure: failureOf(error) };
    for (const answer of waiting.splice(0)) answer(ended);
  }
  thread.on('message', (answer: Answer) => waiting.shift()?.(answer));
  thread.on('error', end).on('exit', () => end('The database thread has ended'));

  function ask(...call: Call): Promise<Answer> {
    thread.postMessage(call);
    return new Promise((resolve) => (ended ? resolve(ended) : waiting.push(resolve)));
  }
  const unwrapped = <T>(answer: Answer): T => {
    if ('failure' in answer) throw errorFrom(answer.failure);
    return answer.value as T;
  };
  const call = <T>(...words: Call): Promise<T> => ask(...words).then(unwrapped<T>);
  const close = (): Promise<void> => call<void>('close').finally(() => thread.terminate());

  await call('open', path).catch((error: unknown) => thread.terminate().then(() => Promise.reject(error)));
  let sent = 0;
  let lotBefore: Promise<Answer> | undefined;
  return {
    query: (sql, parameters) => call('query', sql, parameters),
    async send(insert) {
      thread.postMessage(['send', insert.sql, withoutRepeats(insert), insert.width]);
      if (++sent % SENT_PER_WAIT > 0) return;
      const before = lotBefore;
      lotBefore = ask('caughtUp');
      // It may have failed for work that has since been rolled back, so the thread is asked again.
      if (before && 'failure' in (await before)) await call('caughtUp');
    },
    async *cursor<Row>(sql: string, parameters: readonly unknown[]) {
      const cursor = await call('startCursor', sql, parameters);
      const fetch = (): Promise<Row[] | undefined> => call('fetch', cursor);
      try {
        for (let rows = await fetch(); rows; rows = await fetch()) yield rows;
      } finally {
        await call('endCursor', cursor);
      }
    },
    beginReading: () => call('beginReading'),
    beginWriting: (scopes) => call('beginWriting', scopes),
    hasTable: (name) => call('hasTable', name),
    damage: () => call('damage'),
    checkKeys: () => call('checkKeys'),
    drop: (tables) => call('drop', tables),
    close,
  };
}
