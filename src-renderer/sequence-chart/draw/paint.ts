import type { ThemeColors } from '../../workbench/index.ts';
import { type Drawing, type Figure, FONT_SIZE } from './drawing.ts';

function isUprightBox(points: readonly number[]): boolean {
  return points.length === 8 && points[1] === points[3] && points[2] === points[4] && points[6] === points[0];
}

/** A rim in the colour of the ground keeps a label readable where lines cross it. */
const LABEL_HALO = 3;

function trace(context: CanvasRenderingContext2D, { points, radius }: Figure): void {
  context.beginPath();
  if (radius) return context.arc(points[0], points[1], radius, 0, 2 * Math.PI);
  for (let at = 0; at < points.length; at += 2) context.lineTo(points[at], points[at + 1]);
}

/** Figures are painted one by one: without a GPU, many small paths cost far less than one large one. */
function paint(context: CanvasRenderingContext2D, drawing: Drawing, colors: ThemeColors): void {
  for (const inset of drawing.insets) {
    context.save();
    context.translate(inset.x, inset.y);
    context.beginPath();
    context.rect(0, 0, inset.drawing.width, inset.drawing.height);
    context.clip();
    paint(context, inset.drawing, colors);
    context.restore();
  }
  for (const [{ fill, stroke, width = 1, dash = [], opacity = 1 }, figures] of drawing.layers()) {
    context.globalAlpha = opacity;
    context.lineWidth = width;
    context.setLineDash(dash);
    if (fill) context.fillStyle = fill;
    if (stroke) context.strokeStyle = stroke;
    for (const figure of figures) {
      const { points } = figure;
      if (fill && !stroke && isUprightBox(points)) {
        context.fillRect(points[0], points[1], points[2] - points[0], points[5] - points[1]);
        continue;
      }
      trace(context, figure);
      if (fill) context.fill();
      if (stroke) context.stroke();
    }
  }
  context.globalAlpha = 1;
  context.font = `${FONT_SIZE}px ${colors.font}`;
  context.textBaseline = 'middle';
  context.setLineDash([]);
  [context.strokeStyle, context.lineWidth, context.lineJoin] = [colors.surface, LABEL_HALO, 'round'];
  for (const { text, x, y, color, align = 'left' } of drawing.labels) {
    context.fillStyle = color;
    context.textAlign = align;
    context.strokeText(text, x, y);
    context.fillText(text, x, y);
  }
}

/** Sizes a canvas for the screen's pixels, and paints it. */
export function paintCanvas(
  canvas: HTMLCanvasElement,
  drawing: Drawing,
  colors: ThemeColors,
  ratio = devicePixelRatio,
): void {
  const [width, height] = [Math.ceil(drawing.width * ratio), Math.ceil(drawing.height * ratio)];
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext('2d', { alpha: false })!;
  context.setTransform(width / drawing.width, 0, 0, height / drawing.height, 0, 0);
  context.fillStyle = colors.surface;
  context.fillRect(0, 0, drawing.width, drawing.height);
  paint(context, drawing, colors);
}
