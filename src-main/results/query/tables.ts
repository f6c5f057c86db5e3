import { refusal } from '../../../src-kernel/lang/diagnostic.ts';
import type { Page, ResultRow, RowPage, RunDetails, RunRow } from '../../contract/results.ts';
import type { Filter } from '../../contract/results/analysis.ts';
import { summaryFields } from '../../contract/results/vocabulary.ts';
import type { Run } from './descriptors.ts';
import { dimensionOf } from './dimension.ts';
import type { Results } from './results.ts';
import { type Ordering, rowsInOrder } from './sortRows.ts';
import { shapeOf } from './sparkline.ts';

const numberColumns = new Map<string, Parameters<Results['numberAt']>[1]>([
  ...summaryFields.map((field) => [field, field] as const),
  ['value', 'mean'],
  ['startTime', 'start_time'],
  ['endTime', 'end_time'],
]);

export function pageOf(results: Results, filter: Filter, { kind, sort, offset, limit }: Page): RowPage {
  const { set } = results;
  // For the kind `run` these are indexes of runs.
  const listed = kind === 'run' ? results.selectRuns(filter) : results.selectByKind(filter)[kind];
  const shown = sort
    ? rowsInOrder(listed, { ...keysOf(results, filter, kind, sort.key), ...sort }, offset, offset + limit)
    : listed.subarray(offset, offset + limit);
  const rows = Array.from(shown, (index) =>
    kind === 'run' ? runRow(set.runs[index]) : { ...resultRow(results, index), sparkline: shapeOf(results, index) },
  );
  const variables = results.listedVariables.get(JSON.stringify([filter, kind]), () => {
    const isAll = kind === 'run' || listed === results.select(filter);
    const runs = isAll ? results.selectRuns(filter) : set.runsOf(listed);
    return set.variables.filter((name) => runs.some((run) => set.runs[run].variables.has(name)));
  });
  return { total: listed.length, variables, rows };
}

function keysOf(results: Results, filter: Filter, kind: Page['kind'], key: string): Omit<Ordering, 'descending'> {
  const { set } = results;
  const dimension = set.dimension(key);
  if (dimension && kind !== 'run') return { keys: new Float64Array(dimension.codes), owner: dimension.owner };
  if (dimension?.owner === set.run) return { keys: new Float64Array(dimension.codes) };
  const field = numberColumns.get(key);
  if (!field || kind === 'run') throw refusal(`These rows cannot be sorted by "${key}".`);
  if (kind === 'scalar' || (field === 'mean' && kind !== 'parameter')) return { keys: set.value };
  const keys = results.sortKeys.get(JSON.stringify([filter, kind, key]), () => {
    const rows = results.selectByKind(filter)[kind];
    const texts = kind === 'parameter' ? Array.from(rows, (row) => results.details(row).text ?? '') : undefined;
    const codes = texts && parameterCodes(texts, (i) => set.value[rows[i]]);
    const byRow = new Float64Array(set.length);
    rows.forEach((row, i) => (byRow[row] = codes ? codes[i] : results.numberAt(row, field)));
    return byRow;
  });
  return { keys };
}

/** Quantities of one kind go by their size, other numbers by their figure, and anything else as text. */
function parameterCodes(texts: readonly string[], valueAt: (i: number) => number): Int32Array | undefined {
  const { codes, numbers } = dimensionOf('', '', texts);
  return numbers || texts.some((_, i) => Number.isNaN(valueAt(i))) ? codes : undefined;
}

function runRow({ label, name, config, repetition, variables, network, attributes }: Run): RunRow {
  const datetime = attributes.get('datetime') ?? '';
  return { run: label, runId: name, config, repetition, variables, network, datetime };
}

function resultRow(results: Results, row: number): ResultRow {
  const { set } = results;
  const { kind, module, name, title, unit, enumNames } = set.metricAt(row);
  const value = set.value[row];
  const basics = { ...runRow(set.runAt(row)), kind, module, name, title, unit, file: set.pathAt(row), value };
  if (kind === 'scalar') return { ...basics, text: enumNames?.[value] };
  const { bins, ...details } = results.details(row);
  return kind === 'parameter' ? { ...basics, text: details.text } : { ...basics, ...details };
}

export function runDetailsOf({ set, store }: Results, runId: string): RunDetails | undefined {
  const run = set.runs.find(({ name }) => name === runId);
  if (!run) return undefined;
  const files = set.files.filter(({ runIds }) => runIds.includes(run.id)).map(({ path }) => path);
  return { attributes: [...run.attributes], entries: store.catalog.entriesOf(run), files };
}
