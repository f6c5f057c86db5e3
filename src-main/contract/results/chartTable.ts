import type { ChartSpec } from './analysis.ts';
import type { Axis, ChartData, Series } from './chartData.ts';

export interface ChartColumn {
  readonly title: string;
  /** Exact times come as text. */
  cell(series: Series, i: number): string | number;
}

/** A series' label as the user has edited it. */
export function labelOf({ label }: Series, { labels = {} }: ChartSpec): string {
  return (Object.hasOwn(labels, label) && labels[label]) || label;
}

export const percent = (share: number): string => `${Number((share * 100).toPrecision(6))}%`;

const named = (axis: Axis, value: number): string | number =>
  axis.categories?.[value] ?? axis.enumNames?.[value] ?? value;

/** The numbers behind a chart, as columns of a table with one row per point. */
export function chartColumns(data: ChartData, spec: ChartSpec): ChartColumn[] {
  const has = (key: keyof Series): boolean => data.series.some((series) => series[key] !== undefined);
  const columns: ChartColumn[] = [{ title: 'Series', cell: (series) => labelOf(series, spec) }];
  const add = (title: string, cell: ChartColumn['cell']): unknown => columns.push({ title, cell });

  if (has('xEnd') && data.x.enumNames) add(data.x.title, ({ x, xEnd }, i) => named(data.x, (x[i] + xEnd![i]) / 2));
  else if (has('xEnd')) {
    add('From', ({ x }, i) => x[i]);
    add('To', ({ xEnd }, i) => xEnd![i]);
  } else add(data.x.title, ({ x, times }, i) => times?.[i] ?? named(data.x, x[i]));
  if (data.rows) add(data.rows.title, ({ row }, i) => named(data.rows!, row![i]));
  if (has('boxes')) {
    ['Minimum', 'Lower quartile', 'Median', 'Upper quartile', 'Maximum'].forEach((title, k) =>
      add(title, ({ boxes }, i) => boxes![i][k]),
    );
  }
  add(has('boxes') ? 'Mean' : data.y.title, ({ y }, i) => named(data.y, y[i]));
  if (has('halfWidth')) {
    add(`± ${percent(data.confidence)}`, ({ halfWidth }, i) =>
      Number.isNaN(halfWidth?.[i] ?? NaN) ? '' : halfWidth![i],
    );
    add('Runs', ({ runs }, i) => runs?.[i] ?? 1);
  }
  if (has('events')) add('Event', ({ events }, i) => (events && events[i] >= 0 ? events[i] : ''));
  return columns;
}
