// The screen on a real pseudo-terminal: first paint, the time from a key to its answer, and the bytes sent.
import { setTimeout as sleep } from 'node:timers/promises';
import { spawn } from 'node-pty';
import { env, launcher, median, percentile, report } from './support.mjs';

const [F2, F7, F8, REPAINT] = ['\x1bOQ', '\x1b[18~', '\x1b[19~', '\x0c'];

function terminal(words) {
  const started = performance.now();
  const child = spawn(process.execPath, words, { name: 'xterm-256color', cols: 80, rows: 24, env });
  let [seen, last, wake] = ['', 0, () => {}];
  child.onData((data) => {
    [seen, last] = [seen + data, performance.now()];
    wake();
  });
  const ended = new Promise((resolve) => child.onExit(() => resolve(performance.now() - started)));
  async function sees(text, since = started) {
    const timer = setTimeout(() => {
      throw new Error(`Waited in vain for ${JSON.stringify(text)} after ${JSON.stringify(seen.slice(-400))}`);
    }, 10_000);
    while (seen === '' || !seen.includes(text)) await new Promise((resolve) => (wake = resolve));
    clearTimeout(timer);
    return last - since;
  }
  /** Gives the milliseconds until the text shows, and all the bytes that the key brought. */
  async function press(keys, text = '') {
    seen = '';
    const pressed = performance.now();
    child.write(keys);
    const ms = await sees(text, pressed);
    await sleep(15);
    return { ms, bytes: Buffer.byteLength(seen) };
  }
  return { sees, press, ended, close: () => child.kill() };
}

export async function firstPaint(db, runs = 31) {
  const [bare, painted] = [[], []];
  for (let run = 0; run < runs; run++) {
    bare.push(await terminal(['-e', '0']).ended);
    const screen = terminal([launcher, '--db', db]);
    painted.push(await screen.sees('WORDS:'));
    screen.close();
    await screen.ended;
  }
  report('Start to first paint, beside `node -e 0`', median(painted), median(bare), 'ms', { most: 2.5 });
}

/** An inquiry that takes these keys, and shows its first page at the last. */
const inquiry = (program, name, ready, keys, last = F2) => [
  program,
  ready,
  [...keys.map((text) => [text, '']), [last, 'LN ', `First page of ${name}`], [F8, ready]],
];

/** Each task: its program, then steps of keys, the text that answers them, and what that measures. */
const tasksFor = ({ customer, item }) => [
  [
    'ar.inquiry',
    'CUSTOMER',
    [
      [F7, 'PICK', 'First page of the customer look-up'],
      [F8, 'CUSTOMER'],
      [customer, ''],
      ['\r', 'VIEW', 'First page of a customer inquiry'],
      [F8, 'CUSTOMER:'],
    ],
  ],
  [
    'in.status',
    'ITEM',
    [
      [F7, 'PICK', 'First page of the item look-up'],
      ['b', '', 'A letter typed in the item look-up'],
      [F8, 'ITEM'],
    ],
  ],
  inquiry('in.status', 'a stock inquiry', 'ITEM', [item], '\r'),
  inquiry('in.history', "an item's movements", 'ITEM', [item], '\r'),
  // Over the year, so that the demo fills a page too.
  inquiry('gl.inquiry', 'an account inquiry', 'ACCOUNT', ['1200\r', '2026'], '\r'),
  inquiry('gl.summary', 'an account summary', 'ACCOUNT', ['1200\r']),
  inquiry('gl.entry', 'the entry inquiry', 'ENTRY', []),
  inquiry('bank.register', 'the bank register', 'BANK', []),
  inquiry('sys.audit', 'the audit trail', 'FROM', []),
  [
    'ar.ship-to',
    'CUSTOMER',
    [
      [customer[0], '', 'Key to echo'],
      [customer.slice(1), ''],
      ['\r', 'SHIP', 'Enter on a customer to the next prompt'],
      ['\x1b[A', 'CUSTOMER'],
    ],
  ],
];

/** The times of each measure on each of the books. They take turns, since the machine's speed drifts. */
async function timesOn(allBooks, rounds) {
  const sides = allBooks.map((books) => ({ db: books.db, tasks: tasksFor(books), times: new Map() }));
  for (const [task, [program, ready]] of sides[0].tasks.entries()) {
    const screens = sides.map(({ db }) => terminal([launcher, program, '--db', db]));
    await Promise.all(screens.map((screen) => screen.sees(ready)));
    // The first round loads the code, and is left out on both sides.
    for (let round = 0; round <= rounds; round++) {
      for (const [side, { tasks, times }] of sides.entries()) {
        for (const [keys, text, measure] of tasks[task][2]) {
          const { ms } = await screens[side].press(keys, text);
          if (measure && round > 0) times.set(measure, [...(times.get(measure) ?? []), ms]);
        }
      }
    }
    for (const screen of screens) screen.close();
    await Promise.all(screens.map(({ ended }) => ended));
  }
  return sides.map(({ times }) => times);
}

export async function keyTimes(demo, large, rounds = 100) {
  const [small, big] = await timesOn([demo, large], rounds);
  for (const [measure, times] of big) {
    report(`${measure}, beside the demo`, median(times), median(small.get(measure)), 'ms', { most: 1.5 });
    report(`${measure}, 99th percentile`, percentile(times, 0.99), undefined, 'ms', { most: 16 });
  }
}

export async function bytesSent(db) {
  const screen = terminal([launcher, 'gl.inquiry', '--db', db]);
  await screen.sees('ACCOUNT');
  await sleep(100);
  const typed = [];
  for (const char of '6100') typed.push((await screen.press(char)).bytes);
  await screen.press('\r', 'PERIOD');
  await screen.press('\r', 'VIEW');
  const { bytes } = await screen.press(REPAINT, 'VIEW');
  screen.close();
  report('Bytes for a typed character, at worst', Math.max(...typed), undefined, 'bytes', { most: 32 });
  report('Bytes for a full screen of an inquiry', bytes, undefined, 'bytes', { most: 2_500 });
}
