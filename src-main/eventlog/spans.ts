import { BLOCK_SIZE, type EventTable } from './blocks.ts';
import type { EventSet } from './eventSet.ts';

/** An event's place on every timeline. `rank` and `stretch` count only the events that a filter keeps. */
export interface Mark {
  readonly index: number;
  readonly rank: number;
  readonly number: number;
  readonly time: number;
  readonly instant: number;
  /** The position on the nonlinear timeline. */
  readonly stretch: number;
  readonly module: number;
}

/** Sums up the kept events of one block, so that searches and far views need not load it. */
export interface Span {
  readonly block: number;
  readonly first: Mark;
  readonly last: Mark;
  /** Pairs of a module id and its number of events. */
  readonly load: Int32Array;
}

/** Grows with the logarithm of the pause. It needs no scale from the log, so positions hold as the log grows. */
function stretchAfter(previous: Mark, time: number, instant: number): number {
  const pause = time - previous.time;
  return previous.stretch + (instant === previous.instant ? 1 : 1.2 + Math.log10(1 + pause * 1e9) / 8);
}

/** The kept events of a block. `previous` is the last kept event before it. */
export function marksOf(block: number, events: EventTable, previous?: Mark, kept?: EventSet): Mark[] {
  const marks: Mark[] = [];
  for (let row = 0; row < events.length; row++) {
    const index = block * BLOCK_SIZE + row;
    if (kept && !kept.has(index)) continue;
    const time = events.time.at(row);
    const instant = events.instant.at(row);
    previous = {
      index,
      rank: previous ? previous.rank + 1 : 0,
      number: events.number.at(row),
      time,
      instant,
      stretch: previous ? stretchAfter(previous, time, instant) : 0,
      module: events.module.at(row),
    };
    marks.push(previous);
  }
  return marks;
}

export function spanOf(block: number, marks: readonly Mark[]): Span {
  const counts = new Map<number, number>();
  for (const { module } of marks) counts.set(module, (counts.get(module) ?? 0) + 1);
  const load = new Int32Array(2 * counts.size);
  let at = 0;
  counts.forEach((count, module) => {
    load[at++] = module;
    load[at++] = count;
  });
  return { block, first: marks[0], last: marks[marks.length - 1], load };
}
