import { refusal } from '../../../src-kernel/lang/diagnostic.ts';
import type { Cell } from '../../contract/results.ts';
import type { Filter } from '../../contract/results/analysis.ts';
import { type TableKind, variableKey } from '../../contract/results/vocabulary.ts';
import { applyOperations, type ProcessedVector } from '../compute/chain.ts';
import type { Metric } from '../query/descriptors.ts';
import type { Results } from '../query/results.ts';
import type { ResultSet } from '../query/resultSet.ts';

export interface TableColumn {
  readonly name: string;
  readonly isNumeric: boolean;
}

/** Tidy data: one observation a row. */
export interface Table {
  readonly name: string;
  readonly columns: readonly TableColumn[];
  readonly rows: Iterable<readonly Cell[]>;
  /** If given, each row describes one of these, and stands for all its samples. */
  readonly vectors?: readonly ProcessedVector[];
}

export const sampleColumns = ['event', 'time', 'value'];

const text = (...names: string[]): TableColumn[] => names.map((name) => ({ name, isNumeric: false }));
const numeric = (...names: string[]): TableColumn[] => names.map((name) => ({ name, isNumeric: true }));

/** Of all tables and SQL views, so that a variable's column has one name everywhere. */
const reservedNames = new Set(
  `id run config number repetition network started module name unit title file event time exact_time value text count
   mean stddev min max sum lower upper start_time end_time samples`.split(/\s+/),
);

/** What describes each run: its id, configuration, repetition and iteration variables. */
export function runColumns(set: ResultSet): { columns: TableColumn[]; cellsOf(run: number): Cell[] } {
  const taken = new Set(reservedNames);
  const variables = set.variables.map((variable) => {
    const { values, codes, numbers, unit } = set.dimension(variableKey(variable))!;
    let name = variable;
    // SQL does not tell upper case from lower.
    while (taken.has(name.toLowerCase())) name = `$${name}`;
    taken.add(name.toLowerCase());
    const isNumeric = numbers !== undefined && unit === '';
    const cellOf = (run: number): Cell =>
      values[codes[run]] === '' ? null : (isNumeric ? numbers : values)[codes[run]];
    return { name, isNumeric, cellOf };
  });
  const cells = set.runs.map(({ name, config, repetition }, run) => {
    return [
      name,
      config,
      /^\d+$/.test(repetition) ? Number(repetition) : null,
      ...variables.map(({ cellOf }) => cellOf(run)),
    ];
  });
  return { columns: [...text('run', 'config'), ...numeric('repetition'), ...variables], cellsOf: (run) => cells[run] };
}

/** Scalars if the filter finds any, or else whatever it finds. */
export function likeliestTable(results: Results, filter: Filter): TableKind {
  const { scalar, vector, statistic, parameter } = results.selectByKind(filter);
  if (scalar.length > 0) return 'scalars';
  return vector.length > 0
    ? 'vectors'
    : statistic.length > 0
      ? 'statistics'
      : parameter.length > 0
        ? 'parameters'
        : 'scalars';
}

export function tableOf(results: Results, filter: Filter, kind: TableKind, operations: readonly string[] = []): Table {
  if (operations.length > 0 && kind !== 'vectors') throw refusal(`Operations apply to vectors, not to ${kind}.`);
  const { set } = results;
  const ofRun = runColumns(set);
  const selected = results.selectByKind(filter);
  const describe = (row: number, { module, name, unit }: Metric = set.metricAt(row)): Cell[] => [
    ...ofRun.cellsOf(set.run[row]),
    module,
    name,
    unit,
  ];
  const table = (own: TableColumn[], rows: Int32Array, cellsOf: (row: number) => Cell[][]): Table => ({
    name: kind,
    columns: [...ofRun.columns, ...text('module', 'name', 'unit'), ...own],
    rows: rows.values().flatMap((row) => cellsOf(row).map((cells) => describe(row).concat(cells))),
  });

  switch (kind) {
    case 'runs': {
      const attributes = (run: number): Cell[] =>
        ['network', 'datetime'].map((key) => set.runs[run].attributes.get(key) ?? null);
      const rows = Array.from(results.selectRuns(filter), (run) => [
        ...ofRun.cellsOf(run),
        set.runs[run].number,
        ...attributes(run),
      ]);
      return { name: kind, columns: [...ofRun.columns, ...numeric('number'), ...text('network', 'started')], rows };
    }
    case 'scalars':
      return table(numeric('value'), selected.scalar, (row) => [[set.value[row]]]);
    case 'parameters':
      return table(text('value'), selected.parameter, (row) => [[results.details(row).text ?? null]]);
    case 'statistics':
      return table(numeric('count', 'mean', 'stddev', 'min', 'max', 'sum'), selected.statistic, (row) => {
        const { count = NaN, stddev, min, max, sum } = results.details(row);
        return [[count, set.value[row], stddev, min, max, sum]];
      });
    case 'histograms':
      return table(numeric('lower', 'upper', 'count'), selected.statistic, (row) => {
        const { bins = [] } = results.details(row);
        return Array.from({ length: bins.length / 2 }, (_, i) => [
          bins[2 * i],
          bins[2 * i + 2] ?? Infinity,
          bins[2 * i + 1],
        ]);
      });
    case 'vectors': {
      const vectors = applyOperations(results, selected.vector, operations);
      return {
        ...table([], selected.vector, () => []),
        rows: vectors.map(({ row, metric }) => describe(row, metric)),
        vectors,
      };
    }
  }
}

/** Each row of a table of vectors, with its vector. */
export function* vectorRows({ rows, vectors = [] }: Table): Generator<[readonly Cell[], ProcessedVector]> {
  let index = 0;
  for (const cells of rows) yield [cells, vectors[index++]];
}
