import type { SeriesOption } from 'echarts';
import type { ChartSpec } from '../../../src-main/contract/results/analysis.ts';
import type { ChartData } from '../../../src-main/contract/results/chartData.ts';
import { lineOption } from '../../../src-main/contract/results/chartMarks.ts';
import { SeriesLook, type ToPixel } from '../../../src-main/contract/results/seriesLook.ts';
import type { ECharts } from './echarts.ts';
import { paintSeries, type Plot } from './paintLines.ts';

/** A canvas above ECharts' own. For line, step and scatter charts ECharts draws the frame, and this the series. */
export class LineLayer {
  private looks: readonly SeriesLook[] = [];
  private isLog = { x: false, y: false };
  private hasCategories = false;
  private area: Omit<Plot, 'pixelX' | 'pixelY'> | undefined;

  constructor(private readonly canvas: HTMLCanvasElement) {}

  /** If it paints this chart, it gives series that draw nothing, but fill the legend and span the axes. */
  take(data: ChartData, spec: ChartSpec, palette: readonly string[]): SeriesOption[] | undefined {
    const isOwn = data.type === 'line' || data.type === 'step' || data.type === 'scatter';
    this.looks = isOwn ? data.series.map((_, index) => new SeriesLook(data, spec, palette, index)) : [];
    this.hasCategories = data.x.categories !== undefined;
    this.isLog = { x: spec.xAxis?.log === true && !this.hasCategories, y: spec.yAxis?.log === true };
    if (!isOwn) return undefined;
    const standIns = this.looks.map((look): SeriesOption => {
      const [low, high] = look.corners();
      return { ...lineOption(look), data: [low, [NaN, NaN], high], showSymbol: false, connectNulls: false };
    });
    // Only a custom series is told where the plot lies.
    const probe: SeriesOption = {
      type: 'custom',
      silent: true,
      data: [[NaN, NaN]],
      renderItem: ({ coordSys }) => void (this.area = coordSys as unknown as Plot),
    };
    return [...standIns, probe];
  }

  paint(chart: ECharts, isShown: (index: number) => boolean): void {
    const { canvas, area, looks, isLog } = this;
    const scale = devicePixelRatio;
    const [width, height] = [chart.getWidth(), chart.getHeight()].map((side) => Math.round(side * scale));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    const pen = canvas.getContext('2d')!;
    pen.reset();
    if (!area || looks.length === 0) return;
    pen.scale(scale, scale);

    const along = (axis: object, pixels: number[], isLogarithmic: boolean, values?: number[]): ToPixel => {
      const [a, b] = values ?? pixels.map((pixel) => chart.convertFromPixel(axis, pixel) as unknown as number);
      const [start, end] = values?.map((value) => chart.convertToPixel(axis, value)) ?? pixels;
      const [origin, span] = isLogarithmic ? [Math.log(a), Math.log(b / a)] : [a, b - a];
      return (value) => start + (((isLogarithmic ? Math.log(value) : value) - origin) / span) * (end - start);
    };
    const [bottom, right] = [area.y + area.height, area.x + area.width];
    const pixelX = along({ xAxisIndex: 0 }, [area.x, right], isLog.x, this.hasCategories ? [0, 1] : undefined);
    const onAxisY = along({ yAxisIndex: 0 }, [bottom, area.y], isLog.y);
    // An interval that reaches zero or below leaves a logarithmic axis at the bottom.
    const pixelY: ToPixel = isLog.y ? (value) => (value <= 0 ? bottom + 4 : onAxisY(value)) : onAxisY;
    paintSeries(
      pen,
      { ...area, pixelX, pixelY },
      looks.filter(({ index }) => isShown(index)),
    );
  }
}
