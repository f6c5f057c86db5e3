import { normal } from '../random/distributions.ts';
import type { Rng } from '../random/rng.ts';
import type { Time } from '../sim/time/simTime.ts';
import type { Archive } from './archive.ts';
import { observedNumber } from './observation.ts';
import { Statistic } from './statistic.ts';

/** Count, sum, mean, standard deviation and extremes. What cannot be known yet is NaN. */
export class StdDev extends Statistic {
  private count = 0;
  private sum = 0;
  private sqrSum = 0;
  private min = 0;
  private max = 0;

  collect(observation: Time): void {
    const value = observedNumber(observation);
    this.accumulate(value);
    this.notifyDetections(value);
  }

  merge(other: Statistic): void {
    if (other.isWeighted() && !this.isWeighted()) throw this.error('cannot merge a weighted statistic');
    if (other.getCount() === 0) return;
    if (this.count === 0 || other.getMin() < this.min) this.min = other.getMin();
    if (this.count === 0 || other.getMax() > this.max) this.max = other.getMax();
    this.count += other.getCount();
    this.sum += other.getSum();
    this.sqrSum += other.getSqrSum();
  }

  clearResult(): void {
    this.count = this.sum = this.sqrSum = this.min = this.max = 0;
  }

  isWeighted(): boolean {
    return false;
  }

  getCount(): number {
    return this.count;
  }

  getSum(): number {
    return this.sum;
  }

  getSqrSum(): number {
    return this.sqrSum;
  }

  getMin(): number {
    return this.count === 0 ? NaN : this.min;
  }

  getMax(): number {
    return this.count === 0 ? NaN : this.max;
  }

  getMean(): number {
    return this.sum / this.count;
  }

  /** The unbiased estimate. */
  getVariance(): number {
    const { count, sum } = this;
    return count < 2 ? NaN : Math.max((this.sqrSum - (sum * sum) / count) / (count - 1), 0);
  }

  getWeights(): number {
    return this.count;
  }

  getWeightedSum(): number {
    return this.sum;
  }

  getSqrSumWeights(): number {
    return this.count;
  }

  getWeightedSqrSum(): number {
    return this.sqrSum;
  }

  protected accumulate(value: number): void {
    this.sum += value;
    this.sqrSum += value * value;
    if (this.count++ === 0) this.min = this.max = value;
    else if (value < this.min) this.min = value;
    else if (value > this.max) this.max = value;
  }

  /** Assumes a normal distribution. */
  protected draw(rng: Rng): number {
    return this.count < 2 ? this.min : normal(rng, this.getMean(), this.getStddev());
  }

  protected transfer(archive: Archive): void {
    this.count = archive.count('num_vals', this.count);
    [this.min, this.max] = archive.numbers('min, max', [this.min, this.max]);
    [this.sum] = archive.numbers('sum', [this.sum]);
    [this.sqrSum] = archive.numbers('square sum', [this.sqrSum]);
  }
}

/** Observations with weights. Weighing each value by how long it held gives a time average. */
export class WeightedStdDev extends StdDev {
  private weights = 0;
  private weightedSum = 0;
  private sqrSumWeights = 0;
  private weightedSqrSum = 0;

  override collect(value: Time): void {
    this.collect2(value, 1);
  }

  override collect2(observation: Time, importance: Time): void {
    const value = observedNumber(observation);
    const weight = observedNumber(importance);
    if (!(weight >= 0)) throw this.error(`cannot take the weight ${weight}: weights must not be negative`);
    this.accumulate(value);
    this.weights += weight;
    this.weightedSum += weight * value;
    this.sqrSumWeights += weight * weight;
    this.weightedSqrSum += weight * value * value;
    this.notifyDetections(value);
  }

  override merge(other: Statistic): void {
    super.merge(other);
    this.weights += other.getWeights();
    this.weightedSum += other.getWeightedSum();
    this.sqrSumWeights += other.getSqrSumWeights();
    this.weightedSqrSum += other.getWeightedSqrSum();
  }

  override clearResult(): void {
    super.clearResult();
    this.weights = this.weightedSum = this.sqrSumWeights = this.weightedSqrSum = 0;
  }

  override isWeighted(): boolean {
    return true;
  }

  override getMean(): number {
    return this.weightedSum / this.weights;
  }

  override getVariance(): number {
    if (this.getCount() < 2) return NaN;
    const { weights, weightedSum } = this;
    const spread = weights * this.weightedSqrSum - weightedSum * weightedSum;
    return Math.max(spread / (weights * weights - this.sqrSumWeights), 0);
  }

  override getWeights(): number {
    return this.weights;
  }

  override getWeightedSum(): number {
    return this.weightedSum;
  }

  override getSqrSumWeights(): number {
    return this.sqrSumWeights;
  }

  override getWeightedSqrSum(): number {
    return this.weightedSqrSum;
  }

  protected override transfer(archive: Archive): void {
    super.transfer(archive);
    [this.weights] = archive.numbers('sum_weights', [this.weights]);
    [this.weightedSum] = archive.numbers('sum_weighted_vals', [this.weightedSum]);
    [this.sqrSumWeights] = archive.numbers('sum_squared_weights', [this.sqrSumWeights]);
    [this.weightedSqrSum] = archive.numbers('sum_weights_squared_vals', [this.weightedSqrSum]);
  }
}
