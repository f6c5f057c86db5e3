import type { ChartData } from '../../../src-main/contract/results/chartData.ts';

export type Range = readonly [number, number];

/** Below this share of its position, a range has no room left in a double. */
const FINEST = 2 ** -46;

/** Zooms and pans a horizontal axis. An undefined range is the whole. */
export class Zoom {
  private readonly whole: Range;

  constructor(
    { extent, series, x }: ChartData,
    private readonly isLog: boolean,
  ) {
    let [min, max] = extent ?? [Infinity, -Infinity];
    for (const values of extent ? [] : series.flatMap(({ x, xEnd = [] }) => [x, xEnd])) {
      for (const value of values) if (value > 0 || !isLog) [min, max] = [Math.min(min, value), Math.max(max, value)];
    }
    const margin = extent || x.categories ? 0 : (this.straight(max) - this.straight(min)) / 50;
    this.whole = [this.straight(min) - margin, this.straight(max) + margin];
  }

  /** A factor below 1 zooms in. The value `around`, by default the middle, stays where it is. */
  scaled(range: Range | undefined, factor: number, around?: number): Range | undefined {
    const [from, to] = this.straightened(range);
    const fixed = around === undefined ? (from + to) / 2 : Math.min(to, Math.max(from, this.straight(around)));
    if (factor < 1 && (to - from) * factor <= Math.max(Math.abs(fixed) * FINEST, 1e-18)) return range;
    return this.within(fixed - (fixed - from) * factor, fixed + (to - fixed) * factor);
  }

  /** By a share of the range. */
  moved(range: Range | undefined, share: number): Range | undefined {
    const [from, to] = this.straightened(range);
    return this.within(from + (to - from) * share, to + (to - from) * share);
  }

  /** The share of the range that lies between two values. */
  shareBetween(range: Range | undefined, a: number, b: number): number {
    const [from, to] = this.straightened(range);
    return (this.straight(b) - this.straight(a)) / (to - from);
  }

  private straight(value: number): number {
    return this.isLog ? Math.log(value) : value;
  }

  private straightened(range: Range | undefined): Range {
    return range ? [this.straight(range[0]), this.straight(range[1])] : this.whole;
  }

  private within(from: number, to: number): Range | undefined {
    const [min, max] = this.whole;
    if (!(to - from < max - min)) return undefined;
    const shift = Math.max(0, min - from) + Math.min(0, max - to);
    return this.isLog ? [Math.exp(from + shift), Math.exp(to + shift)] : [from + shift, to + shift];
  }
}
