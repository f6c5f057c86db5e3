import type { ChartSpec } from '../../../src-main/contract/results/analysis.ts';
import {
  type ChartData,
  formatNumber,
  formatOnAxis,
  type Series,
} from '../../../src-main/contract/results/chartData.ts';
import { labelOf } from '../../../src-main/contract/results/chartTable.ts';
import type { ECharts } from './echarts.ts';

/** A point of a chart that is near the pointer. */
export interface Hit {
  readonly seriesIndex: number;
  readonly series: Series;
  readonly i: number;
  readonly pixel: readonly number[];
  readonly distance: number;
}

/** Within this many pixels of the pointer's column, the nearest point wins, so that a spike is easy to hit. */
const REACH = 6;

/** For each series that is shown its point at the pointer, the nearest first. */
export function hitsAt(chart: ECharts, data: ChartData, pointer: number[], isShown: (index: number) => boolean): Hit[] {
  const valueAt = (offset: number): number =>
    (chart.convertFromPixel('grid', [pointer[0] + offset, pointer[1]]) as number[])[0];
  const [left, middle, right] = [-REACH, 0, REACH].map(valueAt);
  const hits = data.series.flatMap((series, seriesIndex): Hit[] => {
    const { x, xEnd, y, row } = series;
    if (!isShown(seriesIndex)) return [];
    const centreOf = (i: number): number => (xEnd ? (x[i] + xEnd[i]) / 2 : x[i]);
    const candidates = new Set<number>();
    let nearest = -1;
    for (let i = 0; i < x.length; i++) {
      if (!Number.isFinite(y[i])) continue;
      if (centreOf(i) >= left && centreOf(i) <= right) candidates.add(i);
      if (nearest < 0 || Math.abs(centreOf(i) - middle) < Math.abs(centreOf(nearest) - middle)) nearest = i;
    }
    if (nearest < 0) return [];
    const near = Array.from(candidates.add(nearest), (i) => {
      const pixel = chart.convertToPixel('grid', [centreOf(i), row?.[i] ?? y[i]]) as number[];
      return { seriesIndex, series, i, pixel, distance: Math.hypot(pixel[0] - pointer[0], pixel[1] - pointer[1]) || 0 };
    });
    return [near.reduce((best, hit) => (hit.distance < best.distance ? hit : best))];
  });
  hits.sort((a, b) => a.distance - b.distance);
  // Over time each series has samples of its own. Otherwise only what stands at one place belongs together.
  const isContinuous = data.extent !== undefined || data.type === 'cdf';
  return hits.filter(({ series, i }) => isContinuous || series.x[i] === hits[0].series.x[hits[0].i]);
}

export function describePlace({ series: { x, xEnd, times, events, row }, i }: Hit, data: ChartData): string {
  const place =
    xEnd && !data.x.enumNames
      ? `${formatNumber(x[i])} to ${formatNumber(xEnd[i])}`
      : (times?.[i] ?? formatOnAxis(xEnd ? x[i] + 0.5 : x[i], data.x, 12));
  const more = row
    ? `, ${data.rows!.title}: ${formatOnAxis(row[i], data.rows!)}`
    : events && events[i] >= 0
      ? `, event ${events[i]}`
      : '';
  return `${data.x.title}: ${place}${more}`;
}

export function describeValue({ series, i }: Hit, data: ChartData, spec: ChartSpec): { label: string; value: string } {
  const { y, halfWidth, boxes } = series;
  const interval = halfWidth && !Number.isNaN(halfWidth[i]) ? ` ± ${formatNumber(halfWidth[i], 3)}` : '';
  const value = boxes
    ? boxes[i].map((each) => formatNumber(each, 4)).join(' · ')
    : formatOnAxis(y[i], data.y, 6) + interval;
  return { label: labelOf(series, spec), value };
}
