import { activeEngine } from '../sim/active.ts';
import { AccuracyDetection, TransientDetection } from './detection.ts';

/** Holds the transient to be over when two neighbouring windows of observations keep having about the same level. */
export class TDExpandingWindows extends TransientDetection {
  private isRunning = true;
  private streak = 0;
  private times: number[] = [];
  private values: number[] = [];
  private repeats = 0;
  private olderSize = 0;
  private newerSize = 0;
  private accuracy = 0;

  constructor(name?: string, repeats?: number, window?: number, expansion?: number, accuracy?: number) {
    super(name);
    this.setParameters(repeats, window, expansion, accuracy);
  }

  /** The older window has `window` observations, and the newer one `expansion` times as many. */
  setParameters(repeats = 3, window = 4, expansion = 1.3, accuracy = 0.3): void {
    const newerSize = Math.round(window * expansion);
    if (!(Number.isInteger(window) && window >= 2 && newerSize >= 2)) {
      throw new RangeError(
        `Each window needs two or more observations, but they would have ${window} and ${newerSize}.`,
      );
    }
    this.repeats = Math.max(repeats, 1);
    this.olderSize = window;
    this.newerSize = newerSize;
    this.accuracy = accuracy;
    this.streak = 0;
  }

  collect(value: number): void {
    if (!this.isRunning) return;
    const { times, values, olderSize, newerSize } = this;
    times.push(activeEngine().now.dbl());
    values.push(value);
    if (values.length < olderSize + newerSize) return;
    while (values.length > olderSize + newerSize) {
      times.shift();
      values.shift();
    }
    // 4.6 leaves the second observation out of the minimum, and the moment of detection depends on it.
    let floor = values[0];
    for (let i = 2; i < values.length; i++) floor = Math.min(floor, values[i]);
    const older = this.level(0, olderSize, floor);
    const newer = this.level(olderSize, newerSize, floor);
    const difference = Math.abs(newer === 0 ? older : (older - newer) / newer);
    this.streak = difference < this.accuracy ? this.streak + 1 : 0;
    if (this.detected()) this.announce();
  }

  detected(): boolean {
    return this.streak >= this.repeats;
  }

  reset(): void {
    this.streak = 0;
    this.times = [];
    this.values = [];
  }

  start(): void {
    this.isRunning = true;
  }

  stop(): void {
    this.isRunning = false;
  }

  /** The area above `floor` between one observation and the next, averaged over a window. */
  private level(from: number, size: number, floor: number): number {
    const { times, values } = this;
    let area = 0;
    for (let i = from + 1; i < from + size; i++) area += (values[i] - floor) * (times[i] - times[i - 1]);
    return area / (size - 1);
  }
}

const FEWEST_OBSERVATIONS = 7;

/**
 * Holds a result to be accurate when the standard deviation, divided by the square of the count, stays small.
 * It counts nothing until `start()`, which is usually called once the transient is over.
 */
export class ADByStddev extends AccuracyDetection {
  private isRunning = false;
  private streak = 0;
  private count = 0;
  private sum = 0;
  private sqrSum = 0;
  private accuracy = 0;
  private repeats = 0;

  constructor(name?: string, accuracy = 0.01, repeats?: number) {
    super(name);
    this.setParameters(accuracy, repeats);
  }

  setParameters(accuracy = 0.1, repeats = 3): void {
    this.accuracy = accuracy;
    this.repeats = Math.max(repeats, 1);
    this.streak = 0;
  }

  collect(value: number): void {
    if (!this.isRunning) return;
    const count = ++this.count;
    this.sum += value;
    this.sqrSum += value * value;
    if (count < FEWEST_OBSERVATIONS) return;
    const stddev = Math.sqrt(Math.max((this.sqrSum - (this.sum * this.sum) / count) / count, 0));
    this.streak = stddev / (count * count) <= this.accuracy ? this.streak + 1 : 0;
    if (this.detected()) this.announce();
  }

  detected(): boolean {
    return this.streak >= this.repeats;
  }

  reset(): void {
    this.streak = this.count = this.sum = this.sqrSum = 0;
  }

  start(): void {
    this.isRunning = true;
  }

  stop(): void {
    this.isRunning = false;
  }
}
