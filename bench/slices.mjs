// Times long commands against each other. Each runs alone for a moment while the other is stopped, so both meet the same
// drift in the machine's speed. Linux only.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { env, launcher } from './support.mjs';

const SLICE_MS = 250;
const SAY_PEAK = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

/** A thread that is waiting for the disk stops only afterwards, and that wait is its own time. */
function hasStopped(pid) {
  const stopped = (thread) => /\) T /.test(readFileSync(`/proc/${pid}/task/${thread}/stat`, 'utf8'));
  try {
    return readdirSync(`/proc/${pid}/task`).every(stopped);
  } catch (error) {
    if (error.code === 'ENOENT' || error.code === 'ESRCH') return false;
    throw error;
  }
}

/** Each call of the result runs the command for a slice. The last gives its milliseconds and peak resident MB. */
function sliced(words) {
  let [child, closed, status, stderr, ms] = [undefined, undefined, undefined, '', 0];
  const kill = () => child.kill('SIGKILL');
  function start() {
    const stdio = ['ignore', 'ignore', 'pipe'];
    child = spawn(process.execPath, ['--import', SAY_PEAK, launcher, ...words], { env, stdio });
    child.stderr.on('data', (text) => {
      stderr += text;
    });
    closed = once(child, 'close').then(([code]) => {
      status = code;
    });
    process.on('exit', kill);
  }
  return async () => {
    const started = performance.now();
    if (child) child.kill('SIGCONT');
    else start();
    await Promise.race([closed, sleep(SLICE_MS)]);
    child.kill('SIGSTOP');
    do await sleep(0);
    while (status === undefined && !hasStopped(child.pid));
    ms += performance.now() - started;
    if (status === undefined) return undefined;
    process.off('exit', kill);
    if (status !== 0) throw new Error(`greenbar ${words.join(' ')} failed: ${stderr}`);
    return { ms, mb: Number(stderr.trim().split('\n').at(-1)) / 1024 };
  };
}

/** The milliseconds and peak resident MB of a command by itself. */
export async function withPeak(words) {
  const slice = sliced(words);
  let run;
  while (!run) run = await slice();
  return run;
}

/** Runs `long` once, and `short` again and again meanwhile. Each gives the words of a command that is ready to run. */
export async function sideBySide(long, short) {
  const longSlice = sliced(long());
  const shortRuns = [];
  let longRun;
  while (!longRun) {
    const shortSlice = sliced(short());
    let shortRun;
    while (!shortRun) {
      longRun ??= await longSlice();
      shortRun = await shortSlice();
    }
    shortRuns.push(shortRun);
  }
  const mean = (figure) => shortRuns.reduce((sum, run) => sum + run[figure], 0) / shortRuns.length;
  return [longRun, { ms: mean('ms'), mb: mean('mb') }];
}
