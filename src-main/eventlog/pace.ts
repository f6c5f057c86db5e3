import { setImmediate } from 'node:timers/promises';

const SLICE_MS = 12;

/** Long work awaits this between steps, which lets quick questions be answered meanwhile. */
export type Pace = () => Promise<void> | undefined;

export function createPace(signal?: AbortSignal): Pace {
  let due = performance.now() + SLICE_MS;
  return () => {
    if (performance.now() < due) return undefined;
    return setImmediate().then(() => {
      signal?.throwIfAborted();
      due = performance.now() + SLICE_MS;
    });
  };
}
