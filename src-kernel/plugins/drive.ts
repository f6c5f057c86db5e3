import { setImmediate as nextTurn } from 'node:timers/promises';
import type { EndReason, Engine } from '../sim/engine.ts';
import { ModelError } from '../sim/errors.ts';
import type { Scheduler } from './scheduler.ts';

/** How long a run may keep its process from answering signals and messages. */
const SLICE_MS = 40;
/** Shorter, since a scheduler that has fallen behind must still hear its sockets. */
const PACED_SLICE_MS = 2;
const LARGEST_BATCH = 8192;

/** Runs events at the scheduler's pace, with turns of Node's event loop between. `afterTurn` may end it. */
export async function drive<Stop>(engine: Engine, afterTurn: () => Stop | undefined): Promise<EndReason | Stop> {
  if (engine.partition) return engine.partition.drive(afterTurn);
  const scheduler = engine.plugins.scheduler;
  const runSlice = scheduler ? () => runPacedSlice(engine, scheduler) : freeRunning(engine);
  for (;;) {
    const waitMs = runSlice();
    if (engine.endReason) return engine.endReason;
    // Timers are no finer than a millisecond, so the rest of a wait is spent on turns.
    await (waitMs >= 1 ? sleep(scheduler!, Math.min(waitMs, SLICE_MS)) : nextTurn());
    const stop = afterTurn();
    if (stop !== undefined) return stop;
    if (engine.endReason) return engine.endReason;
  }
}

/** Reads the clock once a batch, and fits the batches to the speed of the model. */
function freeRunning(engine: Engine): () => number {
  let batch = 1;
  return () => {
    let now = performance.now();
    for (const sliceEnd = now + SLICE_MS; now < sliceEnd && !engine.endReason;) {
      engine.runEvents(batch);
      const before = now;
      now = performance.now();
      batch = now - before < SLICE_MS / 8 ? Math.min(2 * batch, LARGEST_BATCH) : Math.ceil(batch / 2);
    }
    return 0;
  };
}

/** Gives the milliseconds to wait. */
function runPacedSlice(engine: Engine, scheduler: Scheduler): number {
  const { plugins, simulation, timeLimit } = engine;
  for (const sliceEnd = performance.now() + PACED_SLICE_MS; performance.now() < sliceEnd && !engine.endReason;) {
    const next = simulation.getNextEventTime();
    const seconds = plugins.call(scheduler, () => {
      const wait = scheduler.getWaitTime(next);
      if (typeof wait !== 'number' || Number.isNaN(wait)) throw new ModelError('getWaitTime() must return a number.');
      // No event may ever come to reach the limit.
      if (wait > 0 && !next && timeLimit?.isAfter(scheduler.getCurrentTime()) === false)
        engine.endReason = 'time-limit';
      return wait;
    });
    if (seconds > 0) return 1000 * seconds;
    engine.runEvents(1);
  }
  return 0;
}

function sleep(scheduler: Scheduler, milliseconds: number): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(() => scheduler.wake(), milliseconds);
    scheduler._endWait = () => {
      clearTimeout(timer);
      scheduler._endWait = undefined;
      resolve();
    };
  });
}
