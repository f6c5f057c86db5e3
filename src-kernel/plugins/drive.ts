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
    await rest(scheduler, waitMs);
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
      batch = nextBatch(batch, now - before);
    }
    return 0;
  };
}

/** Gives the milliseconds to wait. */
function runPacedSlice(engine: Engine, scheduler: Scheduler): number {
  for (const sliceEnd = performance.now() + PACED_SLICE_MS; performance.now() < sliceEnd && !engine.endReason;) {
    const waitMs = waitForNextEvent(engine, scheduler);
    if (waitMs > 0) return waitMs;
    engine.runEvents(1);
  }
  return 0;
}

/** The milliseconds for which the scheduler holds the next event back. */
export function waitForNextEvent(engine: Engine, scheduler: Scheduler): number {
  const next = engine.simulation.getNextEventTime();
  return engine.plugins.call(scheduler, () => {
    const wait = scheduler.getWaitTime(next);
    if (typeof wait !== 'number' || Number.isNaN(wait)) throw new ModelError('getWaitTime() must return a number.');
    // No event may ever come to reach the limit.
    if (wait > 0 && !next && engine.timeLimit?.isAfter(scheduler.getCurrentTime()) === false)
      engine.endReason = 'time-limit';
    return 1000 * wait;
  });
}

/** Lets Node's event loop take a turn, or more if the scheduler has asked to wait. */
export function rest(scheduler: Scheduler | undefined, waitMs: number): Promise<void> {
  // Timers are no finer than a millisecond, so the rest of a wait is spent on turns.
  return scheduler && waitMs >= 1 ? sleep(scheduler, Math.min(waitMs, SLICE_MS)) : nextTurn();
}

/** The size of the next batch of events, so that the clock is read seldom but often enough. */
export function nextBatch(batch: number, tookMs: number): number {
  return tookMs < SLICE_MS / 8 ? Math.min(2 * batch, LARGEST_BATCH) : Math.ceil(batch / 2);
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
