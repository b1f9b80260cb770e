import xterm from '@xterm/headless';
import { spawn } from 'node-pty';
import { onTestFinished } from 'vitest';

export interface TerminalOptions {
  /** Added to this process's environment; `undefined` takes a variable out. */
  env?: Record<string, string | undefined>;
  columns?: number;
  rows?: number;
  cwd?: string;
}

const PATIENCE_MS = 90_000;
/** So that a test sees the same colours and characters on every machine. */
const PLAIN_ENVIRONMENT = {
  TERM: 'xterm-256color',
  LANG: 'C.UTF-8',
  LC_ALL: undefined,
  LC_CTYPE: undefined,
  COLORTERM: undefined,
  NO_COLOR: undefined,
  FORCE_COLOR: undefined,
};

/** Runs a command on a real pseudo-terminal, shown by a real emulator. Call it inside a test, whose end kills it. */
export function spawnInTerminal(command: string, args: string[], options: TerminalOptions = {}) {
  const { columns = 80, rows = 24, cwd } = options;
  const variables = Object.entries({ ...process.env, ...PLAIN_ENVIRONMENT, ...options.env });
  const env = Object.fromEntries(variables.filter(([, value]) => value !== undefined));
  const emulator = new xterm.Terminal({ cols: columns, rows, allowProposedApi: true });
  const child = spawn(command, args, { name: env.TERM, cols: columns, rows, cwd, env });
  let output = '';
  let running = true;
  child.onData((data) => {
    output += data;
    emulator.write(data);
  });
  const exited = new Promise<{ exitCode: number; signal: number }>((resolve) => {
    child.onExit(({ exitCode, signal = 0 }) => {
      running = false;
      emulator.write('', () => resolve({ exitCode, signal }));
    });
  });
  const kill = (signal = 'SIGTERM') => {
    if (running) child.kill(signal);
  };
  onTestFinished(async () => {
    kill('SIGKILL');
    await exited;
  });

  /** The visible rows, without trailing spaces. */
  function screen(): string {
    const buffer = emulator.buffer.active;
    const row = (y: number) => buffer.getLine(buffer.baseY + y)?.translateToString(true) ?? '';
    return Array.from({ length: emulator.rows }, (_, y) => row(y).trimEnd()).join('\n');
  }

  /** Waits until `holds`; fails with the screen if the command ends or time runs out first. */
  async function until(holds: () => boolean, what = String(holds)): Promise<void> {
    const deadline = Date.now() + PATIENCE_MS;
    for (;;) {
      const over = !running || Date.now() > deadline;
      await new Promise<void>((resolve) => emulator.write('', resolve));
      if (holds()) return;
      if (over) throw new Error(`${running ? 'Timed out' : 'Exited'} before ${what}. The screen:\n${screen()}`);
      await new Promise((resolve) => setTimeout(resolve, 5));
    }
  }

  return {
    pid: child.pid,
    /** For colours, the cursor and modes. */
    emulator,
    /** Settles when the command has ended and all that it sent is on the screen. `signal` is 0 if there was none. */
    exited,
    /** All that the command has sent, raw. */
    output: () => output,
    type: (text: string) => child.write(text),
    screen,
    until,
    /** Waits for the text to be on the screen, and gives the screen. */
    async see(wanted: string | RegExp): Promise<string> {
      const shows = () => (typeof wanted === 'string' ? screen().includes(wanted) : screen().search(wanted) >= 0);
      await until(shows, `showing ${wanted}`);
      return screen();
    },
    resize(newColumns: number, newRows: number) {
      emulator.resize(newColumns, newRows);
      child.resize(newColumns, newRows);
    },
    kill,
    /** Closes our end of the terminal, as a dropped connection does. */
    hangUp: () => (child as unknown as { destroy(): void }).destroy(),
  };
}

export type TerminalSession = ReturnType<typeof spawnInTerminal>;
