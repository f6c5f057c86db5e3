import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { buffer } from 'node:stream/consumers';
import * as echarts from 'echarts';
import PdfDocument from 'pdfkit';
import type { ChartSpec } from '../../contract/results/analysis.ts';
import type { ChartData } from '../../contract/results/chartData.ts';
import { chartOption, FONT_SIZE, paperColors } from '../../contract/results/chartOption.ts';
import type { FigureFormat } from '../../contract/results/vocabulary.ts';
import type { FigureSize } from './exportChart.ts';

const { resolve } = createRequire(import.meta.url);

/** The font comes with the product, so a figure is the same on a desktop and on a cluster's bare node. */
const fontFile = (isBold: boolean): string => resolve(`dejavu-fonts-ttf/ttf/DejaVuSans${isBold ? '-Bold' : ''}.ttf`);

/** 288 dots per inch, at the figure's size in CSS pixels. */
const PNG_SCALE = 3;
const POINTS_PER_PIXEL = 0.75;

export async function renderFigure(
  data: ChartData,
  spec: ChartSpec,
  size: FigureSize,
  format: FigureFormat,
): Promise<Uint8Array> {
  const svg = renderSvg(data, spec, size);
  return format === 'svg' ? Buffer.from(svg) : format === 'png' ? toPng(svg, size) : toPdf(svg, size);
}

function renderSvg(data: ChartData, spec: ChartSpec, size: FigureSize): string {
  const ruler = new PdfDocument({ autoFirstPage: false });
  const measure = (text: string, size = FONT_SIZE, isBold = false): number =>
    ruler.font(fontFile(isBold), size).widthOfString(text);
  echarts.setPlatformAPI({
    measureText: (text, font = '') => ({
      width: measure(text, Number(/([\d.]+)px/.exec(font)?.[1] ?? FONT_SIZE), font.includes('bold')),
    }),
  });
  const chart = echarts.init(null, null, { renderer: 'svg', ssr: true, ...size });
  try {
    chart.setOption(chartOption(data, spec, { ...size, colors: paperColors, isFigure: true, measure }));
    return chart.renderToSVGString();
  } finally {
    chart.dispose();
  }
}

let rasterizerReady: Promise<void> | undefined;

async function toPng(svg: string, { width, height }: FigureSize): Promise<Uint8Array> {
  const { initWasm, Resvg } = await import('@resvg/resvg-wasm');
  await (rasterizerReady ??= initWasm(readFileSync(resolve('@resvg/resvg-wasm/index_bg.wasm'))));
  const fontBuffers = [false, true].map((isBold) => readFileSync(fontFile(isBold)));
  const zoom = Math.min(PNG_SCALE, 10_000 / Math.max(width, height));
  return new Resvg(svg, {
    fitTo: { mode: 'zoom', value: zoom },
    font: { fontBuffers, defaultFontFamily: 'DejaVu Sans' },
  })
    .render()
    .asPng();
}

async function toPdf(svg: string, size: FigureSize): Promise<Uint8Array> {
  const { default: drawSvg } = await import('svg-to-pdfkit');
  const [width, height] = [size.width * POINTS_PER_PIXEL, size.height * POINTS_PER_PIXEL];
  const document = new PdfDocument({
    size: [width, height],
    margin: 0,
    font: fontFile(false),
    info: { Creator: 'Simwright' },
  });
  document.registerFont('regular', fontFile(false)).registerFont('bold', fontFile(true));
  drawSvg(document, svg, 0, 0, { width, height, fontCallback: (_, isBold) => (isBold ? 'bold' : 'regular') });
  document.end();
  return buffer(document);
}
