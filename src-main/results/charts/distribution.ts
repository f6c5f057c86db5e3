import { breathe } from '../compute/breathe.ts';
import type { ItemDetails } from '../query/results.ts';
import { Moments } from '../samples/moments.ts';
import { rankOf } from '../samples/rank.ts';
import type { StoredVector } from '../samples/storedVector.ts';

/** How the values of one result are spread. */
export interface Distribution {
  readonly count: number;
  readonly min: number;
  readonly max: number;
  readonly mean: number;
  /** The sorted values, or a sample of them. Undefined if only bins were recorded. */
  readonly values?: Float64Array;
  /** The edges of recorded bins. */
  readonly edges?: readonly number[];
  /** How many values are at most `x`. */
  countUpTo(x: number): number;
  /** How many lie in each bin. The last includes its upper edge. */
  countsIn(edges: readonly number[]): Promise<Float64Array>;
}

function addToBins(counts: Float64Array, edges: readonly number[], values: Float64Array): Float64Array {
  for (const value of values) {
    const bin = value === edges[counts.length] ? counts.length - 1 : rankOf(edges, value) - 1;
    if (bin >= 0 && bin < counts.length) counts[bin]++;
  }
  return counts;
}

export function distributionOfValues(numbers: ArrayLike<number>): Distribution {
  const values = Float64Array.from(numbers).filter(Number.isFinite).sort();
  const { count, min, max, mean } = Moments.of(values);
  return {
    ...{ count, min, max, mean, values },
    countUpTo: (x) => rankOf(values, x),
    countsIn: async (edges) => addToBins(new Float64Array(edges.length - 1), edges, values),
  };
}

/** Keeps one value of each `stride` for quantiles. Bins and extremes still come from all of them. */
export async function distributionOfVector(vector: StoredVector, stride: number): Promise<Distribution> {
  const kept = new Float64Array(Math.ceil(vector.count / stride));
  const moments = new Moments();
  // The place within each stride moves by the golden ratio, so that a periodic signal cannot hide from the sample.
  const indexOf = (pick: number): number => pick * stride + Math.floor(((pick * 0.6180339887498949) % 1) * stride);
  let [picked, first] = [0, 0];
  for (const summary of vector.blocks) {
    const values = vector.read(summary).value.subarray(0, summary.count);
    moments.merge(Moments.of(Number.isFinite(summary.sum) ? values : values.filter(Number.isFinite)));
    for (; indexOf(picked) < first + values.length; picked++) kept[picked] = values[indexOf(picked) - first];
    first += values.length;
    await breathe();
  }
  const sample = distributionOfValues(kept.subarray(0, picked));
  const { count, min, max, mean } = moments;
  return {
    ...{ count, min, max, mean, values: sample.values },
    countUpTo: (x) => (sample.countUpTo(x) * count) / (sample.count || 1),
    async countsIn(edges) {
      const counts = new Float64Array(edges.length - 1);
      for (const summary of vector.blocks) {
        addToBins(counts, edges, vector.read(summary).value.subarray(0, summary.count));
        await breathe();
      }
      return counts;
    },
  };
}

/** Takes values to be spread evenly within a bin, and between the outer edges and the recorded extremes. */
export function distributionOfBins(
  { bins, min, max }: Pick<ItemDetails, 'bins' | 'min' | 'max'>,
  mean: number,
): Distribution {
  const lowerEdges = Array.from({ length: bins!.length / 2 }, (_, i) => bins![2 * i]);
  const below = [0];
  lowerEdges.forEach((_, i) => below.push(below[i] + bins![2 * i + 1]));
  const edges = lowerEdges.filter(Number.isFinite);
  const [lowest, highest] = [Number.isFinite(min) ? min : edges[0], Number.isFinite(max) ? max : edges.at(-1)!];
  const count = below.at(-1)!;

  const countBelow = (x: number): number => {
    const bin = rankOf(lowerEdges, x) - 1;
    if (bin < 0) return 0;
    const [from, to] = [Math.max(lowerEdges[bin], lowest), Math.min(lowerEdges[bin + 1] ?? Infinity, highest)];
    const share = x <= from ? 0 : x >= to ? 1 : (x - from) / (to - from);
    return below[bin] + share * (below[bin + 1] - below[bin]);
  };
  const countUpTo = (x: number): number => (x >= highest ? count : countBelow(x));
  return {
    ...{ count, min: lowest, max: highest, mean, edges, countUpTo },
    countsIn: async (wanted) =>
      Float64Array.from(
        wanted.slice(1),
        (upper, i) => (i === wanted.length - 2 ? countUpTo(upper) : countBelow(upper)) - countBelow(wanted[i]),
      ),
  };
}

/** Quantiles of all values together. Between two values it interpolates, as R and NumPy do by default. */
export function pooledQuantiles(parts: readonly Distribution[], shares: readonly number[]): number[] {
  const { min, max } = rangeOf(parts);
  const sampled = parts.reduce((total, { values }) => total + (values?.length ?? NaN), 0);
  if (sampled > 0) {
    const pool = new Float64Array(sampled);
    parts.reduce((offset, { values }) => (pool.set(values!, offset), offset + values!.length), 0);
    if (parts.length > 1) pool.sort();
    return shares.map((share) => {
      const position = share * (sampled - 1);
      const [low, high] = [pool[Math.floor(position)], pool[Math.ceil(position)]];
      return share === 0 ? min : share === 1 ? max : low + (high - low) * (position % 1);
    });
  }
  const total = parts.reduce((sum, { count }) => sum + count, 0);
  return shares.map((share) => {
    if (share === 0 || share === 1) return share === 0 ? min : max;
    let [low, high] = [min, max];
    for (let step = 0; step < 60; step++) {
      const middle = (low + high) / 2;
      if (parts.reduce((sum, part) => sum + part.countUpTo(middle), 0) < share * total) low = middle;
      else high = middle;
    }
    return high;
  });
}

export function rangeOf(parts: readonly Distribution[]): { min: number; max: number } {
  return Moments.of(parts.flatMap(({ count, min, max }) => (count > 0 ? [min, max] : [])));
}
