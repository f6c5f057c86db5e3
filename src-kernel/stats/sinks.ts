import type { Statistic } from './statistic.ts';

/** What describes a result: `unit`, `title`, `interpolationmode` and so on. */
export type ResultAttributes = Readonly<Record<string, string>>;

/** Where a run's scalars and statistics go. */
export interface ScalarSink {
  recordScalar(modulePath: string, name: string, value: number, attributes?: ResultAttributes): void;
  recordStatistic(modulePath: string, name: string, statistic: Statistic, attributes?: ResultAttributes): void;
  /** Stores what is buffered. */
  flush(): void;
  /** Called once the run is over, also after an error. */
  close(): void;
}

/** Where a run's output vectors go. */
export interface VectorSink {
  /** `attributes` is read at the first sample, so its owner may add to it until then. */
  register(modulePath: string, name: string, attributes?: ResultAttributes): VectorHandle;
  /** Stores what is buffered. */
  flush(): void;
  /** Called once the run is over, also after an error. */
  close(): void;
}

/** Where a run's snapshots go. */
export interface SnapshotSink {
  /** Each snapshot is a whole XML document. */
  write(xml: string): void;
}

export interface VectorHandle {
  /** False if the vector is switched off, so that nothing needs to be computed for it. */
  readonly enabled: boolean;
  /** The time is `hi * 2^32 + (lo >>> 0)` ticks. Returns whether the sample was kept. */
  record(eventNumber: number, hi: number, lo: number, value: number): boolean;
  /** Tells the sink that no more samples will come, as when the module is deleted. */
  close(): void;
}

export const DISABLED_VECTOR: VectorHandle = { enabled: false, record: () => false, close: () => {} };
