import { extname } from 'node:path';
import { refusal } from '../../../src-kernel/lang/diagnostic.ts';
import type { ChartSpec } from '../../contract/results/analysis.ts';
import type { ChartData } from '../../contract/results/chartData.ts';
import { chartColumns } from '../../contract/results/chartTable.ts';
import { type FigureFormat, figureFormats } from '../../contract/results/vocabulary.ts';
import { exportTable } from './exportData.ts';
import { writeOutput } from './output.ts';
import type { Table } from './tables.ts';

export interface FigureSize {
  readonly width: number;
  readonly height: number;
}

/** A figure, or the numbers behind it, as the path's ending says. Without a path, the numbers go to standard output. */
export async function exportChart(
  data: ChartData,
  spec: ChartSpec,
  size: FigureSize,
  path: string | undefined,
): Promise<string[]> {
  const format = path === undefined ? 'csv' : extname(path).slice(1).toLowerCase();
  if (data.series.length === 0) throw refusal('There is nothing to chart: no result matches.');
  if (format === 'csv' || format === 'json') return exportTable(tableOfChart(data, spec), format, path);
  if (!figureFormats.includes(format as FigureFormat)) {
    throw refusal(`The name of a chart's file must end in .svg, .png, .pdf, .csv or .json, and "${path}" does not.`);
  }
  const figure = await (await import('./figure.ts')).renderFigure(data, spec, size, format as FigureFormat);
  await writeOutput(path, (output) => output.append(figure.bytes));
  if (figure.missingCharacters.length > 0) {
    const listed = figure.missingCharacters.slice(0, 10).join(' ');
    console.error(`warning: No font on this machine has ${listed}. Install one, such as Noto Sans, or export SVG.`);
  }
  return [path!];
}

function tableOfChart(data: ChartData, spec: ChartSpec): Table {
  const columns = chartColumns(data, spec);
  const rows = data.series.flatMap((series) =>
    Array.from(series.x, (_, i) => columns.map(({ cell }) => cell(series, i))),
  );
  return { name: 'chart', columns: columns.map(({ title }) => ({ name: title, isNumeric: false })), rows };
}
