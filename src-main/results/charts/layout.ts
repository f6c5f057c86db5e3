import { refusal } from '../../../src-kernel/lang/diagnostic.ts';
import type { ChartSpec } from '../../contract/results/analysis.ts';
import type { DimensionInfo } from '../../contract/results/chartData.ts';
import { hasMeasure } from '../compute/commonUnit.ts';
import type { Metric } from '../query/descriptors.ts';
import { type Dimension, dimensionOf, isVariableKey, shortValues } from '../query/dimension.ts';
import { lookUp, renumber } from '../query/renumber.ts';
import type { ResultSet } from '../query/resultSet.ts';

/** The things to chart, numbered from 0. */
export interface Observations {
  readonly count: number;
  /** In the order in which they appear in a label. */
  readonly dimensions: readonly Dimension[];
  /** What tells repetitions apart, and so makes series only when they are not averaged. */
  readonly repetitions: readonly Dimension[];
  /** Observations with different numbers here are independent. */
  readonly replicate: ArrayLike<number>;
}

export interface SeriesPlan {
  readonly label: string;
  readonly members: readonly number[];
}

const MAX_SERIES = 64;
const MAX_PAIRS_IN_TABLE = 2 ** 22;

export const varies = ({ values }: Dimension): boolean => values.length > 1;

export const describeDimensions = ({ dimensions }: Observations): DimensionInfo[] =>
  dimensions.filter(varies).map(({ key, title }) => ({ key, title }));

/** `named` gives modules and names where operations have changed them. */
export function observeRows(
  set: ResultSet,
  rows: Int32Array,
  named?: readonly { readonly module: string; readonly name: string }[],
): Observations {
  const runs = renumber(lookUp(set.run, rows), set.runs.length);
  const metrics = renumber(lookUp(set.metric, rows), set.metrics.length);
  const restrict = (key: string): Dimension => {
    const { title, values, codes, owner } = set.dimension(key)!;
    if (named && (key === 'name' || key === 'module'))
      return dimensionOf(
        key,
        title,
        named.map((each) => each[key]),
      );
    const owners = owner === set.run ? runs : metrics;
    const chosen = renumber(lookUp(codes, new Int32Array(owners.used)), values.length);
    const dimension = dimensionOf(
      key,
      title,
      chosen.used.map((code) => values[code]),
    );
    return { ...dimension, codes: lookUp(lookUp(dimension.codes, chosen.codes), owners.codes) };
  };
  // Runs are in order already, and sorting thousands of ids would take longer than all the rest.
  const runIds = {
    key: 'runId',
    title: 'Run id',
    values: runs.used.map((run) => set.runs[run].name),
    codes: runs.codes,
  };
  return {
    count: rows.length,
    dimensions: ['name', 'module', 'config', ...set.variableKeys].map(restrict),
    repetitions: [restrict('repetition'), runIds],
    replicate: runs.codes,
  };
}

/** Values of one name in units that no factor joins, such as dBm and mW, must not be averaged together. */
export function withUnitsApart(
  observations: Observations,
  metrics: readonly Metric[],
  metricOf: Int32Array,
): Observations {
  const measured = metrics.filter(hasMeasure);
  const isMixed = (alike: Metric[]): boolean => alike.some(({ unit }) => unit !== alike[0].unit);
  if (
    !Map.groupBy(measured, ({ name }) => name)
      .values()
      .some(isMixed)
  )
    return observations;
  const units = dimensionOf(
    'unit',
    'Unit',
    metrics.map(({ unit }) => unit),
  );
  return {
    ...observations,
    dimensions: [...observations.dimensions, { ...units, codes: lookUp(units.codes, metricOf) }],
  };
}

/** The dimension named `key`, or else the best one for an axis: a numeric variable with many values. */
export function chooseAxis(
  { dimensions, repetitions }: Observations,
  key: string | undefined,
  spec: ChartSpec,
  taken?: Dimension,
): Dimension {
  if (key !== undefined) {
    const named = [...dimensions, ...repetitions].find((each) => each.key === key || each.key === `$${key}`);
    if (!named)
      throw refusal(`These results have no "${key}". They have ${dimensions.map((each) => each.key).join(', ')}.`);
    return named;
  }
  const rank = (dimension: Dimension): number => {
    if (!varies(dimension) || spec.averageOver?.includes(dimension.key)) return 0;
    if (taken && areTwins(dimension, taken)) return -1;
    if (isVariableKey(dimension.key)) return dimension.numbers ? 5 : 4;
    return ['name', 'config', 'module'].indexOf(dimension.key) + 1;
  };
  const size = (dimension: Dimension): number => (rank(dimension) > 0 ? dimension.values.length : 0);
  return dimensions.filter((each) => each !== taken).toSorted((a, b) => rank(b) - rank(a) || size(b) - size(a))[0];
}

/** Whether each value of `codes` goes with a single value of `dimension`. */
function determines(codes: Int32Array, dimension: Dimension): boolean {
  const seen = new Int32Array(codes.length);
  for (let i = 0; i < codes.length; i++)
    if ((seen[codes[i]] ||= dimension.codes[i] + 1) !== dimension.codes[i] + 1) return false;
  return true;
}

/** Numbers the pairs of a series and a value that occur, in their order and in place. Returns how many there are. */
function splitSeries(seriesOf: Int32Array, seriesCount: number, { values, codes }: Dimension): number {
  const pairOf = (i: number): number => seriesOf[i] * values.length + codes[i];
  if (seriesCount * values.length <= MAX_PAIRS_IN_TABLE) {
    for (let i = 0; i < seriesOf.length; i++) seriesOf[i] = pairOf(i);
    return renumber(seriesOf, seriesCount * values.length).used.length;
  }
  const pairs = Float64Array.from(seriesOf, (_, i) => pairOf(i));
  const ranks = new Map(Array.from(Float64Array.from(new Set(pairs)).sort(), (pair, rank) => [pair, rank]));
  pairs.forEach((pair, i) => (seriesOf[i] = ranks.get(pair)!));
  return ranks.size;
}

/** Such as parallel iteration variables. */
const areTwins = (a: Dimension, b: Dimension): boolean => determines(a.codes, b) && determines(b.codes, a);

/** One series for each combination of what is neither on an axis nor averaged over. */
export function planSeries(
  observations: Observations,
  axes: readonly Dimension[],
  spec: ChartSpec,
  separated: readonly Dimension[],
  notes: string[],
  limit = MAX_SERIES,
): SeriesPlan[] {
  const { count, dimensions } = observations;
  const spent = [...axes, ...dimensions.filter(({ key }) => spec.averageOver?.includes(key))];
  const used: Dimension[] = [];
  const seriesOf = new Int32Array(count);
  let seriesCount = Math.min(count, 1);
  for (const dimension of [...dimensions, ...separated]) {
    if (spent.includes(dimension) || !varies(dimension) || determines(seriesOf, dimension)) continue;
    if (isVariableKey(dimension.key) && spent.some((other) => isVariableKey(other.key) && areTwins(other, dimension)))
      continue;
    used.push({ ...dimension, values: shortValues(dimension) });
    seriesCount = splitSeries(seriesOf, seriesCount, dimension);
  }

  noteLeftOut(seriesCount, notes, limit);
  const members = Array.from({ length: Math.min(seriesCount, limit) }, (): number[] => []);
  for (let i = 0; i < count; i++) if (seriesOf[i] < limit) members[seriesOf[i]].push(i);
  const names = dimensions.find(({ key }) => key === 'name')!;
  return members.map((own) => {
    const parts = used.flatMap(({ key, title, values, codes }) => {
      const value = values[codes[own[0]]];
      return value === ''
        ? []
        : isVariableKey(key) || key === 'repetition'
          ? `${key === 'repetition' ? key : title}=${value}`
          : value;
    });
    return { label: parts.join(', ') || (varies(names) ? 'Value' : names.values[0]), members: own };
  });
}

function noteLeftOut(count: number, notes: string[], limit: number): void {
  if (count <= limit) return;
  notes.push(`Only the first ${limit} of ${count} series are drawn. Narrow the filter, or average over a dimension.`);
}

export function firstSeries<Plan>(all: readonly Plan[], notes: string[]): Plan[] {
  noteLeftOut(all.length, notes, MAX_SERIES);
  return all.slice(0, MAX_SERIES);
}

/** The members of each independent run. */
export function byReplicate({ replicate }: Observations, members: readonly number[]): number[][] {
  return [...Map.groupBy(members, (member) => replicate[member]).values()];
}

/** Such runs may differ in what their files do not tell, so the user must judge. */
export function noteRepeatedRuns(observations: Observations, notes: string[]): void {
  const { count, dimensions, repetitions, replicate } = observations;
  const ofRun = [...dimensions.filter(({ key }) => !['name', 'module', 'unit'].includes(key)), repetitions[0]];
  const memberOfRun = new Map<number, number>();
  for (let i = 0; i < count; i++) if (i === 0 || replicate[i] !== replicate[i - 1]) memberOfRun.set(replicate[i], i);
  const members = Int32Array.from(memberOfRun.values());
  const settingsOf = new Int32Array(members.length);
  const distinct = ofRun.reduce(
    (settings, dimension) =>
      splitSeries(settingsOf, settings, { ...dimension, codes: lookUp(dimension.codes, members) }),
    1,
  );
  if (distinct === members.length) return;
  notes.push('Some runs share their configuration, variables and repetition. Each counts as a repetition of its own.');
}
