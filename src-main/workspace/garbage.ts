// A browser tells V8 when it is idle. Node does not, so each thread would keep what its busiest moment needed.
import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

let collector: NodeJS.GCFunction | undefined;

const usedBytes = (): number => getHeapStatistics().used_heap_size;

function collect(flavor: 'regular' | 'last-resort'): void {
  if (!collector) setFlagsFromString('--expose-gc');
  (collector ??= runInNewContext('gc') as NodeJS.GCFunction)({ type: 'major', execution: 'sync', flavor });
}

/** For before large arrays are made in the place of others, whose size V8 hardly counts. It takes some 20 ms. */
export const collectGarbage = (): void => collect('regular');

const GROWTH_BYTES = 6e6;
let usedAfterCollecting = 0;

/** For between the steps of long work. Left to itself, V8 lets a small heap grow to four times its size. */
export function collectIfGrown(): void {
  if (usedBytes() < 1.3 * usedAfterCollecting + GROWTH_BYTES) return;
  collectGarbage();
  usedAfterCollecting = usedBytes();
}

const IDLE_MS = 1000;

/** Hands back what a thread needed only to start, once it has had a pause. Returns the function to call after work. */
export function shrinkAtFirstPause(): () => void {
  let timer: NodeJS.Timeout | undefined = setTimeout(() => {
    timer = undefined;
    // This takes a time in proportion to the heap, and a call may come meanwhile.
    if (usedBytes() < 64e6) collect('last-resort');
  }, IDLE_MS).unref();
  return () => void timer?.refresh();
}
