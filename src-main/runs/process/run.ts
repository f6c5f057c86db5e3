import type { Place } from '../../../src-kernel/lang/diagnostic.ts';
import type { RunProgress } from '../../../src-kernel/lang/progress.ts';

export interface Limits {
  readonly timeLimitSeconds?: number;
  readonly memoryLimitMiB?: number;
}

export interface RunObserver {
  output?(text: string): void;
  progress?(progress: RunProgress): void;
}

export interface RunEnding {
  readonly status: 'finished' | 'stopped' | 'failed';
  /** One line. */
  readonly reason: string;
  readonly place?: Place;
  readonly progress?: RunProgress;
  readonly fingerprint?: string;
  /** Absolute paths of the files that the run read, if the simulator tells. */
  readonly inputFiles?: readonly string[];
}

export interface RunHandle {
  /** Resolves once the process is gone. It never rejects. */
  readonly ended: Promise<RunEnding>;
  /** Asks the run to call `finish()` and end, and kills it if it does not. */
  stop(): void;
}

export const stopped: RunEnding = { status: 'stopped', reason: 'Stopped on request.' };

export function failure(reason: string): RunEnding {
  return { status: 'failed', reason };
}

const writeFaults: [RegExp, string][] = [
  [/\bENOSPC\b|no space left on device/i, 'The disk is full.'],
  [/\bEDQUOT\b|quota exceeded/i, 'The disk quota is used up.'],
  [/\bEFBIG\b|\bSIGXFSZ\b|file too large/i, 'A file grew past the size limit of the process or the disk.'],
];

/** Plain words for a system's message about a write that failed for lack of room. */
export function explainWriteFault(message: string): string | undefined {
  return writeFaults.find(([pattern]) => pattern.test(message))?.[1];
}
