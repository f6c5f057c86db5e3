// Turns a worked-out chart into ECharts' options, for the screen and for exported figures alike.
import type { EChartsOption, SeriesOption, XAXisComponentOption } from 'echarts';
import type { AxisSpec, ChartSpec } from './analysis.ts';
import { type Axis, type ChartData, formatNumber } from './chartData.ts';
import { type ChartColors, heatMapParts, marksOf } from './chartMarks.ts';
import { labelOf, percent } from './chartTable.ts';

export interface Canvas {
  readonly width: number;
  readonly height: number;
  readonly colors: ChartColors;
  /** A figure has no controls, so its legend wraps instead of scrolling. */
  readonly isFigure?: boolean;
  /** The width of text in the chart's font, in pixels. */
  measure(text: string): number;
  /** The part of the horizontal axis that is zoomed to. */
  readonly range?: readonly [number, number];
  /** In place of the usual ones, for a caller that paints the series itself. */
  readonly series?: SeriesOption[];
}

/** Black on white, with the light theme's series colours, which are after Okabe and Ito. */
export const paperColors: ChartColors = {
  surface: '#ffffff',
  text: '#000000',
  textMuted: '#333333',
  grid: '#e6e6e6',
  borderStrong: '#666666',
  font: 'DejaVu Sans, Verdana, sans-serif',
  series: ['#0072b2', '#e08a00', '#009e73', '#cc79a7', '#d55e00', '#4aa8de', '#5d3a9b', '#666d78'],
};

export const FONT_SIZE = 12;
const LEGEND_ROW = 22;
const MAX_LABEL_WIDTH = 280;

/** Control characters would make an SVG file invalid. */
const printable = (text: string): string => text.replace(/\p{Cc}/gu, ' ');

export function chartOption(data: ChartData, spec: ChartSpec, canvas: Canvas): EChartsOption {
  const { width, colors, isFigure } = canvas;
  const widthOf = (text: string): number => Math.min(MAX_LABEL_WIDTH, canvas.measure(text));
  const textStyle = { fontFamily: colors.font, fontSize: FONT_SIZE, color: colors.text };
  const labels = data.series.map((series) => printable(labelOf(series, spec)));
  const title = printable(spec.title ?? data.title);
  const explainsIntervals = data.isAveraged && data.type !== 'heatmap';
  const subtitle = explainsIntervals ? `Mean of repetitions, with ${percent(data.confidence)} confidence interval` : '';
  const titleHeight = title === '' ? 14 : subtitle === '' ? 40 : 58;

  const position = data.type === 'heatmap' ? 'none' : (spec.legend ?? (labels.length > 1 ? 'bottom' : 'none'));
  const wrappedRows = legendRows(labels.map(widthOf), width - 10);
  const scrolls = !isFigure && (position === 'right' || wrappedRows > 3);
  const legendHeight = (scrolls ? 1 : wrappedRows) * LEGEND_ROW + 4;
  const legendWidth = Math.min(width / 2, Math.max(0, ...labels.map(widthOf)) + 48);
  const margins = {
    left: 12,
    top: titleHeight + (position === 'top' ? legendHeight : 0),
    right: 20 + (position === 'right' ? legendWidth : data.type === 'heatmap' ? 90 : 0),
    bottom: 10 + (position === 'bottom' ? legendHeight : 0),
  };

  const [from, to] = canvas.range ?? [spec.xAxis?.min ?? data.extent?.[0], spec.xAxis?.max ?? data.extent?.[1]];
  const xSpec = { ...spec.xAxis, ...(from !== to && { min: from, max: to }) };
  const startsAtZero = data.type === 'bar' || data.type === 'histogram' || data.type === 'cdf';
  // An interval may reach past what a count or a probability can be.
  const isCount = (data.type === 'cdf' || data.type === 'histogram') && !spec.yAxis?.log;
  const ySpec = { ...(isCount && { min: 0 }), ...(data.type === 'cdf' && { max: 1 }), ...spec.yAxis };
  return {
    animation: false,
    backgroundColor: colors.surface,
    textStyle,
    title: {
      show: title !== '',
      text: title,
      subtext: subtitle,
      top: 6,
      left: 'center',
      itemGap: 8,
      textStyle: { ...textStyle, fontSize: 14, fontWeight: 'bold', width: width - 32, overflow: 'truncate' },
      subtextStyle: { ...textStyle, fontSize: 11, color: colors.textMuted },
    },
    legend: {
      show: position !== 'none',
      type: scrolls ? 'scroll' : 'plain',
      data: labels.map((_, i) => String(i)),
      formatter: (index) => labels[Number(index)],
      ...(position === 'right'
        ? { orient: 'vertical', left: width - legendWidth - 8, top: titleHeight, bottom: 10 }
        : { left: 'center', ...(position === 'top' ? { top: titleHeight - 6, bottom: 'auto' } : { bottom: 4 }) }),
      itemGap: 10,
      itemWidth: 22,
      itemHeight: 10,
      textStyle: {
        ...textStyle,
        overflow: 'truncate',
        ...(labels.some((label) => widthOf(label) === MAX_LABEL_WIDTH) && { width: MAX_LABEL_WIDTH }),
      },
      inactiveColor: colors.borderStrong,
      pageTextStyle: textStyle,
      pageIconColor: colors.textMuted,
      pageIconInactiveColor: colors.grid,
    },
    grid: { ...margins, outerBoundsMode: 'same', outerBoundsContain: 'all' },
    xAxis: axisOption(data.x, xSpec, colors, {
      isHorizontal: true,
      startsAtZero: false,
      isWhole: !data.extent && data.series.every(({ x }) => Array.from(x).every(Number.isInteger)),
      fits: (text, count) => widthOf(text) + 8 < (width - margins.right - 80) / count,
    }),
    yAxis: axisOption(data.rows ?? data.y, ySpec, colors, {
      isHorizontal: false,
      startsAtZero,
      steps: Math.max(2, Math.min(5, Math.floor(canvas.height / 60))),
    }) as EChartsOption['yAxis'],
    ...(data.type === 'heatmap'
      ? heatMapParts(data, colors, printable(data.y.title))
      : { series: canvas.series ?? marksOf(data, spec, colors) }),
  };
}

function legendRows(labelWidths: readonly number[], room: number): number {
  let [rows, used] = [1, 0];
  for (const width of labelWidths.map((label) => label + 38)) {
    if (used > 0 && used + width - 10 > room) [rows, used] = [rows + 1, 0];
    used += width;
  }
  return rows;
}

interface AxisPlacement {
  readonly isHorizontal: boolean;
  readonly startsAtZero: boolean;
  /** The values are all whole numbers, so a tick between two would stand for nothing. */
  readonly isWhole?: boolean;
  /** About how many steps the scale has. */
  readonly steps?: number;
  /** Whether so many labels like this one can stand side by side. */
  fits?(text: string, count: number): boolean;
}

function axisOption(
  { title, categories, enumNames }: Axis,
  spec: AxisSpec = {},
  colors: ChartColors,
  { isHorizontal, startsAtZero, isWhole, steps = 5, fits = () => true }: AxisPlacement,
): XAXisComponentOption {
  const text = { color: colors.textMuted, fontFamily: colors.font, fontSize: FONT_SIZE };
  const common = {
    name: printable(spec.title ?? title),
    nameLocation: 'middle',
    nameGap: isHorizontal ? 28 : 36,
    nameMoveOverlap: true,
    nameTextStyle: { ...text, color: colors.text, padding: isHorizontal ? [4, 0, 0, 0] : ([0, 0, 8, 0] as number[]) },
    axisLine: { show: true, onZero: false, lineStyle: { color: colors.borderStrong } },
    axisTick: { show: true, alignWithLabel: true, lineStyle: { color: colors.borderStrong } },
    splitLine: { show: !categories, lineStyle: { color: colors.grid } },
  } as const;
  if (categories) {
    const [min, max] = [spec.min, spec.max].map((bound) => bound && Math.round(bound));
    const isCrowded = categories.some((category) => !fits(category, (max ?? categories.length - 1) - (min ?? 0) + 1));
    const axisLabel = {
      ...text,
      rotate: isCrowded ? 35 : 0,
      ...(isCrowded && { width: 170, overflow: 'truncate' as const }),
    };
    return { ...common, type: 'category', min, max, data: categories.map(printable), axisLabel };
  }
  const usable = (bound: number | undefined): number | undefined => (spec.log && !(bound! > 0) ? undefined : bound);
  const isRound = (bound: number | undefined): boolean | undefined =>
    bound === undefined || Number(bound.toPrecision(2)) === bound ? undefined : false;
  const named = enumNames && !spec.log ? Object.keys(enumNames).map(Number) : undefined;
  const [min, max] = [usable(spec.min), usable(spec.max)];
  const axisLabel = {
    ...text,
    hideOverlap: true,
    showMinLabel: isRound(min),
    showMaxLabel: isRound(max),
    ...(named && { customValues: named }),
    formatter: (value: number) => printable(enumNames?.[value] ?? formatTick(value)),
  };
  if (spec.log) return { ...common, type: 'log', min, max, axisLabel };
  const axisTick = { ...common.axisTick, ...(named && { customValues: named }) };
  const minInterval = named || isWhole ? 1 : undefined;
  const scale = { scale: !startsAtZero, splitNumber: steps, minInterval, min, max };
  return { ...common, type: 'value', ...scale, axisLabel, axisTick };
}

function formatTick(value: number): string {
  const short = value.toExponential().replace('+', '');
  return Math.abs(value) >= 1e7 && short.length <= 7 ? short : formatNumber(value, 15);
}
