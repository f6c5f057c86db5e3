import type { Page, ResultRow, RowPage, RunDetails, RunRow } from '../../contract/results.ts';
import type { Filter } from '../../contract/results/analysis.ts';
import { summaryFields } from '../../contract/results/vocabulary.ts';
import { refusal } from '../../workspace/service.ts';
import type { Run } from './descriptors.ts';
import { type Dimension, dimensionOf } from './dimension.ts';
import type { Results } from './results.ts';
import { sortByCodes, sortByNumbers } from './sortRows.ts';
import { shapeOf } from './sparkline.ts';

const numberColumns = new Map<string, Parameters<Results['numberAt']>[1]>([
  ...summaryFields.map((field) => [field, field] as const),
  ['value', 'mean'],
  ['startTime', 'start_time'],
  ['endTime', 'end_time'],
]);

export function pageOf(results: Results, filter: Filter, page: Page): RowPage {
  const listed = listRows(results, filter, page);
  const rows = Array.from(listed.subarray(page.offset, page.offset + page.limit), (index) => {
    if (page.kind === 'run') return runRow(results.set.runs[index]);
    return { ...resultRow(results, index), sparkline: shapeOf(results, index) };
  });
  const { set } = results;
  const isListed = new Uint8Array(set.runs.length);
  const unsorted = listRows(results, filter, { kind: page.kind });
  for (let i = 0; i < unsorted.length; i++) isListed[page.kind === 'run' ? unsorted[i] : set.run[unsorted[i]]] = 1;
  const variables = set.variables.filter((name) => set.runs.some((run, i) => isListed[i] && run.variables.has(name)));
  return { total: listed.length, variables, rows };
}

/** Rows of the set, or for the kind `run` indexes of its runs. */
function listRows(results: Results, filter: Filter, { kind, sort }: Pick<Page, 'kind' | 'sort'>): Int32Array {
  const { set } = results;
  return results.lists.get(JSON.stringify([filter, kind, sort]), () => {
    if (!sort) return kind === 'run' ? results.selectRuns(filter) : set.byKind(results.select(filter))[kind];
    const rows = listRows(results, filter, { kind });
    const sortBy = ({ values: { length } }: Dimension, codeAt: (i: number) => number): Int32Array => {
      const keys = new Int32Array(rows.length);
      for (let i = 0; i < keys.length; i++) keys[i] = sort.descending ? length - 1 - codeAt(i) : codeAt(i);
      return sortByCodes(rows, keys, length);
    };
    const dimension = set.dimension(sort.key);
    if (dimension && kind !== 'run') return sortBy(dimension, (i) => dimension.codes[dimension.owner[rows[i]]]);
    if (dimension?.owner === set.run) return sortBy(dimension, (i) => dimension.codes[rows[i]]);
    const field = numberColumns.get(sort.key);
    if (!field || kind === 'run') throw refusal(`These rows cannot be sorted by "${sort.key}".`);
    if (kind === 'parameter' && rows.some((row) => Number.isNaN(set.value[row]))) {
      const texts = dimensionOf(
        '',
        '',
        Array.from(rows, (row) => results.details(row).text ?? ''),
      );
      return sortBy(texts, (i) => texts.codes[i]);
    }
    const numbers = new Float64Array(rows.length);
    for (let i = 0; i < rows.length; i++)
      numbers[i] = field === 'mean' ? set.value[rows[i]] : results.numberAt(rows[i], field);
    return sortByNumbers(rows, numbers, sort.descending);
  });
}

function runRow({ label, name, config, repetition, variables, attributes }: Run): RunRow {
  const [network = '', datetime = ''] = [attributes.get('network'), attributes.get('datetime')];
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
