import type { Columns } from '../samples/envelope.ts';
import type { StoredVector } from '../samples/storedVector.ts';

/**
 * A vector's mean in each window, or NaN. A held value, such as a queue's length, is weighted by how long it lasts.
 * Only blocks that cross a window's edge are read.
 */
export function windowMeans(vector: StoredVector, windows: Columns, isHeld: boolean): Float64Array {
  const sums = new Float64Array(windows.count);
  const weights = new Float64Array(windows.count);
  let [lastTime, lastValue] = [NaN, NaN];

  function add(window: number, sum: number, weight: number): void {
    if (window < 0 || window === windows.count || Number.isNaN(sum)) return;
    sums[window] += sum;
    weights[window] += weight;
  }

  function holdUntil(time: number): void {
    if (Number.isNaN(lastValue)) return;
    const [first, last] = [windows.of(lastTime), windows.of(time)];
    if (first === last) return add(first, lastValue * (time - lastTime), time - lastTime);
    for (let window = first; window <= last; window++) {
      const span = Math.min(time, windows.timeAt(window + 1)) - Math.max(lastTime, windows.timeAt(window));
      if (span > 0) add(window, lastValue * span, span);
    }
  }

  /** Takes the samples from `first` on that share its window, and returns the index of the next. */
  function addStretch(time: Float64Array, value: Float64Array, first: number, count: number): number {
    const window = windows.of(time[first]);
    const edge = window === windows.count ? Infinity : windows.timeAt(window + 1);
    if (isHeld) holdUntil(time[first]);
    let sum = 0;
    let weight = 0;
    let i = first;
    for (let goesOn = true; goesOn; i++) {
      goesOn = i + 1 < count && time[i + 1] < edge && time[i + 1] >= time[i];
      const share = !isHeld ? 1 : goesOn ? time[i + 1] - time[i] : 0;
      if (share === 0 || Number.isNaN(value[i])) continue;
      sum += share * value[i];
      weight += share;
    }
    add(window, sum, weight);
    [lastTime, lastValue] = [time[i - 1], value[i - 1]];
    return i;
  }

  for (const summary of vector.blocks) {
    const { start, end, count, numbers, sum, area, outline } = summary;
    const window = windows.of(start);
    if (window === windows.of(end) && !isHeld) add(window, sum, numbers);
    else if (window === windows.of(end) && numbers === count && Number.isFinite(sum)) {
      holdUntil(start);
      add(window, area, end - start);
      [lastTime, lastValue] = outline.subarray(-2);
    } else {
      const { time, value } = vector.read(summary);
      for (let i = 0; i < count;) i = addStretch(time, value, i, count);
    }
  }
  return sums.map((sum, window) => sum / weights[window]);
}
