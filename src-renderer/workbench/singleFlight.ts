/**
 * Runs `work` once requests have paused, and never twice at a time: what is requested meanwhile makes one more run.
 * A slow backend thus never has a queue of stale questions.
 */
export function singleFlight(
  pauseMs: number,
  work: () => Promise<void>,
): { request(waitMs?: number): void; cancel(): void } {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isRunning = false;
  let isDue = false;

  async function run(): Promise<void> {
    isDue = true;
    if (isRunning) return;
    isRunning = true;
    try {
      while (isDue) {
        isDue = false;
        await work();
      }
    } finally {
      isRunning = false;
    }
  }

  return {
    request(waitMs = pauseMs) {
      clearTimeout(timer);
      timer = setTimeout(run, waitMs);
    },
    cancel() {
      clearTimeout(timer);
      isDue = false;
    },
  };
}
