import { download } from '../ui/index.ts';
import type { ChartContext } from './context.ts';
import { drawChart } from './draw/chart.ts';
import { Drawing } from './draw/drawing.ts';
import type { Picture } from './draw/frame.ts';
import { drawLegend } from './draw/legend.ts';
import { paintCanvas } from './draw/paint.ts';
import { toSvg } from './draw/svg.ts';
import { firstAxisAt, RULER_HEIGHT } from './model/axisLayout.ts';

/** With more height than this, only the axes in view are exported. */
const MAX_HEIGHT = 6000;
const PNG_SCALE = 2;

/** The range in view, with the axes' names at its left and the legend below. */
function drawPage(shown: Picture, fullHeight: number): Drawing {
  const { axes, spacing, pens, scene } = shown;
  const hasAllAxes = fullHeight <= MAX_HEIGHT && (scene.density?.rows.length ?? axes.length) === axes.length;
  const picture = hasAllAxes ? { ...shown, height: fullHeight, top: firstAxisAt(spacing) } : shown;
  const names = axes
    .map(({ label }, row) => ({ text: label, y: picture.top + row * spacing }))
    .filter(({ y }) => y > RULER_HEIGHT && y < picture.height);
  const margin = Math.ceil(names.reduce((most, { text }) => Math.max(most, text.length), 0) * 6.5) + 20;
  const legend = drawLegend(pens, picture.hiddenKinds, margin + picture.width);
  const page = new Drawing(margin + picture.width, picture.height + legend.height);
  page.insets.push({ x: margin, y: 0, drawing: drawChart(picture) }, { x: 0, y: picture.height, drawing: legend });
  for (const name of names) page.labels.push({ ...name, x: margin - 8, color: pens.colors.text, align: 'right' });
  return page;
}

export async function exportChart({ picture, chart, workbench }: ChartContext, format: 'svg' | 'png'): Promise<void> {
  if (!picture.value) return;
  const page = drawPage(picture.value, chart.layout.fullHeight.value);
  const { colors } = picture.value.pens;
  let file: Blob | null;
  if (format === 'svg') file = new Blob([toSvg(page, colors)], { type: 'image/svg+xml' });
  else {
    const canvas = document.createElement('canvas');
    paintCanvas(canvas, page, colors, PNG_SCALE);
    file = await new Promise((resolve) => canvas.toBlob(resolve));
  }
  if (!file) return workbench.notifications.error('The chart is too large for a PNG. Export it as SVG.');
  download(file, `${workbench.paths.name(chart.path).replace(/\.\w+$/, '')}.${format}`);
}
