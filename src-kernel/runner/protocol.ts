// What a parent and `runner.js` say to each other over Node's IPC channel. A runner does one run, then exits.
// It loads the kernel before it is asked to start, and it stops its run when the channel closes.
import type { Diagnostic } from '../lang/diagnostic.ts';
import type { RunProgress } from '../lang/progress.ts';
import type { StackFrame } from '../sim/modelCode.ts';

/** Which part of a parallel run a process does. */
export interface PartitionPlace {
  readonly index: number;
  readonly count: number;
  readonly startedBy: 'supervisor' | 'hand' | 'mpi';
  /** Its process id. */
  readonly supervisor?: number;
}

export interface RunRequest {
  /** Relative paths in the request, and in the options, start here. */
  readonly workingDirectory: string;
  readonly iniFiles: readonly string[];
  readonly config: string;
  readonly runNumber: number;
  /** Folders given with `-n`. */
  readonly nedPath: readonly string[];
  /** Files or folders of model code given with `-l`. */
  readonly libraries: readonly string[];
  /** `--option=value` overrides. */
  readonly options: Readonly<Record<string, string>>;
  /** Whether to print time and events by module type at the end. */
  readonly isProfiled?: boolean;
  /** Only for a partition's runner. */
  readonly place?: PartitionPlace;
}

/** Without what a process has added for its own use, so that another can be sent it. */
export function plainRequest(request: RunRequest): RunRequest {
  const { workingDirectory, iniFiles, config, runNumber, nedPath, libraries, options, isProfiled } = request;
  return { workingDirectory, iniFiles, config, runNumber, nedPath, libraries, options, isProfiled };
}

export interface RunOutcome {
  /** A `stopped` run was ended early on request; it called `finish()` and kept its results. */
  readonly status: 'finished' | 'stopped' | 'failed';
  /** One line on why the run ended. */
  readonly reason: string;
  readonly diagnostics: readonly Diagnostic[];
  readonly progress: RunProgress;
  readonly fingerprint?: string;
  /** Absolute paths of the result files and the event log that the run wrote. */
  readonly outputFiles: readonly string[];
  /** Absolute paths of the ini, NED, XML and code files that the run read. */
  readonly inputFiles: readonly string[];
}

export type ToRunner = { readonly type: 'start'; readonly request: RunRequest } | { readonly type: 'stop' };

export type FromRunner =
  | { readonly type: 'progress'; readonly progress: RunProgress }
  | { readonly type: 'ended'; readonly outcome: RunOutcome };

export type FromPartition =
  | FromRunner
  | { readonly type: 'warning'; readonly diagnostic: Diagnostic }
  | { readonly type: 'frames'; readonly frames: readonly StackFrame[] };
