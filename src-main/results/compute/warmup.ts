import type { WarmupSuggestion } from '../../contract/results.ts';
import type { StoredVector } from '../samples/storedVector.ts';
import { formatTime } from '../samples/time.ts';
import { breathe } from './breathe.ts';

const BATCH = 5;
const MIN_BATCHES = 10;

/**
 * MSER-5: of the means of batches of five samples, drops the first d that leave the least squared error of the overall
 * mean, sum((z - mean)²) / (n - d)². Only the first half is searched, since the last few always look steady.
 */
export async function suggestWarmup(vector: StoredVector): Promise<Omit<WarmupSuggestion, 'label'>> {
  // Sums are taken around the overall mean, so that their difference keeps its digits.
  const total = (key: 'sum' | 'numbers'): number => vector.blocks.reduce((all, block) => all + block[key], 0);
  const centre = Number.isFinite(total('sum')) ? total('sum') / total('numbers') : 0;
  let [left, sum, squares] = [0, 0, 0];
  await forEachBatch(vector, (mean) => {
    left++;
    sum += mean - centre;
    squares += (mean - centre) ** 2;
  });
  if (left < MIN_BATCHES) return { samplesDropped: 0, isSettled: false };

  const batches = left;
  const lastCandidate = Math.floor(batches / 2);
  // Without it, rounding alone would pick a point in a stretch that is constant.
  const noise = (squares * 1e-12) / batches ** 2;
  let best = { error: Infinity, dropped: 0, firstSample: 0 };
  await forEachBatch(vector, (mean, firstSample) => {
    const dropped = batches - left;
    const error = (squares - (sum * sum) / left) / (left * left);
    if (dropped <= lastCandidate && error < best.error - noise) best = { error, dropped, firstSample };
    left--;
    sum -= mean - centre;
    squares -= (mean - centre) ** 2;
  });
  return {
    time: timeOfSample(vector, best.firstSample),
    samplesDropped: best.firstSample,
    isSettled: best.dropped < lastCandidate,
  };
}

async function forEachBatch(vector: StoredVector, visit: (mean: number, firstSample: number) => void): Promise<void> {
  let [sum, count, firstSample, index] = [0, 0, 0, 0];
  for (const summary of vector.blocks) {
    const { value } = vector.read(summary);
    for (let i = 0; i < summary.count; i++, index++) {
      if (!Number.isFinite(value[i])) continue;
      if (count === 0) firstSample = index;
      sum += value[i];
      if (++count < BATCH) continue;
      visit(sum / BATCH, firstSample);
      sum = count = 0;
    }
    await breathe();
  }
}

function timeOfSample(vector: StoredVector, index: number): string | undefined {
  for (const summary of vector.blocks) {
    if (index < summary.count) return formatTime(vector.read(summary).exactTime(index));
    index -= summary.count;
  }
  return undefined;
}
