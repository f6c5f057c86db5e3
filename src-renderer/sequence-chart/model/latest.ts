/**
 * Makes a refresh safe to ask for at any rate: one runs at a time, and those asked for meanwhile become a single
 * one after it. The task reads what is wanted when it starts.
 */
export function coalesced(task: () => Promise<void>, report: (error: unknown) => void): () => Promise<void> {
  let running: Promise<void> | undefined;
  let isWanted = false;
  async function drain(): Promise<void> {
    while (isWanted) {
      isWanted = false;
      await task().catch(report);
    }
    running = undefined;
  }
  return () => {
    isWanted = true;
    return (running ??= drain());
  };
}
