import { conversionBetween } from '../../../src-kernel/lang/units/units.ts';
import { Metric } from '../query/descriptors.ts';
import type { ResultSet } from '../query/resultSet.ts';

export interface Converted {
  /** With the common unit. */
  readonly metric: Metric;
  readonly factor: number;
}

export type Conversions = ReadonlyMap<Metric, Converted>;

/**
 * What brings these results into the unit that most of them have, for those that a factor can. A logarithmic unit is
 * left alone, since a mean in it cannot be converted. So is a count, which has the unit of what it counts.
 */
export function toCommonUnit(set: ResultSet, rows: Int32Array): Conversions {
  const rowCounts = new Int32Array(set.metrics.length);
  for (let i = 0; i < rows.length; i++) rowCounts[set.metric[rows[i]]]++;
  const measured: Metric[] = [];
  const uses = new Map<string, number>();
  set.metrics.forEach((metric, i) => {
    if (rowCounts[i] === 0 || metric.unit === '' || metric.name.endsWith(':count')) return;
    measured.push(metric);
    uses.set(metric.unit, (uses.get(metric.unit) ?? 0) + rowCounts[i]);
  });
  const [common] = [...uses.keys()].sort((a, b) => uses.get(b)! - uses.get(a)!);
  const conversions = new Map<Metric, Converted>();
  for (const metric of measured) {
    const { kind, module, name, unit, attributes } = metric;
    const factor = unit === common ? undefined : conversionBetween(unit, common);
    if (typeof factor !== 'number') continue;
    conversions.set(metric, {
      factor,
      metric: new Metric(kind, module, name, new Map(attributes).set('unit', common)),
    });
  }
  return conversions;
}
