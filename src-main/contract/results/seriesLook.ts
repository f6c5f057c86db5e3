import type { ChartSpec } from './analysis.ts';
import type { ChartData, Series } from './chartData.ts';

// Shapes and dashes tell series apart in grey print, and once the colours run out.
const symbols = ['circle', 'rect', 'triangle', 'diamond', 'emptyCircle', 'emptyRect', 'emptyTriangle'] as const;
const dashes = ['solid', 'dashed', 'dotted'] as const;

const MAX_MARKED_POINTS = 120;

export const BAND_OPACITY = 0.18;
export const WHISKER_WIDTH = 1.25;
export const WHISKER_CAP = 4;

export type ToPixel = (value: number) => number;

export const whiskerPoints = (x: number, low: number, high: number, cap: number): number[][] => [
  [x - cap, low],
  [x + cap, low],
  [x, low],
  [x, high],
  [x - cap, high],
  [x + cap, high],
];

/** How one series looks, whether ECharts draws it for a figure or the page paints it. */
export class SeriesLook {
  readonly series: Series;
  readonly color: string;
  readonly symbol: (typeof symbols)[number] | 'none';
  readonly symbolSize: number;
  readonly showsSymbols: boolean;
  /** Zero for no line. */
  readonly lineWidth: number;
  readonly dash: (typeof dashes)[number];
  /** Without a symbol, a spike between two points that cannot be drawn would vanish. */
  readonly bridgesGaps: boolean;
  readonly interval: 'band' | 'whiskers' | undefined;
  /** With two or three runs a band can be ten times as high as the curves, which it must not flatten. */
  private readonly reach: number;

  constructor(
    private readonly data: ChartData,
    private readonly spec: ChartSpec,
    palette: readonly string[],
    readonly index: number,
  ) {
    const { x, xEnd, join, times, halfWidth } = (this.series = data.series[index]);
    const isOverTime = data.extent !== undefined;
    const isCurve = xEnd !== undefined || data.type === 'cdf' || (isOverTime && !times);
    const hasLine = join !== 'none' || xEnd !== undefined;
    this.color = palette[index % palette.length];
    this.symbol = isCurve && x.length > 1 ? 'none' : symbols[index % symbols.length];
    this.symbolSize = isOverTime ? 5 : 8;
    this.showsSymbols = !hasLine || x.length <= MAX_MARKED_POINTS;
    this.lineWidth = hasLine ? (isOverTime && x.length > 2 * MAX_MARKED_POINTS ? 1 : 1.75) : 0;
    this.dash = dashes[Math.floor(index / palette.length) % dashes.length];
    this.bridgesGaps = isOverTime && (isCurve || x.length > MAX_MARKED_POINTS);
    this.interval = halfWidth && (isOverTime || data.type === 'cdf' ? 'band' : 'whiskers');
    this.reach = this.interval === 'band' ? Math.max(...data.series.map(({ y }) => spanOf(y))) / 2 : Infinity;
  }

  /** A logarithmic axis has no place for zero and below, and no axis has one for infinity. Those give NaN. */
  shownX(value: number): number {
    return Number.isFinite(value) && (value > 0 || !this.spec.xAxis?.log || this.data.x.categories) ? value : NaN;
  }

  shownY(value: number): number {
    return Number.isFinite(value) && (value > 0 || !this.spec.yAxis?.log) ? value : NaN;
  }

  /** Whether a point has a place, if it reaches up to `top`. */
  isDrawable(i: number, top: number): boolean {
    return !Number.isNaN(this.shownX(this.series.x[i]) + this.shownY(top));
  }

  /** Of a point's interval. A band narrows to the line where there is none. */
  ends(i: number): number[] {
    const { y, halfWidth } = this.series;
    const half = this.interval === 'band' ? halfWidth![i] || 0 : halfWidth![i];
    return [y[i] - half, y[i] + half];
  }

  /** The part of a point's interval that the vertical axis makes room for. */
  covered(i: number): number[] {
    const mean = this.series.y[i];
    return this.ends(i).map((end) => Math.min(mean + this.reach, Math.max(mean - this.reach, end)));
  }

  bandOutline(pixelX: ToPixel, pixelY: ToPixel): number[][] {
    const { x, join } = this.series;
    const drawn = Array.from(x, (_, i) => i).filter((i) => this.isDrawable(i, this.covered(i)[1]));
    const edge = (side: number): number[][] =>
      drawn.flatMap((point, k) => {
        const neighbour = drawn[join === 'step' ? k + 1 : k - 1];
        const own = [pixelX(x[point]), pixelY(this.ends(point)[side])];
        if (join === 'line' || neighbour === undefined) return [own];
        const corner = [pixelX(x[neighbour]), own[1]];
        return join === 'step' ? [own, corner] : [corner, own];
      });
    return [...edge(0), ...edge(1).reverse()];
  }

  /** The lower left and upper right corner of what the axes must cover. */
  corners(): number[][] {
    const { x, y } = this.series;
    let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
    const cover = (height: number): void => {
      if (height < bottom) bottom = height;
      if (height > top) top = height;
    };
    for (let i = 0; i < x.length; i++) {
      const place = this.shownX(x[i]);
      if (place < left) left = place;
      if (place > right) right = place;
      cover(this.shownY(y[i]));
      if (this.interval) for (const end of this.covered(i)) cover(this.shownY(end));
    }
    return [
      [this.shownX(left), this.shownY(bottom)],
      [this.shownX(right), this.shownY(top)],
    ];
  }
}

function spanOf(values: ArrayLike<number>): number {
  let [min, max] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i])) continue;
    min = Math.min(min, values[i]);
    max = Math.max(max, values[i]);
  }
  return max - min || Infinity;
}
