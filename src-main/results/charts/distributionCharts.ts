import type { Series } from '../../contract/results/chartData.ts';
import { estimateMean } from '../compute/confidence.ts';
import { type Distribution, distributionOfValues, pooledQuantiles, rangeOf } from './distribution.ts';
import { byReplicate, chooseAxis, planSeries } from './layout.ts';
import { categoryAxis, type ChartRequest, type Drawing, estimatedColumns, groupByCode } from './scalarCharts.ts';

/** Each observation has a distribution of its own, or is one value of a distribution across runs. */
export type Spread =
  { readonly of: (member: number) => Promise<Distribution> } | { readonly values: ArrayLike<number> };

const CDF_POINTS = 500;
const MAX_AUTOMATIC_BINS = 200;

/** The distributions of each independent run among the members. Those without values are left out. */
async function runsOf(
  { observations }: ChartRequest,
  spread: Spread,
  members: readonly number[],
): Promise<Distribution[][]> {
  const runs: Distribution[][] = [];
  if ('values' in spread) runs.push([distributionOfValues(members.map((member) => spread.values[member]))]);
  else {
    for (const own of byReplicate(observations, members)) {
      const parts = [];
      for (const member of own) parts.push(await spread.of(member));
      runs.push(parts);
    }
  }
  return runs.map((parts) => parts.filter(({ count }) => count > 0)).filter(({ length }) => length > 0);
}

async function planDistributions(
  request: ChartRequest,
  spread: Spread,
): Promise<{ label: string; runs: Distribution[][] }[]> {
  const { observations, spec, notes } = request;
  const separated = spec.average === false && 'of' in spread ? observations.repetitions : [];
  const planned = [];
  for (const { label, members } of planSeries(observations, [], spec, separated, notes)) {
    planned.push({ label, runs: await runsOf(request, spread, members) });
  }
  return planned.filter(({ runs }) => runs.length > 0);
}

const sumOf = <T>(things: readonly T[], size: (thing: T) => number): number =>
  things.reduce((sum, thing) => sum + size(thing), 0);

export async function histogram(request: ChartRequest, spread: Spread): Promise<Drawing> {
  const { spec, measure, confidence, notes } = request;
  const planned = await planDistributions(request, spread);
  const all = planned.flatMap(({ runs }) => runs.flat());
  const recorded = spec.bins === undefined ? sharedEdges(all) : undefined;
  const edges = recorded ?? evenEdges(all, spec.bins, spec.xAxis?.log === true);
  if (!recorded && all.some((part) => part.edges))
    notes.push('The recorded bins are shared out over common ones, in proportion.');
  // A named value sits in the middle of its bar.
  const shift = measure.enumNames && edges.every(Number.isInteger) ? 0.5 : 0;

  const series: Series[] = [];
  let outside = 0;
  for (const { label, runs } of planned) {
    const heights: Float64Array[] = [];
    for (const parts of runs) {
      const counts = new Float64Array(edges.length - 1);
      for (const part of parts) (await part.countsIn(edges)).forEach((count, bin) => (counts[bin] += count));
      const total = sumOf(parts, ({ count }) => count);
      outside += total - counts.reduce((a, b) => a + b);
      heights.push(spec.density ? counts.map((count, bin) => count / total / (edges[bin + 1] - edges[bin])) : counts);
    }
    const [x, xEnd] = [edges.slice(0, -1), edges.slice(1)].map((list) => list.map((edge) => edge - shift));
    const estimates = x.map((_, bin) =>
      estimateMean(
        heights.map((run) => run[bin]),
        confidence,
      ),
    );
    series.push({ label, join: 'none', x, xEnd, ...estimatedColumns(estimates) });
  }
  if (outside >= 0.5) notes.push(`${Math.round(outside)} values lie outside the bins.`);
  const title = spec.density ? 'Probability density' : series.some(({ runs }) => runs) ? 'Count per run' : 'Count';
  return { type: 'histogram', x: measure, y: { title }, series };
}

function sharedEdges(all: readonly Distribution[]): readonly number[] | undefined {
  const edges = all[0]?.edges;
  const isShared = edges && edges.length > 1 && all.every((part) => part.edges?.join() === edges.join());
  return isShared ? edges : undefined;
}

function evenEdges(all: readonly Distribution[], bins: number | undefined, isLog: boolean): number[] {
  if (all.length === 0) return [0, 1];
  const { min, max } = rangeOf(all);
  const spaced = (count: number, at: (share: number) => number): number[] =>
    Array.from({ length: count + 1 }, (_, i) => (i === count ? max : at(i / count)));
  const perResult = sumOf(all, ({ count }) => count) / all.length;
  const wanted = bins ?? Math.min(60, Math.max(5, Math.ceil(2 * Math.cbrt(perResult))));
  const lowestPositive = all.reduce(
    (least, part) => Math.min(least, (part.values ?? part.edges!).find((x) => x > 0) ?? Infinity),
    Infinity,
  );
  if (isLog && lowestPositive < max) return spaced(wanted, (share) => lowestPositive * (max / lowestPositive) ** share);
  if (bins !== undefined && max > min) return spaced(bins, (share) => min + share * (max - min));

  const isWhole = all.every(({ values, edges }) => (values ?? edges!).every(Number.isInteger));
  const rough = (max - min || Math.abs(max) || 1) / wanted;
  const decade = 10 ** Math.floor(Math.log10(rough));
  let width = decade * [1, 2, 5, 10].find((factor) => factor * decade >= rough * 0.7)!;
  if (isWhole) width = max - min < MAX_AUTOMATIC_BINS / 2 ? 1 : Math.max(1, width);
  const [first, last] = [Math.floor(min / width), Math.floor(max / width) + 1];
  const edges = Array.from({ length: last - first + 1 }, (_, i) => Number(((first + i) * width).toPrecision(15)));
  // Values that differ only in their last digits leave no room for round edges.
  const distinct = [
    ...new Set([
      Math.min(min, edges[0]),
      ...edges.slice(1, -1).filter((x) => x > min && x <= max),
      Math.max(max, edges.at(-1)!),
    ]),
  ];
  return distinct.length > 1 ? distinct : [min, max + 1];
}

export async function cumulative(request: ChartRequest, spread: Spread): Promise<Drawing> {
  const series = (await planDistributions(request, spread)).map(({ label, runs }): Series => {
    const parts = runs.flat();
    const isBinned = parts.some(({ edges }) => edges);
    const x = probesOf(parts);
    const shareUpTo = (own: readonly Distribution[], at: number): number =>
      sumOf(own, (part) => part.countUpTo(at)) / sumOf(own, ({ count }) => count);
    const estimates = x.map((at) =>
      estimateMean(
        runs.map((own) => shareUpTo(own, at)),
        request.confidence,
      ),
    );
    return { label, join: isBinned ? 'line' : 'step', x, ...estimatedColumns(estimates) };
  });
  return { type: 'cdf', x: request.measure, y: { title: 'Cumulative probability' }, series };
}

/** Where a cumulative curve is evaluated: at every value or edge if they are few, or else evenly along both axes. */
function probesOf(parts: readonly Distribution[]): number[] {
  const { min, max } = rangeOf(parts);
  const marks = new Set([min, max]);
  for (const part of parts) {
    for (const x of part.values ?? part.edges!) if (x > min && x < max && marks.add(x).size > 2 * CDF_POINTS) break;
  }
  if (marks.size <= 2 * CDF_POINTS) return [...marks].sort((a, b) => a - b);
  const shares = Array.from({ length: CDF_POINTS }, (_, i) => i / CDF_POINTS);
  const quantiles = parts.every(({ values }) => values) ? pooledQuantiles(parts, shares) : [];
  return [...new Set([...shares.map((share) => min + share * (max - min)), ...quantiles, max])].sort((a, b) => a - b);
}

export async function boxPlot(request: ChartRequest, spread: Spread): Promise<Drawing> {
  const { observations, spec, measure, notes } = request;
  const x = chooseAxis(observations, spec.x, spec);
  const axis = categoryAxis(x);
  const separated = spec.average === false && 'of' in spread ? observations.repetitions.slice(0, 1) : [];
  const series: Series[] = [];
  for (const { label, members } of planSeries(observations, [x], spec, separated, notes)) {
    const [positions, means, boxes]: [number[], number[], number[][]] = [[], [], []];
    for (const [code, own] of groupByCode(members, (member) => x.codes[member])) {
      const parts = (await runsOf(request, spread, own)).flat();
      if (parts.length === 0) continue;
      positions.push(code);
      means.push(sumOf(parts, ({ mean, count }) => mean * count) / sumOf(parts, ({ count }) => count));
      boxes.push(pooledQuantiles(parts, [0, 0.25, 0.5, 0.75, 1]));
    }
    series.push({ label, join: 'none', x: positions, y: means, boxes });
  }
  return { type: 'box', x: axis, y: measure, series, xKey: x.key };
}
