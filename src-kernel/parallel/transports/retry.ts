import { setTimeout as sleep } from 'node:timers/promises';

const FIRST_PAUSE_MS = 1;
const LONGEST_PAUSE_MS = 20;

/** Partitions start at different moments, so each tries until what it needs of another is there. */
export async function retry<T>(giveUp: AbortSignal, attempt: () => T | undefined | Promise<T | undefined>): Promise<T> {
  for (let pause = FIRST_PAUSE_MS; ; pause = Math.min(pause + 1, LONGEST_PAUSE_MS)) {
    const result = await attempt();
    if (result !== undefined) return result;
    giveUp.throwIfAborted();
    await sleep(pause);
  }
}

/** Gives nothing if `work` fails with one of the system's `codes`. */
export function tolerating<T>(codes: readonly string[], work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (codes.includes((error as NodeJS.ErrnoException).code ?? '')) return undefined;
    throw error;
  }
}
