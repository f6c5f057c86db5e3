// How far a run has come. It is here because the kernel, the backend and the page all read it.

export interface RunProgress {
  readonly events: number;
  /** Exact, in seconds. */
  readonly simTime: string;
  readonly elapsedSeconds: number;
  readonly eventsPerSecond: number;
  /** From 0 to 1, when the run has a time limit. */
  readonly fraction?: number;
  /** Only for a parallel run. */
  readonly partitions?: readonly PartitionProgress[];
}

/** How far one partition of a run has come. */
export interface PartitionProgress {
  readonly index: number;
  readonly events: number;
  /** Exact, in seconds. */
  readonly simTime: string;
  readonly elapsedSeconds: number;
  /** The part of those in which it had to wait for other partitions. */
  readonly waitingSeconds: number;
  /** From 0 to 1, when the run has a time limit. */
  readonly fraction?: number;
}

/** In whole percent. */
export function waitingShare({ waitingSeconds, elapsedSeconds }: PartitionProgress): number {
  return elapsedSeconds > 0 ? Math.round((100 * waitingSeconds) / elapsedSeconds) : 0;
}
