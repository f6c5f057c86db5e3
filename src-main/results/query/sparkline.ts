import { Columns } from '../samples/envelope.ts';
import type { Results } from './results.ts';

const COLUMNS = 32;

/** A sequence of known length, drawn small: all of a short one, and otherwise each column's low and high. */
export class Sparkline {
  readonly heights: Float64Array;
  private seen = 0;

  constructor(private readonly length: number) {
    this.heights = new Float64Array(Math.min(length, 2 * COLUMNS)).fill(NaN);
  }

  add(value: number): void {
    const position = this.seen++;
    if (this.length <= 2 * COLUMNS) this.heights[position] = value;
    else this.addToColumn(((position * COLUMNS) / this.length) | 0, value);
  }

  addToColumn(column: number, value: number): void {
    const { heights } = this;
    if (Number.isNaN(value)) return;
    if (!(value >= heights[2 * column])) heights[2 * column] = value;
    if (!(value <= heights[2 * column + 1])) heights[2 * column + 1] = value;
  }
}

/** A vector's samples or a histogram's bins. Other results have no shape of their own. */
export function shapeOf(results: Results, row: number): Float64Array | undefined {
  const { set, store } = results;
  const { kind } = set.metricAt(row);
  if (kind === 'vector') {
    const vector = store.vectors.recorded(set.idAt(row));
    if (vector.count === 0) return undefined;
    const columns = new Columns(vector.start, vector.end, COLUMNS);
    const points = vector.envelope(columns);
    const sparkline = new Sparkline(Infinity);
    for (let i = 0; i < points.length; i += 2) sparkline.addToColumn(columns.of(points[i]), points[i + 1]);
    return sparkline.heights;
  }
  const bins = kind === 'statistic' ? results.details(row).bins : undefined;
  if (!bins) return undefined;
  const sparkline = new Sparkline(bins.length / 2);
  for (let i = 1; i < bins.length; i += 2) sparkline.add(bins[i]);
  return sparkline.heights;
}
