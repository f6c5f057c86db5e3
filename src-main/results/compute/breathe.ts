import { setImmediate } from 'node:timers/promises';

const SLICE_MS = 15;
let due = 0;

/** Long work awaits this between steps, so that the thread answers quick questions meanwhile. */
export async function breathe(): Promise<void> {
  if (performance.now() < due) return;
  await setImmediate();
  due = performance.now() + SLICE_MS;
}
