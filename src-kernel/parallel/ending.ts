// How partitions agree on the last event and the final time, so that finish() sees what it would in a sequential run.
import type { EndReason, Engine } from '../sim/engine.ts';
import { type Arrivals, compareTies, type TieKey, tieKeyOf } from './arrivals.ts';
import { compareTimes, isBefore, later, type Ticks, ticksOf } from './times.ts';
import { nextEventTime, nextMessage } from './wire/messageFields.ts';

/** Where a partition stands once nothing before the limit is left anywhere. */
export interface LastWord {
  readonly now: Ticks;
  readonly next?: TieKey & { readonly time: Ticks };
}

export function lastWordOf(engine: Engine, arrivals: Arrivals): LastWord {
  for (let time; (time = arrivals.nextTime) && !isBefore(nextEventTime(engine) ?? time, time);) arrivals.admitNext();
  const next = nextMessage(engine);
  return { now: ticksOf(engine.now), next: next && { ...tieKeyOf(next), time: ticksOf(next.getArrivalTime()) } };
}

/** As in a sequential run, the one event that reaches the time limit still runs. `words` are by partition. */
export function conclude(engine: Engine, index: number, words: readonly LastWord[]): EndReason {
  const [first] = words
    .flatMap(({ next }, partition) => (next ? [{ ...next, partition }] : []))
    .sort((a, b) => compareTimes(a.time, b.time) || compareTies(a, b));
  if (first?.partition === index) engine.runEvents(1);
  advanceClock(engine, first?.time ?? words.map(({ now }) => now).reduce(later));
  return (engine.endReason ??= first ? 'time-limit' : 'no-more-events');
}

export function advanceClock(engine: Engine, time: Ticks): void {
  if (isBefore(engine.now, time)) ({ hi: engine.nowHi, lo: engine.nowLo } = time);
}
