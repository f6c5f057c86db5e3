import { conversionBetween } from '../../../src-kernel/lang/units/units.ts';
import type { SummaryField } from '../../contract/results/vocabulary.ts';
import { Metric } from '../query/descriptors.ts';
import type { ResultSet } from '../query/resultSet.ts';

export interface Converted {
  /** With the common unit. */
  readonly metric: Metric;
  readonly factor: number;
}

export type Conversions = ReadonlyMap<Metric, Converted>;

/** A count has the unit of what it counts, which says nothing of its size. */
export const hasMeasure = ({ name, unit }: Metric): boolean => unit !== '' && !name.endsWith(':count');

/**
 * What brings each of these results into the commonest of their units that a factor leads to. A logarithmic unit is
 * left alone, since a mean in it cannot be converted.
 */
export function toCommonUnit(set: ResultSet, rows: Int32Array): Conversions {
  const rowCounts = new Int32Array(set.metrics.length);
  for (let i = 0; i < rows.length; i++) rowCounts[set.metric[rows[i]]]++;
  const measured: Metric[] = [];
  const uses = new Map<string, number>();
  set.metrics.forEach((metric, i) => {
    if (rowCounts[i] === 0 || !hasMeasure(metric)) return;
    measured.push(metric);
    uses.set(metric.unit, (uses.get(metric.unit) ?? 0) + rowCounts[i]);
  });
  const units = [...uses.keys()].sort((a, b) => uses.get(b)! - uses.get(a)!);
  const isJoined = (unit: string, other: string): boolean => typeof conversionBetween(unit, other) === 'number';
  const commonOf = new Map(units.map((unit) => [unit, units.find((other) => isJoined(unit, other)) ?? unit]));
  const conversions = new Map<Metric, Converted>();
  for (const metric of measured) {
    const { kind, module, name, unit, attributes } = metric;
    const common = commonOf.get(unit)!;
    const factor = unit === common ? undefined : conversionBetween(unit, common);
    if (typeof factor !== 'number') continue;
    conversions.set(metric, {
      factor,
      metric: new Metric(kind, module, name, new Map(attributes).set('unit', common)),
    });
  }
  return conversions;
}

/** What to multiply a result's value, or this summary of it, by. */
export const factorOf = (conversions: Conversions, metric: Metric, field?: SummaryField): number =>
  field === 'count' && metric.kind !== 'scalar' ? 1 : (conversions.get(metric)?.factor ?? 1);

/** The units that stay once these results are converted, each with its first row. */
export function unitsLeft(set: ResultSet, rows: Int32Array, conversions: Conversions): Map<string, number> {
  const units = new Map<string, number>();
  for (const row of rows) {
    const metric = set.metricAt(row);
    if (!units.has(metric.unit) && hasMeasure(metric) && !conversions.has(metric)) units.set(metric.unit, row);
  }
  return units;
}
