// Charts in which each observation is one number.
import { refusal } from '../../../src-kernel/lang/diagnostic.ts';
import type { ChartSpec } from '../../contract/results/analysis.ts';
import type { ChartType } from '../../contract/results/vocabulary.ts';
import type { Axis, ChartData, Series } from '../../contract/results/chartData.ts';
import { type Estimate, estimateMean } from '../compute/confidence.ts';
import { type Dimension, isVariableKey, shortValues } from '../query/dimension.ts';
import { Moments } from '../samples/moments.ts';
import { byReplicate, chooseAxis, type Observations, planSeries } from './layout.ts';

/** What all kinds of chart are made from. */
export interface ChartRequest {
  readonly observations: Observations;
  readonly spec: ChartSpec;
  readonly confidence: number;
  /** The axis of what was measured. */
  readonly measure: Axis;
  readonly notes: string[];
}

export type Drawing = Pick<ChartData, 'type' | 'x' | 'y' | 'rows' | 'series' | 'extent' | 'xKey' | 'yKey'>;

export interface Numeric {
  readonly values: ArrayLike<number>;
  /** Intervals that a query has worked out itself. */
  readonly halfWidths?: ArrayLike<number>;
}

export const withUnit = (title: string, unit?: string): string => (unit ? `${title} [${unit}]` : title);

const MAX_CATEGORIES = 5000;

export function categoryAxis(dimension: Dimension): Axis {
  const { title, values } = dimension;
  if (values.length > MAX_CATEGORIES) {
    throw refusal(`${title} has ${values.length} values, and an axis takes ${MAX_CATEGORIES}. Narrow the filter.`);
  }
  return { title, categories: shortValues(dimension).map((value) => value || '(none)') };
}

export function groupByCode(members: readonly number[], codeOf: (member: number) => number): [number, number[]][] {
  return [...Map.groupBy(members, codeOf)].sort(([a], [b]) => a - b);
}

export function estimatedColumns(estimates: readonly Estimate[]): Pick<Series, 'y' | 'halfWidth' | 'runs'> {
  const y = estimates.map(({ mean }) => mean);
  if (estimates.every(({ count, halfWidth }) => count <= 1 && Number.isNaN(halfWidth))) return { y };
  return { y, halfWidth: estimates.map(({ halfWidth }) => halfWidth), runs: estimates.map(({ count }) => count) };
}

/** Values from one run are not independent, so they are averaged before the interval is taken across runs. */
function estimate({ observations, confidence }: ChartRequest, numbers: Numeric, members: readonly number[]): Estimate {
  const { replicate } = observations;
  const valuesOf = (own: readonly number[]): number[] => own.map((i) => numbers.values[i]);
  const isOneEach = members.every((member, i) => i === 0 || replicate[member] > replicate[members[i - 1]]);
  const perRun = isOneEach
    ? valuesOf(members)
    : byReplicate(observations, members).map((own) => Moments.of(valuesOf(own)).mean);
  const result = estimateMean(perRun, confidence);
  return numbers.halfWidths && members.length === 1 ? { ...result, halfWidth: numbers.halfWidths[members[0]] } : result;
}

export function chartOverDimension(request: ChartRequest, numbers: Numeric, wanted: ChartType | undefined): Drawing {
  const { observations, spec, measure, notes } = request;
  const x = chooseAxis(observations, spec.x, spec);
  const hasNumbers = x.numbers !== undefined;
  const type =
    wanted ?? (hasNumbers && x.numbers.filter(Number.isFinite).length > 1 && isVariableKey(x.key) ? 'line' : 'bar');
  const isNumeric = hasNumbers && type !== 'bar';
  const positionOf = (code: number): number => (isNumeric ? x.numbers![code] : code);
  const showsEachRun = spec.average === false;
  const separated = showsEachRun && type !== 'scatter' ? observations.repetitions.slice(0, 1) : [];

  const hasPlace = (member: number): boolean => Number.isFinite(positionOf(x.codes[member]));
  if (isNumeric && x.values.includes('')) notes.push(`Runs without the variable ${x.title} are left out.`);
  const plans = planSeries(observations, [x], spec, separated, notes)
    .map(({ label, members }) => ({ label, members: members.filter(hasPlace) }))
    .filter(({ members }) => members.length > 0);

  const series = plans.map(({ label, members }): Series => {
    const join = type === 'line' || type === 'step' ? type : 'none';
    let points = groupByCode(members, (member) => x.codes[member]);
    if (showsEachRun && type === 'scatter') {
      points = points.flatMap(([code, own]) =>
        byReplicate(observations, own).map((one): [number, number[]] => [code, one]),
      );
    }
    const estimates = points.map(([, own]) => estimate(request, numbers, own));
    return { label, join, x: points.map(([code]) => positionOf(code)), ...estimatedColumns(estimates) };
  });
  return {
    type,
    x: isNumeric ? { title: withUnit(x.title, x.unit) } : categoryAxis(x),
    y: measure,
    series,
    xKey: x.key,
  };
}

export function heatMap(request: ChartRequest, numbers: Numeric): Drawing {
  const { observations, spec, measure, notes } = request;
  const chosenRows = spec.y === undefined ? undefined : chooseAxis(observations, spec.y, spec);
  const x = chooseAxis(observations, spec.x, spec, chosenRows);
  const y = chosenRows && chosenRows !== x ? chosenRows : chooseAxis(observations, undefined, spec, x);
  const [{ label, members }, ...others] = planSeries(observations, [x, y], spec, [], []);
  if (others.length > 0)
    notes.push(`A heat map holds one series, here ${label}. Filter for another, or average over the rest.`);
  const rowCount = y.values.length;
  const cells = groupByCode(members, (member) => x.codes[member] * rowCount + y.codes[member]);
  const series: Series = {
    label,
    join: 'none',
    x: cells.map(([cell]) => Math.floor(cell / rowCount)),
    row: cells.map(([cell]) => cell % rowCount),
    ...estimatedColumns(cells.map(([, own]) => estimate(request, numbers, own))),
  };
  return {
    type: 'heatmap',
    x: categoryAxis(x),
    rows: categoryAxis(y),
    y: measure,
    series: [series],
    xKey: x.key,
    yKey: y.key,
  };
}
