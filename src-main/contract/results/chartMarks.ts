// The ECharts series of a chart. All that belong to one of ours are named by its index, so the legend hides them together.
import type {
  CustomSeriesOption,
  CustomSeriesRenderItemReturn,
  EChartsOption,
  LineSeriesOption,
  SeriesOption,
} from 'echarts';
import type { ChartSpec } from './analysis.ts';
import { type ChartData, formatNumber, type Series } from './chartData.ts';
import { BAND_OPACITY, SeriesLook, WHISKER_CAP, WHISKER_WIDTH, whiskerPoints } from './seriesLook.ts';

export interface ChartColors {
  readonly surface: string;
  readonly text: string;
  readonly textMuted: string;
  readonly grid: string;
  readonly borderStrong: string;
  readonly font: string;
  readonly series: readonly string[];
}

const viridis = ['#440154', '#414487', '#2a788e', '#22a884', '#7ad151', '#fde725'];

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
  return data.series.flatMap((_, i) =>
    new Marks(data, spec, colors, new SeriesLook(data, spec, colors.series, i)).all(),
  );
}

/** All but the points. */
export function lineOption(look: SeriesLook): LineSeriesOption {
  const { join } = look.series;
  return {
    type: 'line',
    name: String(look.index),
    color: look.color,
    silent: true,
    step: join === 'step' ? 'end' : join === 'backward-step' ? 'start' : false,
    symbol: look.symbol,
    symbolSize: look.symbolSize,
    showSymbol: look.showsSymbols,
    showAllSymbol: true,
    connectNulls: look.bridgesGaps,
    lineStyle: { width: look.lineWidth, type: look.dash },
  };
}

class Marks {
  private readonly color: string;
  private readonly series: Series;

  constructor(
    private readonly data: ChartData,
    private readonly spec: ChartSpec,
    private readonly colors: ChartColors,
    private readonly look: SeriesLook,
  ) {
    this.color = look.color;
    this.series = look.series;
  }

  all(): SeriesOption[] {
    const { data, look } = this;
    if (data.type === 'box') return [this.boxes()];
    const hasBars = data.type === 'bar' || (data.type === 'histogram' && data.series.length === 1);
    const main = hasBars ? [this.bars()] : this.series.xEnd ? this.outline() : [this.line()];
    return look.interval ? [...main, look.interval === 'band' ? this.band() : this.whiskers(hasBars)] : main;
  }

  private line(): SeriesOption {
    const { data, look } = this;
    const { x, y } = this.series;
    const points = Array.from(x, (place, i) => [look.shownX(place), look.shownY(y[i])]);
    if (data.type === 'cdf' && x.length > 0) points.unshift([points[0][0], look.shownY(0)]);
    return { ...lineOption(look), data: points };
  }

  /** ECharts' own steps skip a rise of under two pixels, and slant the bin after it. The empty line is for the legend. */
  private outline(): SeriesOption[] {
    const { look } = this;
    const { x, xEnd, y } = this.series;
    const style = { stroke: this.color, fill: 'none', lineWidth: look.lineWidth, lineDash: look.dash };
    const steps = this.custom(
      (i) => [y[i]],
      (i, { pixelX, pixelY }) => {
        const [left, right, top] = [pixelX(x[i]), pixelX(xEnd![i]), pixelY(y[i])];
        const rise = i > 0 && look.isDrawable(i - 1, y[i - 1]) ? [[left, pixelY(y[i - 1])]] : [];
        return [{ type: 'polyline', shape: { points: [...rise, [left, top], [right, top]] }, style }];
      },
    );
    return [{ ...lineOption(look), data: [] }, steps];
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
    const ends = (i: number): number[] => this.look.ends(i);
    const stroke = isOnBars ? this.colors.text : this.color;
    const option = this.custom(ends, (i, frame) =>
      this.whisker(frame, ends(i), Math.min(WHISKER_CAP, frame.width / 4), stroke),
    );
    return { ...option, z: 3 };
  }

  private whisker({ x, pixelY }: Frame, [low, high]: readonly number[], cap: number, stroke: string): Shape[] {
    const points = whiskerPoints(x, pixelY(low), pixelY(high), cap);
    const style = { stroke, fill: 'none', lineWidth: WHISKER_WIDTH, lineJoin: 'bevel' } as const;
    return [{ type: 'polyline', shape: { points }, style }];
  }

  private band(): SeriesOption {
    const { look } = this;
    const first = Array.from(this.series.x).findIndex((_, i) => look.isDrawable(i, look.covered(i)[1]));
    const style = { fill: this.color, opacity: BAND_OPACITY };
    const option = this.custom(
      (i) => look.covered(i),
      (i, { pixelX, pixelY }) =>
        i === first ? [{ type: 'polygon', shape: { points: look.bandOutline(pixelX, pixelY) }, style }] : [],
    );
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

  /** `heightsOf` gives the values that the vertical axis must cover for a point, the highest last. */
  private custom(heightsOf: (i: number) => number[], draw: (i: number, frame: Frame) => Shape[]): CustomSeriesOption {
    const { data, series, look, spec } = this;
    const { index } = look;
    const { x, xEnd } = series;
    const drawn = Array.from(x, (_, i) => i).filter((i) => look.isDrawable(i, heightsOf(i).at(-1)!));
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
        const heights = heightsOf(i).filter((height) => !Number.isNaN(look.shownY(height)));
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
