import { refusal } from '../../../src-kernel/lang/diagnostic.ts';
import type { QueryResult } from '../../contract/results.ts';
import type { ChartType } from '../../contract/results/vocabulary.ts';
import { type Dimension, dimensionOf } from '../query/dimension.ts';
import type { Observations } from './layout.ts';
import type { Numeric } from './scalarCharts.ts';

/**
 * The first column goes on the horizontal axis. Other columns of text, and iteration variables, tell series apart.
 * The remaining columns hold the values, except `ci`, which is the half-width for the column before it. Rows that
 * differ only in their values are repetitions, unless a column `run` tells that they come from one run.
 */
export function observeQuery(
  { columns, rows, variables }: QueryResult,
  type: ChartType | undefined,
): { observations: Observations; numbers: Numeric; xKey?: string; title: string } {
  const roles = columns.map((name, column) => {
    if (name === 'run' || name === 'repetition') return column === 0 ? 'dimension' : 'repetition';
    if (/^ci(95\(.*)?$/i.test(name)) return 'interval';
    const isText = rows.some((row) => typeof row[column] === 'string');
    const isAxis = columns.length > 1 && column < (type === 'heatmap' ? 2 : 1);
    return isText || isAxis || variables.includes(name) ? 'dimension' : 'value';
  });
  const having = (role: string): number[] => columns.flatMap((_, column) => (roles[column] === role ? column : []));
  const valueColumns = having('value');
  if (valueColumns.length === 0)
    throw refusal('To be charted, a query needs a column of numbers after its first column.');

  const each = <T>(read: (row: QueryResult['rows'][number], column: number, index: number) => T): T[] =>
    valueColumns.flatMap((column) => rows.map((row, index) => read(row, column, index)));
  const dimensionFor = (of: number): Dimension =>
    dimensionOf(
      `$${columns[of]}`,
      columns[of],
      each((row) => String(row[of] ?? '')),
    );
  const names = dimensionOf(
    'name',
    'Column',
    each((_, column) => columns[column]),
  );
  const dimensions = having('dimension').map(dimensionFor);
  const repetitions = having('repetition').map(dimensionFor);
  const values = each((row, column) => Number(row[column] ?? NaN));
  const halfWidths = each((row, column) => (roles[column + 1] === 'interval' ? Number(row[column + 1] ?? NaN) : NaN));
  return {
    observations: {
      count: values.length,
      dimensions: [names, ...dimensions],
      repetitions,
      replicate: repetitions.find(({ title }) => title === 'run')?.codes ?? each((_, __, index) => index),
    },
    numbers: { values, halfWidths },
    xKey: dimensions[0]?.key,
    title: valueColumns.length === 1 ? names.values[0] : 'Value',
  };
}
