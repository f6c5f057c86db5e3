import type { Configuration } from '../lang/ini/configuration.ts';
import { readObjectOption } from '../lang/ini/options.ts';
import type { TimeScale } from '../sim/time/scale.ts';
import { SimTime } from '../sim/time/simTime.ts';
import {
  DISABLED_VECTOR,
  type ResultAttributes,
  type ScalarSink,
  type SnapshotSink,
  type VectorSink,
} from '../stats/sinks.ts';
import type { Statistic } from '../stats/statistic.ts';
import { readVectorOptions } from './resultFiles.ts';

export interface RecordedVector {
  readonly eventNumbers: number[];
  readonly times: SimTime[];
  readonly values: number[];
}

/** A run's results by their full names, such as `Net.sink.delay:mean`. The recording options apply as to files. */
export interface MemoryResults {
  readonly scalars: ReadonlyMap<string, number>;
  readonly statistics: ReadonlyMap<string, Statistic>;
  /** Those that have samples. They grow while the run goes on. */
  readonly vectors: ReadonlyMap<string, RecordedVector>;
  /** Of results of any kind. */
  readonly attributes: ReadonlyMap<string, ResultAttributes>;
  /** The XML text of each `snapshot()`. */
  readonly snapshots: readonly string[];
}

/** @internal */
export function recordInMemory(
  config: Configuration,
  scale: TimeScale,
): { results: MemoryResults; scalars: ScalarSink; vectors: VectorSink; snapshots: SnapshotSink } {
  const results = {
    scalars: new Map<string, number>(),
    statistics: new Map<string, Statistic>(),
    vectors: new Map<string, RecordedVector>(),
    attributes: new Map<string, ResultAttributes>(),
    snapshots: [] as string[],
  };
  const nothingBuffered = { flush(): void {}, close(): void {} };
  const keepIn =
    <T>(map: Map<string, T>) =>
    (modulePath: string, name: string, result: T, attributes: ResultAttributes = {}): void => {
      const path = `${modulePath}.${name}`;
      if (!readObjectOption(config, path, 'scalar-recording')) return;
      map.set(path, result);
      results.attributes.set(path, attributes);
    };
  const register: VectorSink['register'] = (modulePath, name, attributes = {}) => {
    const options = readVectorOptions(config, modulePath, name, scale.exponent);
    if (!options) return DISABLED_VECTOR;
    const vector: RecordedVector = { eventNumbers: [], times: [], values: [] };
    const record = (eventNumber: number, hi: number, lo: number, value: number): boolean => {
      if (options.intervals?.contains(hi, lo) === false) return false;
      if (vector.values.length === 0) {
        results.vectors.set(`${modulePath}.${name}`, vector);
        results.attributes.set(`${modulePath}.${name}`, attributes);
      }
      vector.eventNumbers.push(eventNumber);
      vector.times.push(new SimTime(hi, lo, scale));
      vector.values.push(value);
      return true;
    };
    return { ...nothingBuffered, enabled: true, record };
  };
  return {
    results,
    scalars: { ...nothingBuffered, recordScalar: keepIn(results.scalars), recordStatistic: keepIn(results.statistics) },
    vectors: { ...nothingBuffered, register },
    snapshots: { write: (xml) => results.snapshots.push(xml) },
  };
}
