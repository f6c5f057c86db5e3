import type { RunProgress } from '../../src-kernel/lang/progress.ts';
import type { Launch, Simulator } from '../contract/runsLaunch.ts';
import type { RunEnding } from './process/run.ts';

export type OutputOption = 'output-scalar-file' | 'output-vector-file' | 'eventlog-file' | 'snapshot-file';

/** All that it takes to do a batch's runs, here or on another machine. Plain data. */
export interface Setup {
  readonly launch: Launch;
  /** The launch's or the project's, with the executable as an absolute path. */
  readonly simulator: Simulator;
  readonly omnetppVersion?: string;
  readonly gitCommit?: string;
  readonly gitModified?: boolean;
}

export interface RunName {
  readonly config: string;
  readonly runNumber: number;
  /** Beyond the launch's. A replication that the ini file does not ask for needs them. */
  readonly options?: Readonly<Record<string, string>>;
}

/** One run, ready to start. Plain data. */
export interface Job extends RunName {
  readonly key: string;
  /** Absolute paths. */
  readonly outputs: Readonly<Partial<Record<OutputOption, string>>>;
  /** Digests of the whole ini files, of the entries that set the run's seeds, and of its other entries. */
  readonly iniDigest: string;
  readonly seeds: string;
  readonly entries: string;
  readonly recordsEventLog: boolean;
  readonly appendsScalars: boolean;
  readonly hasFingerprint: boolean;
  /** How many processes Simwright's kernel takes for a parallel run. */
  readonly partitions?: number;
}

export interface QueuedJob extends Job {
  readonly attempt: number;
}

export interface QueueListener {
  started(key: string): void;
  progress(key: string, progress: RunProgress): void;
  /** By now the journal has the run's record, if it left one. */
  ended(key: string, ending: RunEnding): void;
  notice(text: string | undefined): void;
}

/** Where runs wait and run: this machine, or a cluster. Each added job ends exactly once, unless the queue closes. */
export interface Queue {
  /** How many runs can go at once, as far as is known. */
  readonly width: number;
  add(jobs: readonly QueuedJob[]): void;
  stop(keys: readonly string[]): void;
  setPaused(isPaused: boolean): void;
  /** Runs on this machine end, and those on a cluster go on. */
  close(): Promise<void>;
}

/** 5.1 brought `-q`, and result files named after iteration variables. */
export function isModern(omnetppVersion: string): boolean {
  const [major, minor = 0] = omnetppVersion.split('.').map((part) => parseInt(part));
  return major > 5 || (major === 5 && minor >= 1);
}
