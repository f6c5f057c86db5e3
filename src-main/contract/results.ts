import { z } from 'zod';
import type { Diagnostic } from '../../src-kernel/lang/diagnostic.ts';
import { chartSchema, computedSchema, filterSchema } from './results/analysis.ts';
import { type ResultKind, resultKinds, dataFormats, tableKinds } from './results/vocabulary.ts';
import type { ChartData, EnumNames, Numbers, Trace } from './results/chartData.ts';
import { event, filePath, method, resultPath } from './service.ts';

/** Result files and folders, and the scalars that are computed from them. */
const source = z.object({ inputs: z.array(resultPath), computed: z.array(computedSchema).optional() });
export type Source = z.output<typeof source>;

/** The part of the horizontal axis that is in view, by default all, and its width in pixels. */
const viewport = z.object({
  from: z.number().optional(),
  to: z.number().optional(),
  width: z.int().min(1).max(20_000),
});
export type Viewport = z.output<typeof viewport>;

const page = z.object({
  kind: z.enum([...resultKinds, 'run']),
  /** By a dimension, or by a property of a row. */
  sort: z.object({ key: z.string(), descending: z.boolean() }).optional(),
  offset: z.int().min(0),
  limit: z.int().min(0).max(1000),
});
export type Page = z.output<typeof page>;

const dataExport = z.object({
  filter: filterSchema,
  table: z.enum(tableKinds).optional(),
  operations: z.array(z.string()).optional(),
  /** Exports this query's rows instead. */
  sql: z.string().optional(),
  format: z.enum(dataFormats),
});
export type DataExport = z.output<typeof dataExport>;

export interface IndexStatus {
  readonly state: 'idle' | 'indexing' | 'cancelled' | 'failed';
  readonly filesDone: number;
  readonly files: number;
  /** From 0 to 1, by bytes. */
  readonly fraction: number;
  /** Changes whenever the store does. */
  readonly revision: number;
  readonly failure?: string;
}

export interface Facet {
  readonly key: string;
  readonly title: string;
  /** With the number of results that choosing each would add. */
  readonly values: readonly { readonly value: string; readonly count: number }[];
}

export interface Overview {
  readonly files: number;
  /** Of what passes the filter. */
  readonly counts: Readonly<Record<ResultKind | 'run', number>>;
  readonly facets: readonly Facet[];
  /** Why each computed scalar has no values, if it has none. */
  readonly computedFaults: readonly (string | undefined)[];
}

/** The results that share one value of a dimension. Groups by name also share their kind. */
export interface Group {
  readonly value: string;
  readonly detail: string;
  readonly count: number;
  readonly kind?: ResultKind;
  readonly unit?: string;
  /** When all have the same name. */
  readonly mean?: number;
  readonly sparkline?: Numbers;
}

export interface RunRow {
  /** Such as `Study #3`, which stays the same when the run is repeated. */
  readonly run: string;
  readonly runId: string;
  readonly config: string;
  readonly repetition: string;
  readonly variables: ReadonlyMap<string, string>;
  readonly network: string;
  readonly datetime: string;
}

export interface ResultRow extends RunRow {
  readonly kind: ResultKind;
  readonly module: string;
  readonly name: string;
  readonly title: string;
  readonly unit: string;
  readonly file: string;
  /** Of a vector or a statistic, the mean. */
  readonly value: number;
  /** A parameter as it was recorded, or the name of an enum's value. */
  readonly text?: string;
  readonly count?: number;
  readonly min?: number;
  readonly max?: number;
  readonly sum?: number;
  readonly stddev?: number;
  readonly startTime?: string;
  readonly endTime?: string;
  /** Evenly spaced heights, NaN for a gap. */
  readonly sparkline?: Numbers;
}

export interface RowPage {
  readonly total: number;
  /** The iteration variables that any of all the rows has. */
  readonly variables: readonly string[];
  readonly rows: readonly (RunRow | ResultRow)[];
}

export interface RunDetails {
  readonly attributes: readonly (readonly [string, string])[];
  readonly entries: readonly (readonly [string, string])[];
  readonly files: readonly string[];
}

export interface VectorInfo {
  /** Valid until its file is replaced. */
  readonly id: number;
  readonly runId: string;
  readonly module: string;
  readonly name: string;
  readonly unit: string;
  /** Whether a value holds until the next sample. */
  readonly isHeld: boolean;
  readonly enumNames?: EnumNames;
  readonly count: number;
  readonly min: number;
  readonly max: number;
}

export interface WarmupSuggestion {
  readonly label: string;
  /** The exact time of the first sample to keep. Undefined if there are too few samples to tell. */
  readonly time?: string;
  readonly samplesDropped: number;
  /** False if the transient seems to outlast half the run. */
  readonly isSettled: boolean;
}

export type Cell = string | number | null;

export interface QueryResult {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
  readonly isCut: boolean;
  /** The names of the columns that hold iteration variables, in the views. */
  readonly variables: readonly string[];
}

export const resultsContract = {
  methods: {
    /** Indexes these inputs in the background and follows their changes. It also resumes after `cancelIndexing`. */
    follow: method(z.array(resultPath)).returns<IndexStatus>(),
    /** Like `follow`, but it waits until they are indexed. */
    index: method(z.array(resultPath)).returns(),
    /** Stops following what lies in a folder elsewhere, whose grant has been revoked. */
    unfollow: method(z.string()).returns(),
    cancelIndexing: method().returns(),
    overview: method(source, filterSchema).returns<Overview>(),
    /** About cut and damaged files. */
    warnings: method(source).returns<Diagnostic[]>(),
    groups: method(source, filterSchema, z.string()).returns<Group[]>(),
    rows: method(source, filterSchema, page).returns<RowPage>(),
    runDetails: method(source, z.string()).returns<RunDetails | undefined>(),
    chart: method(source, chartSchema, viewport).returns<ChartData>(),
    suggestWarmup: method(source, chartSchema).returns<WarmupSuggestion[]>(),
    /** The last argument of these three is a name of the caller's choice, for `cancelJob`. */
    query: method(source, z.string(), z.string()).returns<QueryResult>(),
    /** Gives the files that it wrote. */
    exportData: method(source, dataExport, filePath, z.string()).returns<string[]>(),
    /** The path's ending chooses SVG, PNG or PDF. */
    exportChart: method(
      source,
      chartSchema,
      z.object({ width: z.int().min(100).max(10_000), height: z.int().min(100).max(10_000) }),
      filePath,
      z.string(),
    ).returns<string[]>(),
    cancelJob: method(z.string()).returns(),
    /** For other views: the vectors in these files and folders, once they are indexed. */
    vectors: method(z.array(resultPath)).returns<VectorInfo[]>(),
    /** One of those vectors at the resolution of a viewport, with the nearest sample beyond each edge. */
    trace: method(z.int(), viewport).returns<Trace>(),
  },
  events: {
    status: event<IndexStatus>(),
  },
};
