import type { ChartSpec } from '../../contract/results/analysis.ts';
import type { DimensionInfo } from '../../contract/results/chartData.ts';
import { refusal } from '../../workspace/service.ts';
import { type Dimension, dimensionOf, isVariableKey, shortValues } from '../query/dimension.ts';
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

export const varies = ({ values }: Dimension): boolean => values.length > 1;

export const describeDimensions = ({ dimensions }: Observations): DimensionInfo[] =>
  dimensions.filter(varies).map(({ key, title }) => ({ key, title }));

/** `named` gives modules and names where operations have changed them. */
export function observeRows(
  set: ResultSet,
  rows: ArrayLike<number>,
  named?: readonly { readonly module: string; readonly name: string }[],
): Observations {
  const restrict = (key: string): Dimension => {
    const { title, values, codes, owner } = set.dimension(key)!;
    if (named && (key === 'name' || key === 'module'))
      return dimensionOf(
        key,
        title,
        named.map((each) => each[key]),
      );
    const chosen = new Int32Array(rows.length).map((_, i) => codes[owner[rows[i]]]);
    const used = [...new Set(chosen)];
    const dimension = dimensionOf(
      key,
      title,
      used.map((code) => values[code]),
    );
    const newCodes = new Int32Array(values.length);
    used.forEach((code, i) => (newCodes[code] = dimension.codes[i]));
    return { ...dimension, codes: chosen.map((code) => newCodes[code]) };
  };
  const replicate = new Int32Array(rows.length).map((_, i) => set.run[rows[i]]);
  // Runs are in order already, and sorting thousands of ids would take longer than all the rest.
  const runs = Int32Array.from(new Set(replicate)).sort();
  const codeOfRun = new Int32Array(set.runs.length);
  runs.forEach((run, code) => (codeOfRun[run] = code));
  const [values, codes] = [Array.from(runs, (run) => set.runs[run].name), replicate.map((run) => codeOfRun[run])];
  return {
    count: rows.length,
    dimensions: ['name', 'module', 'config', ...set.variableKeys].map(restrict),
    repetitions: [restrict('repetition'), { key: 'runId', title: 'Run id', values, codes }],
    replicate,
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
  const seen = new Int32Array(codes.length).fill(-1);
  return codes.every(
    (code, i) => (seen[code] < 0 ? (seen[code] = dimension.codes[i]) : seen[code]) === dimension.codes[i],
  );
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
  let seriesOf = new Int32Array(count);
  for (const dimension of [...dimensions, ...separated]) {
    if (spent.includes(dimension) || determines(seriesOf, dimension)) continue;
    if (isVariableKey(dimension.key) && spent.some((other) => isVariableKey(other.key) && areTwins(other, dimension)))
      continue;
    used.push({ ...dimension, values: shortValues(dimension) });
    const combined = Array.from(seriesOf, (series, i) => series * dimension.values.length + dimension.codes[i]);
    const ranks = new Map([...new Set(combined)].sort((a, b) => a - b).map((key, rank) => [key, rank]));
    seriesOf = Int32Array.from(combined, (key) => ranks.get(key)!);
  }

  const members: number[][] = [];
  seriesOf.forEach((series, i) => (members[series] ??= []).push(i));
  const names = dimensions.find(({ key }) => key === 'name')!;
  return firstSeries(members, notes, limit).map((own) => {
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

export function firstSeries<Plan>(all: readonly Plan[], notes: string[], limit = MAX_SERIES): Plan[] {
  if (all.length > limit) {
    notes.push(
      `Only the first ${limit} of ${all.length} series are drawn. Narrow the filter, or average over a dimension.`,
    );
  }
  return all.slice(0, limit);
}

/** The members of each independent run. */
export function byReplicate({ replicate }: Observations, members: readonly number[]): number[][] {
  return [...Map.groupBy(members, (member) => replicate[member]).values()];
}

/** Such runs may differ in what their files do not tell, so the user must judge. */
export function noteRepeatedRuns(observations: Observations, notes: string[]): void {
  const { count, dimensions, repetitions, replicate } = observations;
  const ofRun = [...dimensions.filter(({ key }) => key !== 'name' && key !== 'module'), repetitions[0]];
  const seen = new Set<number>();
  const settings = new Set<string>();
  for (let i = 0; i < count; i++) {
    if (seen.has(replicate[i])) continue;
    seen.add(replicate[i]);
    settings.add(ofRun.map(({ codes }) => codes[i]).join());
  }
  if (settings.size === seen.size) return;
  notes.push('Some runs share their configuration, variables and repetition. Each counts as a repetition of its own.');
}
