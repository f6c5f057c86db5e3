// The ECharts series of a chart. All that belong to one of ours are named by its index, so the legend hides them together.
import type { CustomSeriesOption, CustomSeriesRenderItemReturn, EChartsOption, SeriesOption } from 'echarts';
import type { ChartSpec } from './analysis.ts';
import { type ChartData, formatNumber, type Series } from './chartData.ts';

export interface ChartColors {
  readonly surface: string;
  readonly text: string;
  readonly textMuted: string;
  readonly grid: string;
  readonly borderStrong: string;
  readonly font: string;
  readonly series: readonly string[];
}

// Shapes and dashes tell series apart in grey print, and once the colours run out.
const symbols = ['circle', 'rect', 'triangle', 'diamond', 'emptyCircle', 'emptyRect', 'emptyTriangle'];
const dashes = ['solid', 'dashed', 'dotted'] as const;
const viridis = ['#440154', '#414487', '#2a788e', '#22a884', '#7ad151', '#fde725'];

const MAX_MARKED_POINTS = 120;

/** The share of a category's room that its bars or boxes take together. */
const GROUP_WIDTH = 0.76;

type Shape = NonNullable<CustomSeriesRenderItemReturn>;

/** Where a point's shapes go, in pixels. */
interface Frame {
  readonly x: number;
  /** Of its bar or box. */
  readonly width: number;
  pixelX(value: number): number;
  pixelY(value: number): number;
}

export function marksOf(data: ChartData, spec: ChartSpec, colors: ChartColors): SeriesOption[] {
  return data.series.flatMap((series, index) => new Marks(data, spec, colors, series, index).all());
}

class Marks {
  private readonly color: string;

  constructor(
    private readonly data: ChartData,
    private readonly spec: ChartSpec,
    private readonly colors: ChartColors,
    private readonly series: Series,
    private readonly index: number,
  ) {
    this.color = colors.series[index % colors.series.length];
  }

  all(): SeriesOption[] {
    const { data, series } = this;
    if (data.type === 'box') return [this.boxes()];
    const hasBand = data.extent !== undefined || data.type === 'cdf';
    const hasBars = data.type === 'bar' || (data.type === 'histogram' && data.series.length === 1);
    const main = hasBars ? this.bars() : this.line();
    return series.halfWidth ? [main, hasBand ? this.band() : this.whiskers(hasBars)] : [main];
  }

  /** A logarithmic axis has no place for zero and below, and no axis has one for infinity. */
  private shown(value: number, axis: 'xAxis' | 'yAxis'): number {
    return Number.isFinite(value) &&
      (value > 0 || !this.spec[axis]?.log || (axis === 'xAxis' && this.data.x.categories))
      ? value
      : NaN;
  }

  private line(): SeriesOption {
    const { data, series, index, color } = this;
    const { x, y, xEnd, join, times } = series;
    const points = new Array<[number, number]>(x.length);
    for (let i = 0; i < x.length; i++) points[i] = [this.shown(x[i], 'xAxis'), this.shown(y[i], 'yAxis')];
    if (xEnd && x.length > 0) points.push([xEnd[x.length - 1], points.at(-1)![1]]);
    if (data.type === 'cdf' && x.length > 0) points.unshift([points[0][0], this.shown(0, 'yAxis')]);
    const isCurve = xEnd !== undefined || data.type === 'cdf' || (data.extent !== undefined && !times);
    const hasLine = join !== 'none' || xEnd !== undefined;
    const isDense = data.extent !== undefined && x.length > 2 * MAX_MARKED_POINTS;
    return {
      type: 'line',
      name: String(index),
      data: points,
      color,
      silent: true,
      step: xEnd || join === 'step' ? 'end' : join === 'backward-step' ? 'start' : false,
      symbol: isCurve && x.length > 1 ? 'none' : symbols[index % symbols.length],
      symbolSize: data.extent ? 5 : 8,
      showSymbol: !hasLine || x.length <= MAX_MARKED_POINTS,
      showAllSymbol: true,
      // Without a symbol, a spike between two points that cannot be drawn would vanish.
      connectNulls: data.extent !== undefined && (isCurve || x.length > MAX_MARKED_POINTS),
      lineStyle: {
        width: hasLine ? (isDense ? 1 : 1.75) : 0,
        type: dashes[Math.floor(index / this.colors.series.length) % dashes.length],
      },
    };
  }

  private bars(): SeriesOption {
    const { x, xEnd, y } = this.series;
    return this.custom(
      (i) => [y[i]],
      (i, frame) => {
        const [left, right] = xEnd
          ? [frame.pixelX(x[i]), frame.pixelX(xEnd[i])]
          : [frame.x - frame.width / 2, frame.x + frame.width / 2];
        const [top, base] = [frame.pixelY(y[i]), frame.pixelY(0)];
        const gap = right - left > 4 ? 0.5 : 0;
        const shape = {
          x: left + gap,
          y: Math.min(top, base),
          width: right - left - 2 * gap,
          height: Math.abs(base - top),
        };
        return [{ type: 'rect', shape, style: { fill: this.color } }];
      },
    );
  }

  private whiskers(isOnBars: boolean): SeriesOption {
    const { y, halfWidth } = this.series;
    const ends = (i: number): number[] => [y[i] - halfWidth![i], y[i] + halfWidth![i]];
    const stroke = isOnBars ? this.colors.text : this.color;
    const option = this.custom(ends, (i, frame) => this.whisker(frame, ends(i), Math.min(4, frame.width / 4), stroke));
    return { ...option, z: 3 };
  }

  private whisker({ x, pixelY }: Frame, ends: readonly number[], cap: number, stroke: string): Shape[] {
    const [low, high] = ends.map(pixelY);
    const points = [
      [x - cap, low],
      [x + cap, low],
      [x, low],
      [x, high],
      [x - cap, high],
      [x + cap, high],
    ];
    return [
      { type: 'polyline', shape: { points }, style: { stroke, fill: 'none', lineWidth: 1.25, lineJoin: 'bevel' } },
    ];
  }

  private band(): SeriesOption {
    const { x, y, halfWidth } = this.series;
    const ends = (i: number): number[] => [y[i] - (halfWidth![i] || 0), y[i] + (halfWidth![i] || 0)];
    // With two or three runs a band can be ten times as high as the curves, which it must not flatten.
    const reach = this.data.series.reduce((most, series) => Math.max(most, spanOf(series.y)), 0) / 2;
    const covered = (i: number): number[] => ends(i).map((end) => Math.min(y[i] + reach, Math.max(y[i] - reach, end)));
    const drawn = Array.from(x, (_, i) => i).filter((i) => this.isDrawable(i, covered(i)));
    const option = this.custom(covered, (i, { pixelX, pixelY }) => {
      if (i !== drawn[0]) return [];
      const edge = (side: number): number[][] =>
        drawn.flatMap((point, k) => {
          const neighbour = drawn[this.series.join === 'step' ? k + 1 : k - 1];
          const own = [pixelX(x[point]), pixelY(ends(point)[side])];
          if (this.series.join === 'line' || neighbour === undefined) return [own];
          const corner = [pixelX(x[neighbour]), own[1]];
          return this.series.join === 'step' ? [own, corner] : [corner, own];
        });
      return [
        {
          type: 'polygon',
          shape: { points: [...edge(0), ...edge(1).reverse()] },
          style: { fill: this.color, opacity: 0.18 },
        },
      ];
    });
    return { ...option, z: 1 };
  }

  private boxes(): SeriesOption {
    const { boxes } = this.series;
    const { color } = this;
    return this.custom(
      (i) => [boxes![i][0], boxes![i][4]],
      (i, frame) => {
        const [min, lower, median, upper, max] = boxes![i];
        const half = Math.min(frame.width * 0.4, 36);
        const [left, top] = [frame.x - half, frame.pixelY(upper)];
        const shape = { x: left, y: top, width: 2 * half, height: frame.pixelY(lower) - top };
        const middle = { x1: left, x2: frame.x + half, y1: frame.pixelY(median), y2: frame.pixelY(median) };
        return [
          ...this.whisker(frame, [min, max], half / 2, color),
          { type: 'rect', shape, style: { fill: this.colors.surface, stroke: color, lineWidth: 1.25 } },
          { type: 'rect', shape, style: { fill: color, opacity: 0.25 } },
          { type: 'line', shape: middle, style: { stroke: color, lineWidth: 2.5 } },
        ];
      },
    );
  }

  private isDrawable(i: number, heights: readonly number[]): boolean {
    return !Number.isNaN(this.shown(this.series.x[i], 'xAxis') + this.shown(heights.at(-1)!, 'yAxis'));
  }

  /** `heightsOf` gives the values that the vertical axis must cover for a point, the highest last. */
  private custom(heightsOf: (i: number) => number[], draw: (i: number, frame: Frame) => Shape[]): CustomSeriesOption {
    const { data, series, index, spec } = this;
    const { x, xEnd } = series;
    const drawn = Array.from(x, (_, i) => i).filter((i) => this.isDrawable(i, heightsOf(i)));
    const isGrouped = data.type === 'bar' || data.type === 'box';
    return {
      type: 'custom',
      name: String(index),
      color: this.color,
      silent: true,
      clip: true,
      progressive: 0,
      encode: { x: [0, 1], y: [2, 3] },
      data: drawn.map((i) => {
        const heights = heightsOf(i).filter((height) => !Number.isNaN(this.shown(height, 'yAxis')));
        return [x[i], xEnd?.[i] ?? x[i], heights[0], heights.at(-1)!];
      }),
      renderItem: ({ dataIndex, coordSys }, api) => {
        const i = drawn[dataIndex];
        const plot = coordSys as unknown as { y: number; height: number };
        const pixelX = (value: number): number => api.coord([value, 1])[0];
        const pixelY = (value: number): number =>
          spec.yAxis?.log && value <= 0 ? plot.y + plot.height + 2 : api.coord([x[i], value])[1];
        if (!isGrouped) {
          const [left, right] = [pixelX(x[i]), pixelX(xEnd?.[i] ?? x[i])];
          return group(draw(i, { x: (left + right) / 2, width: xEnd ? right - left : 16, pixelX, pixelY }));
        }
        const width = Math.min(90, ((api.size!([1, 0]) as number[])[0] * GROUP_WIDTH) / data.series.length);
        const centre = pixelX(x[i]) + width * (index + 0.5 - data.series.length / 2);
        return group(draw(i, { x: centre, width, pixelX, pixelY }));
      },
    };
  }
}

function spanOf(values: Iterable<number>): number {
  const finite = [...values].filter(Number.isFinite);
  return Math.max(...finite) - Math.min(...finite) || Infinity;
}

const group = (children: Shape[]): Shape =>
  children.length === 1 ? children[0] : ({ type: 'group', children } as Shape);

export function heatMapParts(
  data: ChartData,
  colors: ChartColors,
  title: string,
): Pick<EChartsOption, 'series' | 'visualMap' | 'graphic'> {
  const [{ x, row, y } = { x: [], row: [], y: [] }] = data.series;
  const cells = Array.from(y, (value, i) => [x[i], row![i], value]).filter((cell) => Number.isFinite(cell[2]));
  const [min, max] = [Math.min, Math.max].map((pick) =>
    cells.reduce((best, cell) => pick(best, cell[2]), cells[0]?.[2] ?? 0),
  );
  const textStyle = { color: colors.textMuted, fontFamily: colors.font, fontSize: 11 };
  return {
    visualMap: {
      type: 'continuous',
      min,
      max: max > min ? max : min + 1,
      right: 34,
      top: 'middle',
      itemHeight: 160,
      itemWidth: 14,
      hoverLink: false,
      text: [formatNumber(max, 4), formatNumber(min, 4)],
      textStyle,
      inRange: { color: viridis },
    },
    graphic: [
      {
        type: 'text',
        right: 12,
        top: 'middle',
        rotation: Math.PI / 2,
        style: { text: title, fill: colors.text, font: `12px ${colors.font}` },
      },
    ],
    series: [
      {
        type: 'heatmap',
        silent: true,
        progressive: 0,
        data: cells.map((value) => ({
          value,
          label: { color: value[2] - min > 0.6 * (max - min) ? '#000000' : '#ffffff' },
        })),
        itemStyle: { borderColor: colors.surface, borderWidth: cells.length <= 2500 ? 1 : 0 },
        label: {
          ...textStyle,
          show: cells.length <= 150 && data.x.categories!.length <= 12,
          formatter: ({ value }) => formatNumber((value as number[])[2], 3),
        },
      },
    ],
  };
}
