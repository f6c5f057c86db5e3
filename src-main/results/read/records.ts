// What the readers of all result formats produce.
import type { Moments } from '../samples/moments.ts';
import type { VectorWriter } from '../samples/vectorWriter.ts';

export type Pairs = [name: string, value: string][];

export interface RunRecord {
  readonly kind: 'run';
  readonly name: string;
  readonly attributes: Pairs;
  readonly variables: Pairs;
  /** Entries of the ini file, in their order. */
  readonly entries: Pairs;
}

interface Named {
  readonly module: string;
  readonly name: string;
  readonly attributes: Pairs;
}

export interface StatisticRecord extends Named {
  readonly kind: 'statistic';
  readonly fields: Map<string, number>;
  /** Each bin's lower edge and then its count. */
  readonly bins: number[];
}

export interface VectorRecord extends Named {
  readonly kind: 'vector';
  /** The number by which the file's samples name their vector. */
  readonly localId: number;
  /** Which of event number, time and value a sample has, in their order: `ETV` or `TV`. */
  readonly columns: string;
}

export type ItemRecord =
  | (Named & { readonly kind: 'scalar'; readonly value: number })
  | (Named & { readonly kind: 'parameter'; readonly text: string })
  | StatisticRecord
  | VectorRecord;

export interface OpenVector {
  readonly columns: string;
  readonly writer: VectorWriter;
}

export interface ResultSink {
  /** Items belong to the run that was added last. */
  add(record: RunRecord | ItemRecord): void;
  vector(localId: number): OpenVector | undefined;
  /** Counts samples that an index describes, but does not hold. */
  describeSamples(vector: OpenVector, moments: Moments, startTime: string, endTime: string): void;
  warn(line: number, message: string): void;
}
