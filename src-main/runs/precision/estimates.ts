import { refusal } from '../../../src-kernel/lang/diagnostic.ts';
import type { Precision } from '../../contract/runsLaunch.ts';
import type { Estimate } from '../../contract/runsStatus.ts';
import { estimateMean } from '../../results/compute/confidence.ts';

/** So that a round has work for more than one core, and a point just short of its goal does not creep up on it. */
const LEAST_ADDED = 2;

/** Takes each replication's values by scalar. */
export function estimate(replications: readonly ReadonlyMap<string, number>[], confidence: number): Estimate[] {
  return [...new Set(replications.flatMap((values) => [...values.keys()]))].map((scalar) => {
    const values = replications.map((each) => each.get(scalar) ?? NaN);
    const lacking = values.findIndex((value) => !Number.isFinite(value));
    if (lacking >= 0) throw refusal(`Replication ${lacking} has no finite value for ${scalar}.`);
    const { mean, halfWidth } = estimateMean(values, confidence);
    return { scalar, mean, halfWidth };
  });
}

export function isPrecise({ mean, halfWidth }: Estimate, precision: Precision): boolean {
  return halfWidth <= precision.halfWidth * Math.abs(mean);
}

/** A half-width shrinks with the root of the count. A guess from few values is rough, so a round at most doubles it. */
export function nextRoundSize(count: number, estimates: readonly Estimate[], precision: Precision): number {
  const needed = estimates
    .filter((each) => !isPrecise(each, precision))
    .reduce((most, { mean, halfWidth }) => Math.max(most, count * (halfWidth / (precision.halfWidth * mean)) ** 2), 0);
  return Math.min(Math.max(Math.ceil(needed), count + LEAST_ADDED), 2 * count, precision.maxReplications);
}
