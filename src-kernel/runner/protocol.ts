// What a parent and `runner.js` say to each other over Node's IPC channel. A runner does one run, then exits.
// It loads the kernel before it is asked to start, and it stops its run when the channel closes.
import type { Diagnostic } from '../lang/diagnostic.ts';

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
}

export interface RunProgress {
  readonly events: number;
  /** Exact, in seconds. */
  readonly simTime: string;
  readonly elapsedSeconds: number;
  readonly eventsPerSecond: number;
  /** From 0 to 1, when the run has a time limit. */
  readonly fraction?: number;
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
