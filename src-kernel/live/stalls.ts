import { Worker } from 'node:worker_threads';
import { builtEntry } from '../project/installation.ts';
import type { Engine } from '../sim/engine.ts';
import type { Stall } from './protocol.ts';

/** The global function that the watching thread has the main thread call. */
const REPORT = 'simwrightReportStall';
const BEAT_MS = 250;

export interface StallWatch {
  /** Counts the turns of the main thread's event loop. */
  readonly beats: Int32Array;
  readonly expression: string;
}

/** When the event loop stands still, a second thread breaks in on the model's code, which tells where it is. */
export function watchForStalls(engineNow: () => Engine | undefined, report: (stall: Stall) => void): void {
  const beats = new Int32Array(new SharedArrayBuffer(4));
  setInterval(() => Atomics.add(beats, 0, 1), BEAT_MS).unref();
  Object.defineProperty(globalThis, REPORT, {
    value() {
      const engine = engineNow();
      const place = engine?.setup.code.framesIn(new Error().stack ?? '').at(0)?.place;
      const where = engine?.circumstances(undefined);
      const position = where && engine?.stage === 'running' ? engine.eventNumber : undefined;
      report({ message: where ?? 'outside any event', place, position });
    },
  });
  const workerData: StallWatch = { beats, expression: `${REPORT}()` };
  // Without the thread, as under a limit on threads, the parent still notices the silence.
  new Worker(builtEntry('stallWatcher'), { workerData, execArgv: [] }).on('error', () => {}).unref();
}
