// The work that may take long. The command line does it in its own process, and the IDE in a child that it can end.
import type { DataExport, QueryResult, Source } from '../../contract/results.ts';
import type { ChartSpec } from '../../contract/results/analysis.ts';
import type { ChartData } from '../../contract/results/chartData.ts';
import { chartOfQuery, chartOfResults } from '../charts/chart.ts';
import { exportChart, type FigureSize } from '../export/exportChart.ts';
import { exportResults, exportTable } from '../export/exportData.ts';
import type { Store } from '../query/results.ts';
import { firstRows, MAX_CHARTED_ROWS, runQuery } from '../sql/query.ts';

/** A figure has more columns than a screen, since it may be enlarged. */
const COLUMNS_PER_PIXEL = 2;

export const tasks = {
  query: (store: Store, source: Source, sql: string, limit: number): QueryResult =>
    firstRows(runQuery(store, source, sql), limit),

  figureData(store: Store, source: Source, spec: ChartSpec, width: number): Promise<ChartData> {
    if (spec.sql === undefined) return chartOfResults(store.open(source), spec, { width: width * COLUMNS_PER_PIXEL });
    return chartOfQuery(tasks.query(store, source, spec.sql, MAX_CHARTED_ROWS), spec);
  },

  async exportChart(
    store: Store,
    source: Source,
    spec: ChartSpec,
    size: FigureSize,
    path: string | undefined,
  ): Promise<string[]> {
    return exportChart(await tasks.figureData(store, source, spec, size.width), spec, size, path);
  },

  exportData(store: Store, source: Source, request: DataExport, path: string | undefined): Promise<string[]> {
    if (request.sql === undefined) return exportResults(store.open(source), request, path);
    return exportTable(runQuery(store, source, request.sql), request.format, path);
  },
};

export type TaskName = keyof typeof tasks;
export type TaskArguments<Name extends TaskName> =
  Parameters<(typeof tasks)[Name]> extends [Store, ...infer Rest] ? Rest : never;
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<(typeof tasks)[Name]>>;

export interface JobRequest {
  readonly storePath: string;
  readonly task: TaskName;
  readonly args: readonly unknown[];
}
