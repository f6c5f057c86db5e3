/** Count, extremes, mean and spread of the numbers in a collection. NaN is left out. */
export class Moments {
  count = 0;
  sum = 0;
  /** The sum of squared distances from the mean, which unlike a sum of squares does not cancel. */
  squares = 0;
  min = Infinity;
  max = -Infinity;

  static of(values: ArrayLike<number>, length = values.length): Moments {
    let [count, sum, squares, min, max] = [0, 0, 0, Infinity, -Infinity];
    for (let i = 0; i < length; i++) {
      const value = values[i];
      if (Number.isNaN(value)) continue;
      count++;
      sum += value;
      if (value < min) min = value;
      if (value > max) max = value;
    }
    const mean = sum / count;
    if (min !== max) {
      for (let i = 0; i < length; i++) if (!Number.isNaN(values[i])) squares += (values[i] - mean) * (values[i] - mean);
    }
    return Object.assign(new Moments(), { count, sum, squares, min, max });
  }

  get mean(): number {
    return this.min === this.max ? this.min : this.sum / this.count;
  }

  /** Of the sample, so NaN below two values. */
  get stddev(): number {
    return this.count > 1 ? Math.sqrt(this.squares / (this.count - 1)) : NaN;
  }

  merge(other: Moments): void {
    if (other.count === 0) return;
    const shift = this.count === 0 ? 0 : other.mean - this.mean;
    this.squares += other.squares + (shift * shift * this.count * other.count) / (this.count + other.count);
    this.count += other.count;
    this.sum += other.sum;
    this.min = Math.min(this.min, other.min);
    this.max = Math.max(this.max, other.max);
  }
}
