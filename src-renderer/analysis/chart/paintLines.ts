// Paints lines, symbols and intervals. ECharts would make objects of every point and stroke every zigzag, at each zoom.
import {
  BAND_OPACITY,
  type SeriesLook,
  type ToPixel,
  WHISKER_CAP,
  WHISKER_WIDTH,
  whiskerPoints,
} from '../../../src-main/contract/results/seriesLook.ts';
import { columnSpans, type Polyline, polylinesOf, travelOf } from './polyline.ts';

/** The area within the axes, in the chart's pixels. */
export interface Plot {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly pixelX: ToPixel;
  readonly pixelY: ToPixel;
}

/** A line that goes up and down by more than this for each pixel across is an area to the eye. */
const DENSE_TRAVEL = 12;

const dashPatterns = { solid: [], dashed: [4, 2], dotted: [1, 1] };

export function paintSeries(pen: CanvasRenderingContext2D, plot: Plot, looks: readonly SeriesLook[]): void {
  const inPlot = (paint: (look: SeriesLook) => void, margin = 0): void => {
    pen.save();
    pen.beginPath();
    // On whole pixels, since a soft clip slows all that is painted through it.
    pen.rect(
      Math.floor(plot.x) - margin,
      Math.floor(plot.y) - 1,
      Math.ceil(plot.width) + 1 + 2 * margin,
      Math.ceil(plot.height) + 2,
    );
    pen.clip();
    for (const look of looks) {
      pen.fillStyle = pen.strokeStyle = look.color;
      paint(look);
    }
    pen.restore();
  };
  pen.lineJoin = 'bevel';
  inPlot((look) => look.interval === 'band' && paintBand(pen, plot, look));
  inPlot((look) => look.lineWidth > 0 && paintLine(pen, plot, look));
  inPlot((look) => look.interval === 'whiskers' && paintWhiskers(pen, plot, look), WHISKER_CAP);
  for (const look of looks) if (look.showsSymbols && look.symbol !== 'none') paintSymbols(pen, plot, look);
}

const spans = (plot: Plot, x: number): boolean => x > plot.x - 1 && x < plot.x + plot.width + 1;

function trace(pen: CanvasRenderingContext2D, points: readonly number[][]): void {
  pen.beginPath();
  for (const point of points) pen.lineTo(point[0], point[1]);
}

function paintBand(pen: CanvasRenderingContext2D, { pixelX, pixelY }: Plot, look: SeriesLook): void {
  pen.globalAlpha = BAND_OPACITY;
  trace(pen, look.bandOutline(pixelX, pixelY));
  pen.fill();
}

function paintWhiskers(pen: CanvasRenderingContext2D, plot: Plot, look: SeriesLook): void {
  const { pixelX, pixelY } = plot;
  const { x } = look.series;
  pen.lineWidth = WHISKER_WIDTH;
  for (let i = 0; i < x.length; i++) {
    const [low, high] = look.ends(i);
    if (!look.isDrawable(i, high) || !spans(plot, pixelX(x[i]))) continue;
    trace(pen, whiskerPoints(pixelX(x[i]), pixelY(low), pixelY(high), WHISKER_CAP));
    pen.stroke();
  }
}

function paintLine(pen: CanvasRenderingContext2D, plot: Plot, look: SeriesLook): void {
  const { lineWidth, dash } = look;
  pen.lineWidth = lineWidth;
  pen.setLineDash(dashPatterns[dash].map((length) => length * lineWidth));
  for (const line of polylinesOf(look, plot.pixelX, plot.pixelY, plot.x - lineWidth, plot.x + plot.width + lineWidth)) {
    if (lineWidth === 1 && travelOf(line) > DENSE_TRAVEL * plot.width) fillColumns(pen, line);
    else {
      pen.beginPath();
      for (let i = 0; i < line.length; i += 2) pen.lineTo(line[i], line[i + 1]);
      pen.stroke();
    }
  }
}

function fillColumns(pen: CanvasRenderingContext2D, line: Polyline): void {
  const scale = pen.getTransform().a;
  const { first, tops, bottoms } = columnSpans(line, scale);
  // As wide as a stroke would be, so that a spike is as easy to see on a fine screen.
  const width = Math.max(1, Math.round(scale)) / scale;
  for (let i = 0; i < tops.length; i++)
    pen.fillRect((first + i) / scale, tops[i] - 0.5, width, bottoms[i] - tops[i] + 1);
}

const symbolOutlines: Record<string, readonly number[]> = {
  rect: [-1, -1, 1, -1, 1, 1, -1, 1],
  triangle: [0, -1, 1, 1, -1, 1],
  diamond: [0, -1, 1, 0, 0, 1, -1, 0],
};

function paintSymbols(pen: CanvasRenderingContext2D, plot: Plot, look: SeriesLook): void {
  const { series, symbol, color } = look;
  const isHollow = symbol.startsWith('empty');
  const outline = symbolOutlines[symbol.replace('empty', '').toLowerCase()];
  const radius = look.symbolSize / 2;
  [pen.fillStyle, pen.strokeStyle, pen.lineWidth] = [isHollow ? '#ffffff' : color, color, 2];
  for (let i = 0; i < series.x.length; i++) {
    const x = plot.pixelX(look.shownX(series.x[i]));
    const y = plot.pixelY(look.shownY(series.y[i]));
    const isInside = spans(plot, x) && y > plot.y - 1 && y < plot.y + plot.height + 1;
    if (!isInside) continue;
    pen.beginPath();
    if (!outline) pen.arc(x, y, radius, 0, 2 * Math.PI);
    else for (let k = 0; k < outline.length; k += 2) pen.lineTo(x + radius * outline[k], y + radius * outline[k + 1]);
    pen.closePath();
    pen.fill();
    if (isHollow) pen.stroke();
  }
}
