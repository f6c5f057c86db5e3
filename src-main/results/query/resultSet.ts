import { resultKinds, variableKey } from '../../contract/results/vocabulary.ts';
import { rankOf } from '../samples/rank.ts';
import type { IndexedFile } from './catalog.ts';
import type { Copy } from './copies.ts';
import type { Metric, Run } from './descriptors.ts';
import { type Dimension, dimensionOf, isVariableKey, variableName } from './dimension.ts';
import { findOutdated, type OutdatedRuns } from './outdated.ts';

/** A dimension of runs or of metrics. A row's code is `codes[owner[row]]`. */
export interface RowDimension extends Dimension {
  readonly owner: Int32Array;
}

/** A result that is no item of a file: a computed scalar, or an assignment in a run's header. */
export interface ExtraRow {
  readonly run: number;
  readonly metric: Metric;
  readonly value: number;
}

const runTexts = new Map<string, [title: string, text: (run: Run) => string]>([
  ['config', ['Configuration', (run) => run.config]],
  ['run', ['Run', (run) => run.label]],
  ['runId', ['Run id', (run) => run.name]],
  ['repetition', ['Repetition', (run) => run.repetition]],
  ['network', ['Network', (run) => run.network]],
  ['datetime', ['Started', (run) => run.attributes.get('datetime') ?? '']],
]);

const metricTexts = new Map<string, [title: string, text: (metric: Metric) => string]>([
  ['kind', ['Kind', (metric) => metric.kind]],
  ['module', ['Module', (metric) => metric.module]],
  ['name', ['Name', (metric) => metric.name]],
  ['unit', ['Unit', (metric) => metric.unit]],
]);

/** What a set is made from. */
export interface SetParts {
  readonly files: readonly IndexedFile[];
  /** What has been taken out of those files. */
  readonly copies: readonly Copy[];
  readonly runs: ReadonlyMap<number, Run>;
  readonly metrics: ReadonlyMap<number, Metric>;
  assignmentsOf(run: Run): readonly Omit<ExtraRow, 'run'>[];
}

/**
 * The results of some files at one moment, one row each. `run` and `metric` hold indexes into the lists. The rows of
 * each file stand together, and extra rows come last.
 */
export class ResultSet {
  readonly run: Int32Array;
  readonly metric: Int32Array;
  readonly value: Float64Array;
  /** The iteration variables of all runs, in the order in which they are first met. */
  readonly variables: readonly string[];
  /** Each file's first row, and then the first extra row. */
  readonly fileStarts: Int32Array;
  private readonly dimensions = new Map<string, RowDimension>();
  private foundOutdated: readonly OutdatedRuns[] | undefined;

  private constructor(
    readonly length: number,
    readonly files: readonly IndexedFile[],
    readonly copies: readonly Copy[],
    readonly runs: readonly Run[],
    readonly metrics: Metric[],
  ) {
    this.run = new Int32Array(length);
    this.metric = new Int32Array(length);
    this.value = new Float64Array(length);
    const variables = new Set<string>();
    for (const run of runs) for (const name of run.variables.keys()) variables.add(name);
    this.variables = [...variables];
    this.fileStarts = new Int32Array(files.length + 1);
    files.forEach(({ items }, i) => (this.fileStarts[i + 1] = this.fileStarts[i] + items.length));
  }

  /** Rows come by configuration and run number, and then as they were recorded. */
  static of({ files, copies, runs, metrics, assignmentsOf }: SetParts): ResultSet {
    const ordered = Array.from(new Set(files.flatMap((file) => file.runIds)), (id) => runs.get(id)!);
    ordered.sort((a, b) => compareText(a.config, b.config) || a.number - b.number);
    const runIndex = new Map(ordered.map((run, index) => [run.id, index]));
    const firstRunOf = (file: IndexedFile): number => runIndex.get(file.runIds[0]) ?? -1;
    const withParameters = new Set(files.flatMap((file) => (file.hasParameters ? file.runIds : [])));
    const assigned = ordered.map((run) => (withParameters.has(run.id) ? [] : assignmentsOf(run)));
    const length = [...files.map(({ items }) => items), ...assigned].reduce((total, list) => total + list.length, 0);
    const byRun = files.toSorted((a, b) => firstRunOf(a) - firstRunOf(b));
    const set = new ResultSet(length, byRun, copies, ordered, []);

    let highestMetricId = 0;
    for (const id of metrics.keys()) highestMetricId = Math.max(highestMetricId, id);
    const metricIndex = new Int32Array(highestMetricId + 1).fill(-1);
    byRun.forEach(({ items }, file) => {
      const start = set.fileStarts[file];
      set.value.set(items.values, start);
      for (let i = 0, runId = -1, run = -1; i < items.length; i++) {
        if (items.runIdAt(i) !== runId) run = runIndex.get((runId = items.runIdAt(i)))!;
        const metricId = items.metricIds[i];
        if (metricIndex[metricId] < 0) metricIndex[metricId] = set.metrics.push(metrics.get(metricId)!) - 1;
        set.run[start + i] = run;
        set.metric[start + i] = metricIndex[metricId];
      }
    });
    const extra = assigned.values().flatMap((own, run) => own.map(({ metric, value }) => ({ run, metric, value })));
    return set.fill(set.fileStarts[files.length], extra);
  }

  with(extra: readonly ExtraRow[]): ResultSet {
    const set = new ResultSet(this.length + extra.length, this.files, this.copies, this.runs, [...this.metrics]);
    for (const column of ['run', 'metric', 'value'] as const) set[column].set(this[column]);
    return set.fill(this.length, extra);
  }

  private fill(row: number, extra: Iterable<ExtraRow>): this {
    const metricIndex = new Map<Metric, number>();
    for (const { run, metric, value } of extra) {
      if (!metricIndex.has(metric)) metricIndex.set(metric, this.metrics.push(metric) - 1);
      this.run[row] = run;
      this.metric[row] = metricIndex.get(metric)!;
      this.value[row++] = value;
    }
    return this;
  }

  /** An index into `files`, which for an extra row is beyond their end. */
  fileIndexAt(row: number): number {
    return rankOf(this.fileStarts, row) - 1;
  }

  /** Of its item in the store, or -1 for an extra row. */
  idAt(row: number): number {
    const file = this.fileIndexAt(row);
    return this.files[file]?.items.idAt(row - this.fileStarts[file]) ?? -1;
  }

  get outdated(): readonly OutdatedRuns[] {
    if (this.foundOutdated) return this.foundOutdated;
    const paths = new Map<number, string>();
    for (const { runIds, path } of this.files) for (const id of runIds) if (!paths.has(id)) paths.set(id, path);
    return (this.foundOutdated = findOutdated(this.runs, ({ id }) => paths.get(id)!));
  }

  runAt(row: number): Run {
    return this.runs[this.run[row]];
  }

  metricAt(row: number): Metric {
    return this.metrics[this.metric[row]];
  }

  pathAt(row: number): string {
    return this.files[this.fileIndexAt(row)]?.path ?? '';
  }

  get variableKeys(): string[] {
    return this.variables.map(variableKey);
  }

  /** The indexes of the runs that have any of these rows, or of all runs. */
  runsOf(rows?: Int32Array): Int32Array {
    const { run } = this;
    const hasRows = new Uint8Array(this.runs.length).fill(rows ? 0 : 1);
    if (rows) for (let i = 0; i < rows.length; i++) hasRows[run[rows[i]]] = 1;
    const indexes: number[] = [];
    for (let index = 0; index < hasRows.length; index++) if (hasRows[index] === 1) indexes.push(index);
    return new Int32Array(indexes);
  }

  /** The rows of each kind among the given ones. */
  byKind(rows: Int32Array): Record<Metric['kind'], Int32Array> {
    const kindOf = Uint8Array.from(this.metrics, ({ kind }) => resultKinds.indexOf(kind));
    const { metric } = this;
    const counts = new Int32Array(resultKinds.length);
    if (new Set(kindOf).size === 1) counts[kindOf[0]] = rows.length;
    else for (let i = 0; i < rows.length; i++) counts[kindOf[metric[rows[i]]]]++;
    const lists = Array.from(counts, (count) => (count === rows.length ? rows : new Int32Array(count)));
    if (!lists.includes(rows)) {
      for (let i = rows.length - 1; i >= 0; i--) {
        const kind = kindOf[metric[rows[i]]];
        lists[kind][--counts[kind]] = rows[i];
      }
    }
    const [scalar, vector, statistic, parameter] = lists;
    return { scalar, vector, statistic, parameter };
  }

  dimension(key: string): RowDimension | undefined {
    if (!this.dimensions.has(key)) {
      const dimension = this.buildDimension(key);
      if (dimension) this.dimensions.set(key, dimension);
    }
    return this.dimensions.get(key);
  }

  private buildDimension(key: string): RowDimension | undefined {
    const ofMetric = metricTexts.get(key);
    if (ofMetric) return { ...dimensionOf(key, ofMetric[0], this.metrics.map(ofMetric[1])), owner: this.metric };
    const name = variableName(key);
    const ofRun = isVariableKey(key)
      ? ([name, (run: Run) => run.variables.get(name) ?? ''] as const)
      : runTexts.get(key);
    return ofRun && { ...dimensionOf(key, ofRun[0], this.runs.map(ofRun[1])), owner: this.run };
  }
}

const compareText = (a: string, b: string): number => (a === b ? 0 : a < b ? -1 : 1);
