import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import pg from 'pg';
import { onTestFinished } from 'vitest';
import { runProgram } from '../../../src/cli/run.ts';
import { Store } from '../../../src/store/store.ts';
import { newBooks } from '../../support/books.ts';
import { journal } from '../system/support.ts';

/** Books reached through a relay on loopback, which cuts the line when it is told to. */
export async function behindRelay() {
  const books = await newBooks();
  const { host, port } = new pg.Client(books.location);
  const sockets = new Set<Socket>();
  /** It cuts once, `before` or `after` a statement, and `staysDown` then or not. While `down`, callers are `turnedAway`. */
  const plan = { before: '', after: '', staysDown: false, down: false, turnedAway: 0 };
  const cut = () => {
    plan.down ||= plan.staysDown;
    for (const socket of sockets) socket.destroy();
  };
  const relay = createServer((client) => {
    if (plan.down) {
      plan.turnedAway++;
      return client.destroy();
    }
    const server = host.startsWith('/') ? connect(`${host}/.s.PGSQL.${port}`) : connect(port, host);
    for (const socket of [client, server]) sockets.add(socket.on('error', () => undefined).setNoDelay());
    let answerLost = false;
    client.on('close', () => server.destroy());
    client.on('data', (bytes) => {
      if (plan.before && bytes.includes(plan.before)) {
        plan.before = '';
        return cut();
      }
      answerLost = plan.after !== '' && bytes.includes(plan.after);
      server.write(bytes);
    });
    server.on('data', (bytes) => {
      if (!answerLost) return void client.write(bytes);
      plan.after = '';
      cut();
    });
  }).listen(0, '127.0.0.1');
  await once(relay, 'listening');
  const url = new URL(books.location);
  url.searchParams.delete('host');
  url.host = `127.0.0.1:${(relay.address() as AddressInfo).port}`;
  const store = await Store.at(url.href);
  onTestFinished(async () => {
    await store.close();
    relay.close();
  });
  const session = { ...books.session(), store };
  async function run(program: string, input: object) {
    let text = '';
    await runProgram(session, await session.catalog.choose(program), input, {}, 'json', async (chunk) => {
      text += chunk;
    });
    return JSON.parse(text);
  }
  return { books, session, plan, cut, run, post: () => run('gl.journal', journal()) };
}
