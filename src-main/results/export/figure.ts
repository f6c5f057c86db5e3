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
import { type Face, FigureFonts } from './fonts.ts';

const { resolve } = createRequire(import.meta.url);

/** 288 dots per inch, at the figure's size in CSS pixels. */
const PNG_SCALE = 3;
const POINTS_PER_PIXEL = 0.75;

export async function renderFigure(
  data: ChartData,
  spec: ChartSpec,
  size: FigureSize,
  format: FigureFormat,
): Promise<{ bytes: Uint8Array; missingCharacters: readonly string[] }> {
  const { title, x, y, rows, series } = data;
  const fonts = new FigureFonts(JSON.stringify([spec, title, x, y, rows, series.map(({ label }) => label)]));
  const svg = renderSvg(data, spec, size, fonts);
  // Whatever shows an SVG file looks for fonts itself.
  if (format === 'svg') return { bytes: Buffer.from(svg), missingCharacters: [] };
  const bytes = await (format === 'png' ? toPng : toPdf)(withFallbacks(svg, fonts), size, fonts);
  return { bytes, missingCharacters: fonts.missing.filter((char) => svg.includes(char)) };
}

const familyOf = ({ font }: Face): string => (font.familyName ?? '').replace(/['"<&]/g, '');

function withFallbacks(svg: string, fonts: FigureFonts): string {
  return svg.replace(/(?<=>)[^<]+(?=<\/text>)/g, (content) =>
    fonts
      .stretchesOf(content)
      .map(({ text, face }) => (face ? `<tspan style="font-family:'${familyOf(face)}'">${text}</tspan>` : text))
      .join(''),
  );
}

function renderSvg(data: ChartData, spec: ChartSpec, size: FigureSize, fonts: FigureFonts): string {
  const measure = (text: string, size = FONT_SIZE, isBold = false): number => fonts.widthOf(text, size, isBold);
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

async function toPng(svg: string, { width, height }: FigureSize, fonts: FigureFonts): Promise<Uint8Array> {
  const { initWasm, Resvg } = await import('@resvg/resvg-wasm');
  await (rasterizerReady ??= initWasm(readFileSync(resolve('@resvg/resvg-wasm/index_bg.wasm'))));
  const fontBuffers = [fonts.regular, fonts.bold, ...fonts.fallbacks].map(({ file }) => readFileSync(file));
  const zoom = Math.min(PNG_SCALE, 10_000 / Math.max(width, height));
  return new Resvg(svg, {
    fitTo: { mode: 'zoom', value: zoom },
    font: { fontBuffers, defaultFontFamily: 'DejaVu Sans' },
  })
    .render()
    .asPng();
}

async function toPdf(svg: string, size: FigureSize, fonts: FigureFonts): Promise<Uint8Array> {
  const { default: drawSvg } = await import('svg-to-pdfkit');
  const [width, height] = [size.width * POINTS_PER_PIXEL, size.height * POINTS_PER_PIXEL];
  const document = new PdfDocument({
    size: [width, height],
    margin: 0,
    font: fonts.regular.file,
    info: { Creator: 'Simwright' },
  });
  document.registerFont('regular', fonts.regular.file).registerFont('bold', fonts.bold.file);
  for (const face of fonts.fallbacks) document.registerFont(familyOf(face), face.file, face.member);
  const fontCallback = (family: string, isBold: boolean): string =>
    fonts.fallbacks.map(familyOf).find((name) => family === `'${name}'` || family === name) ??
    (isBold ? 'bold' : 'regular');
  drawSvg(document, svg, 0, 0, { width, height, fontCallback });
  document.end();
  return buffer(document);
}
