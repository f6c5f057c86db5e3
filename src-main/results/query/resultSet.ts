import { resultKinds } from '../../contract/results/vocabulary.ts';
import type { IndexedFile } from './catalog.ts';
import type { Metric, Run } from './descriptors.ts';
import { type Dimension, dimensionOf, isVariableKey, variableKey, variableName } from './dimension.ts';

export const ITEM_STRIDE = 4;

/** A dimension of runs or of metrics. A row's code is `codes[owner[row]]`. */
export interface RowDimension extends Dimension {
  readonly owner: Int32Array;
}

/** A scalar that is in no file. */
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
  ['network', ['Network', (run) => run.attributes.get('network') ?? '']],
  ['datetime', ['Started', (run) => run.attributes.get('datetime') ?? '']],
]);

const metricTexts = new Map<string, [title: string, text: (metric: Metric) => string]>([
  ['kind', ['Kind', (metric) => metric.kind]],
  ['module', ['Module', (metric) => metric.module]],
  ['name', ['Name', (metric) => metric.name]],
  ['unit', ['Unit', (metric) => metric.unit]],
]);

/** The results of some files at one moment, one row each. `run`, `metric` and `file` hold indexes into the lists. */
export class ResultSet {
  readonly id: Float64Array;
  readonly run: Int32Array;
  readonly metric: Int32Array;
  readonly file: Int32Array;
  readonly value: Float64Array;
  /** The iteration variables of all runs, in the order in which they are first met. */
  readonly variables: readonly string[];
  private readonly dimensions = new Map<string, RowDimension>();

  private constructor(
    readonly length: number,
    readonly files: readonly IndexedFile[],
    readonly runs: readonly Run[],
    readonly metrics: Metric[],
  ) {
    this.id = new Float64Array(length);
    this.run = new Int32Array(length);
    this.metric = new Int32Array(length);
    this.file = new Int32Array(length);
    this.value = new Float64Array(length);
    this.variables = [...new Set(runs.flatMap((run) => [...run.variables.keys()]))];
  }

  /** Rows come by configuration and run number, and then as they were recorded. */
  static of(
    files: readonly IndexedFile[],
    runs: ReadonlyMap<number, Run>,
    metrics: ReadonlyMap<number, Metric>,
  ): ResultSet {
    const runOf = (id: number): Run => runs.get(id)!;
    const unordered = [...new Set(files.flatMap((file) => file.runIds))].map(runOf);
    const ordered = unordered.toSorted((a, b) => compareText(a.config, b.config) || a.number - b.number);
    const runIndex = new Map(ordered.map((run, index) => [run.id, index]));
    const firstRunOf = (file: IndexedFile): number => runIndex.get(file.runIds[0]) ?? -1;
    const length = files.reduce((total, { items }) => total + items.length / ITEM_STRIDE, 0);
    const set = new ResultSet(
      length,
      files.toSorted((a, b) => firstRunOf(a) - firstRunOf(b)),
      ordered,
      [],
    );

    let highestMetricId = 0;
    for (const id of metrics.keys()) highestMetricId = Math.max(highestMetricId, id);
    const metricIndex = new Int32Array(highestMetricId + 1).fill(-1);
    let row = 0;
    set.files.forEach(({ items }, file) => {
      let [runId, run] = [-1, -1];
      for (let at = 0; at < items.length; at += ITEM_STRIDE, row++) {
        if (items[at + 1] !== runId) run = runIndex.get((runId = items[at + 1]))!;
        const metricId = items[at + 2];
        if (metricIndex[metricId] < 0) metricIndex[metricId] = set.metrics.push(metrics.get(metricId)!) - 1;
        set.id[row] = items[at];
        set.run[row] = run;
        set.metric[row] = metricIndex[metricId];
        set.file[row] = file;
        set.value[row] = items[at + 3];
      }
    });
    return set;
  }

  /** Extra rows have no id and no file: both are -1. */
  with(extra: readonly ExtraRow[]): ResultSet {
    const set = new ResultSet(this.length + extra.length, this.files, this.runs, [...this.metrics]);
    for (const column of ['id', 'run', 'metric', 'file', 'value'] as const) set[column].fill(-1).set(this[column]);
    const metricIndex = new Map<Metric, number>();
    extra.forEach(({ run, metric, value }, i) => {
      if (!metricIndex.has(metric)) metricIndex.set(metric, set.metrics.push(metric) - 1);
      set.run[this.length + i] = run;
      set.metric[this.length + i] = metricIndex.get(metric)!;
      set.value[this.length + i] = value;
    });
    return set;
  }

  runAt(row: number): Run {
    return this.runs[this.run[row]];
  }

  metricAt(row: number): Metric {
    return this.metrics[this.metric[row]];
  }

  pathAt(row: number): string {
    return this.files[this.file[row]]?.path ?? '';
  }

  get variableKeys(): string[] {
    return this.variables.map(variableKey);
  }

  /** The rows of each kind among the given ones. */
  byKind(rows: Int32Array): Record<Metric['kind'], Int32Array> {
    const kindOf = Uint8Array.from(this.metrics, ({ kind }) => resultKinds.indexOf(kind));
    const { metric } = this;
    const counts = new Int32Array(resultKinds.length);
    for (let i = 0; i < rows.length; i++) counts[kindOf[metric[rows[i]]]]++;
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
