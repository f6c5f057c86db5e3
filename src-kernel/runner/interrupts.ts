import { builtEntry } from '../project/installation.ts';

/** The global function that the watching thread has the main thread call. */
const GIVE_UP = 'simwrightGiveUp';

/**
 * From now on Ctrl-C calls `stop`, and a second one `giveUp`, even in the middle of an event that never ends. A busy
 * thread hears no signals, so another one listens.
 */
export function watchInterrupts(stop: () => void, giveUp: () => void): void {
  Object.defineProperty(globalThis, GIVE_UP, { value: giveUp });
  const { Worker } = process.getBuiltinModule('node:worker_threads');
  const watcher = new Worker(builtEntry('interruptWatcher'), { workerData: `${GIVE_UP}()`, execArgv: [] });
  // Without the thread, as under a limit on threads, the signal handlers still stop a run that responds.
  watcher.on('message', stop).on('error', () => {});
  watcher.unref();
}
