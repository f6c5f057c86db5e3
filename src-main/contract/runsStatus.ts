// What a batch tells about itself, to the Run panel and to the terminal alike.
import type { Place } from '../../src-kernel/lang/diagnostic.ts';
import type { RunProgress } from '../../src-kernel/lang/progress.ts';
import type { Launch } from './runsLaunch.ts';

export const LAUNCH_FILE = 'simwright.launch.json';

export const runStates = [
  'unchecked',
  'missing',
  'outdated',
  'queued',
  'running',
  'finished',
  'failed',
  'stopped',
] as const;
export type RunState = (typeof runStates)[number];

export interface RunRow {
  /** The row's place in its batch. */
  readonly index: number;
  readonly config: string;
  readonly runNumber: number;
  /** By name, such as `$load` or `$0`, with `$repetition` last. */
  readonly variables: Readonly<Record<string, string>>;
  readonly state: RunState;
  /** One line: why the run ended, or why it has to run. */
  readonly note: string;
  /** Where a failed run's error points. */
  readonly place?: Place;
  readonly progress?: RunProgress;
  readonly secondsLeft?: number;
  readonly hasResults: boolean;
  readonly hasEventLog: boolean;
}

export interface Estimate {
  readonly scalar: string;
  readonly mean: number;
  readonly halfWidth: number;
}

/** One point of a study that runs until it is precise. */
export interface PointStatus {
  readonly config: string;
  readonly point: string;
  readonly state: 'open' | 'precise' | 'capped' | 'blocked';
  /** How many replications the estimates rest on. */
  readonly replications: number;
  readonly estimates: readonly Estimate[];
  readonly note?: string;
}

export interface BatchStatus {
  readonly id: number;
  readonly launch: Launch;
  readonly phase: 'planned' | 'starting' | 'running' | 'paused' | 'stopping' | 'ended';
  readonly total: number;
  readonly counts: Readonly<Record<RunState, number>>;
  /** Finished runs that were up to date, and so were not run again. */
  readonly reused: number;
  readonly variableNames: readonly string[];
  /** From 0 to 1. */
  readonly fraction: number;
  readonly secondsLeft?: number;
  /** Something about the whole batch, such as a controller that does not answer. */
  readonly notice?: string;
  /** Once it has ended: a warning of out-of-date results that it did not replace. */
  readonly leftovers?: string;
  readonly points?: Readonly<Record<PointStatus['state'], number>>;
}

export interface Provenance {
  /** Repeats the run when typed in `workingDirectory`. */
  readonly command: readonly string[];
  readonly workingDirectory: string;
  /** Of Simwright, and of OMNeT++ if the user's executable did the run. */
  readonly version: string;
  readonly omnetppVersion?: string;
  readonly gitCommit?: string;
  /** Whether tracked files differed from that commit. */
  readonly gitModified?: boolean;
  readonly host: string;
  readonly startedAt: string;
  readonly fingerprint?: string;
  /** The SHA-256 of each file that the run read, by absolute path. */
  readonly inputs: Readonly<Record<string, string>>;
  readonly outputs: readonly string[];
}

export function formatDuration(seconds: number): string {
  const whole = Math.round(seconds);
  const pair = (large: number, small: number, units: string): string =>
    `${Math.floor(whole / large)}${units[0]} ${Math.floor((whole % large) / small)}${units[1]}`;
  if (seconds < 9.95) return `${seconds.toFixed(1)}s`;
  if (whole < 60) return `${whole}s`;
  if (whole < 3600) return pair(60, 1, 'ms');
  return whole < 86_400 ? pair(3600, 60, 'hm') : pair(86_400, 3600, 'dh');
}

export function formatVariables(variables: RunRow['variables']): string {
  return Object.entries(variables)
    .map(([name, value]) => `${name}=${value}`)
    .join(', ');
}

/** As a POSIX shell takes it. */
export function formatCommand(words: readonly string[]): string {
  return words.map((word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`)).join(' ');
}

export const stateNames: Readonly<Record<RunState, string>> = {
  unchecked: 'not checked yet',
  missing: 'not run',
  outdated: 'out of date',
  queued: 'queued',
  running: 'running',
  finished: 'finished',
  failed: 'failed',
  stopped: 'stopped',
};

/** `8 finished (2 up to date), 1 failed` */
export function describeCounts({ counts, reused }: BatchStatus): string {
  const order = ['finished', 'failed', 'stopped', 'running', 'queued', 'outdated', 'missing', 'unchecked'] as const;
  const detail = (state: RunState): string => (state === 'finished' && reused > 0 ? ` (${reused} up to date)` : '');
  return order
    .flatMap((state) => (counts[state] > 0 ? `${counts[state]} ${stateNames[state]}${detail(state)}` : []))
    .join(', ');
}

export function formatEstimate({ mean, halfWidth }: Estimate): string {
  const share = mean === 0 ? '' : ` (${((100 * halfWidth) / Math.abs(mean)).toFixed(1)}%)`;
  return `${Number(mean.toPrecision(6))} ± ${Number(halfWidth.toPrecision(3))}${share}`;
}
