// What the benchmarks share: the built command, timing and the reporting of a ratio.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const launcher = fileURLToPath(new URL('../bin/greenbar.cjs', import.meta.url));
export const TODAY = '2026-12-28';

// Extra certificates add the same fixed time to both sides, which would flatter a ratio.
const { NODE_EXTRA_CA_CERTS: _, GREENBAR_DB: _db, ...usual } = process.env;
export const env = { ...usual, GREENBAR_TODAY: TODAY };

export const percentile = (times, share) => times.toSorted((a, b) => a - b)[Math.ceil(times.length * share) - 1];
export const median = (times) => percentile(times, 0.5);

/** The median of each measure. They take turns, since the machine's speed drifts. */
export function inTurns(rounds, ...measures) {
  const turns = Array.from({ length: rounds }, () => measures.map((measure) => measure()));
  return measures.map((_, side) => median(turns.map((turn) => turn[side])));
}

export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'greenbar-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Runs a command to its end, throwing its output away. Gives the milliseconds. */
export function timed(command, words, input) {
  const started = performance.now();
  const stdio = [input === undefined ? 'ignore' : 'pipe', 'ignore', 'pipe'];
  const { status, stderr, error } = spawnSync(command, words, { env, input, stdio, encoding: 'utf8' });
  if (status !== 0) throw new Error(`${command} ${words.join(' ')} failed: ${error ?? stderr}`);
  return performance.now() - started;
}

export const greenbar = (db, words, input) => timed(process.execPath, [launcher, ...words, '--db', db], input);

const figure = (value) => (value >= 99.5 ? Math.round(value).toLocaleString('en-US') : value.toPrecision(2));

/** Prints one row of the table. A target is `{ most }` or `{ least }`, of the ratio or, with nothing beside, of ours. */
export function report(measure, ours, beside, unit, { most, least } = {}) {
  const ratio = beside ? ours / beside : ours;
  const met = (most === undefined || ratio <= most) && (least === undefined || ratio >= least);
  const target = most ? `at most ${most}` : least ? `at least ${least}` : '';
  const shownRatio = Number(figure(ratio)) === (most ?? least) ? ratio.toPrecision(3) : figure(ratio);
  const cells = [`${figure(ours)} ${unit}`, beside ? `${figure(beside)} ${unit}` : '', beside ? shownRatio : ''];
  console.log(`| ${[measure, ...cells, target, target && (met ? 'met' : 'missed')].join(' | ')} |`);
}
