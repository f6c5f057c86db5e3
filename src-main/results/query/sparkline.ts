import { Columns } from '../samples/envelope.ts';
import type { Results } from './results.ts';

const COLUMNS = 32;

/** Results of one name, drawn small: the first one's samples or bins, or else the values from run to run. */
export function sparklineOf(results: Results, rows: Int32Array): Float64Array | undefined {
  const { set, store } = results;
  const [row] = rows;
  if (set.metricAt(row).kind === 'vector') {
    const vector = store.vectors.recorded(set.id[row]);
    if (vector.blocks.length === 0) return undefined;
    const columns = new Columns(vector.start, vector.end, COLUMNS);
    const points = vector.envelope(columns);
    const column = (i: number): number => columns.of(points[2 * i]);
    return lowsAndHighs(points.length / 2, column, (i) => points[2 * i + 1]);
  }
  const bins = set.metricAt(row).kind === 'statistic' ? results.details(row).bins : undefined;
  const [count, valueAt] = bins
    ? [bins.length / 2, (i: number) => bins[2 * i + 1]]
    : [rows.length, (i: number) => set.value[rows[i]]];
  if (count < 2) return undefined;
  if (count <= 2 * COLUMNS) return Float64Array.from({ length: count }, (_, i) => valueAt(i));
  return lowsAndHighs(count, (i) => Math.floor((i * COLUMNS) / count), valueAt);
}

function lowsAndHighs(count: number, columnAt: (i: number) => number, valueAt: (i: number) => number): Float64Array {
  const heights = new Float64Array(2 * COLUMNS).fill(NaN);
  for (let i = 0; i < count; i++) {
    const [at, value] = [2 * columnAt(i), valueAt(i)];
    if (Number.isNaN(value)) continue;
    if (!(value >= heights[at])) heights[at] = value;
    if (!(value <= heights[at + 1])) heights[at + 1] = value;
  }
  return heights;
}
