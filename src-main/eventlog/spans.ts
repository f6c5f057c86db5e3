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

const BEFORE_ALL: Mark = { index: -1, rank: -1, number: -1, time: 0, instant: 0, stretch: 0, module: -1 };

/** Written out, so that all marks have one shape, even those read back from a checkpoint. */
export function copyOf({ index, rank, number, time, instant, stretch, module }: Mark): {
  -readonly [Key in keyof Mark]: number;
} {
  return { index, rank, number, time, instant, stretch, module };
}

/** Grows with the logarithm of the pause. It needs no scale from the log, so positions hold as the log grows. */
function stretchAfter(previous: Mark, time: number, instant: number): number {
  const pause = time - previous.time;
  return previous.stretch + (instant === previous.instant ? 1 : 1.2 + Math.log10(1 + pause * 1e9) / 8);
}

/**
 * Visits the kept events of a block. `previous` is the last kept event before it. The visitor gets the same object
 * each time, and must copy it to keep it.
 */
export function visitMarks(
  block: number,
  events: EventTable,
  previous: Mark | undefined,
  kept: EventSet | undefined,
  visit: (mark: Mark) => void,
): void {
  const mark = copyOf(previous ?? BEFORE_ALL);
  for (let row = 0; row < events.length; row++) {
    const index = block * BLOCK_SIZE + row;
    if (kept && !kept.has(index)) continue;
    const time = events.time.at(row);
    const instant = events.instant.at(row);
    mark.stretch = mark.rank < 0 ? 0 : stretchAfter(mark, time, instant);
    mark.index = index;
    mark.rank++;
    mark.number = events.number.at(row);
    mark.time = time;
    mark.instant = instant;
    mark.module = events.module.at(row);
    visit(mark);
  }
}

/** Undefined if the block has no kept events. */
export function spanOf(block: number, events: EventTable, previous?: Mark, kept?: EventSet): Span | undefined {
  const counts = new Map<number, number>();
  let first: Mark | undefined;
  let last: Mark | undefined;
  visitMarks(block, events, previous, kept, (mark) => {
    first ??= copyOf(mark);
    last = mark;
    counts.set(mark.module, (counts.get(mark.module) ?? 0) + 1);
  });
  const load = new Int32Array(2 * counts.size);
  let at = 0;
  counts.forEach((count, module) => {
    load[at++] = module;
    load[at++] = count;
  });
  return first && { block, first, last: last!, load };
}
