import type { SeriesLook, ToPixel } from '../../../src-main/contract/results/seriesLook.ts';

/** The x and y of each corner, in pixels. */
export type Polyline = number[];

/**
 * The unbroken stretches of a series' line, cut off at `left` and `right`. Deep in a zoom the neighbouring samples lie
 * further out than a canvas can count.
 */
export function polylinesOf(
  look: SeriesLook,
  pixelX: ToPixel,
  pixelY: ToPixel,
  left: number,
  right: number,
): Polyline[] {
  const { x, y, join } = look.series;
  const lines: Polyline[] = [[]];
  let line = lines[0];
  let [lastX, lastY] = [NaN, NaN];

  function goTo(toX: number, toY: number): void {
    const isInView = Math.max(lastX, toX) >= left && Math.min(lastX, toX) <= right;
    if (isInView) {
      const fromX = Math.min(right, Math.max(left, lastX));
      const endX = Math.min(right, Math.max(left, toX));
      const slope = (toY - lastY) / (toX - lastX);
      if (line.length === 0 || fromX !== lastX) line.push(fromX, fromX === lastX ? lastY : toY + slope * (fromX - toX));
      line.push(endX, endX === toX ? toY : lastY + slope * (endX - lastX));
    }
    lastX = toX;
    lastY = toY;
  }

  for (let i = 0; i < x.length; i++) {
    const toX = pixelX(look.shownX(x[i]));
    const toY = pixelY(look.shownY(y[i]));
    if (Number.isNaN(toX + toY)) {
      if (look.bridgesGaps) continue;
      lines.push((line = []));
      lastX = NaN;
    } else {
      if (join === 'step' && !Number.isNaN(lastX)) goTo(toX, lastY);
      else if (join === 'backward-step') goTo(lastX, toY);
      goTo(toX, toY);
    }
  }
  return lines.filter(({ length }) => length > 0);
}

/** How far a line goes up and down in all. */
export function travelOf(line: Polyline): number {
  let travel = 0;
  for (let i = 3; i < line.length; i += 2) travel += Math.abs(line[i] - line[i - 2]);
  return travel;
}

/** What a line covers in each column from `first` on, with `scale` columns to a pixel. Every corner is within it. */
export function columnSpans(
  line: Polyline,
  scale: number,
): { first: number; tops: Float64Array; bottoms: Float64Array } {
  let [first, last] = [Infinity, -Infinity];
  for (let i = 0; i < line.length; i += 2) {
    first = Math.min(first, Math.floor(line[i] * scale));
    last = Math.max(last, Math.floor(line[i] * scale));
  }
  const tops = new Float64Array(last - first + 1).fill(Infinity);
  const bottoms = new Float64Array(tops.length).fill(-Infinity);
  const cover = (column: number, y: number): void => {
    if (y < tops[column - first]) tops[column - first] = y;
    if (y > bottoms[column - first]) bottoms[column - first] = y;
  };
  for (let i = 0; i < line.length; i += 2) {
    const x = line[i] * scale;
    cover(Math.floor(x), line[i + 1]);
    if (i === 0) continue;
    const lastX = line[i - 2] * scale;
    for (let edge = Math.floor(Math.min(x, lastX)) + 1; edge <= Math.max(x, lastX); edge++) {
      const y = line[i - 1] + ((line[i + 1] - line[i - 1]) * (edge - lastX)) / (x - lastX);
      cover(edge - 1, y);
      cover(edge, y);
    }
  }
  return { first, tops, bottoms };
}
