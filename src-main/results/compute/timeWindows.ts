import { isBefore, joinAttos, splitAttos } from '../samples/time.ts';
import type { Stage } from './sample.ts';

/** Windows start at 0. `close` gets each one that has samples, with its end. */
export function timeWindows(
  size: bigint,
  close: (end: bigint, sum: number, count: number, isLast: boolean) => void,
): Stage {
  let end = size;
  let exactEnd = splitAttos(end);
  let [sum, count] = [0, 0];
  return {
    push(sample) {
      if (!isBefore(sample, exactEnd)) {
        const next = (joinAttos(sample) / size + 1n) * size;
        if (count > 0) close(end, sum, count, false);
        [end, exactEnd, sum, count] = [next, splitAttos(next), 0, 0];
      }
      sum += sample.value;
      count++;
    },
    end: () => void (count > 0 && close(end, sum, count, true)),
  };
}
