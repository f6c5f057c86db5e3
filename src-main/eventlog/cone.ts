import { BLOCK_SIZE, blockOf, isDependency } from './blocks.ts';
import type { EventLog } from './eventLog.ts';
import { EventSet } from './eventSet.ts';
import type { Pace } from './pace.ts';

/**
 * An event with its causes and consequences, to any depth. Arrows are filed in the order of their arrival, so one
 * pass over them in each direction finds all, and a pass can stop where the caller's interest does.
 */
export class Cone {
  readonly events: EventSet;
  private nextBack: number;
  private nextForward: number;

  constructor(
    private readonly log: EventLog,
    readonly apex: number,
  ) {
    this.events = new EventSet(log.count);
    this.events.add(apex);
    this.nextBack = this.nextForward = blockOf(apex);
  }

  /** How many more events must be passed over to cover a range. */
  effortFor(first: number, last: number): number {
    return BLOCK_SIZE * (Math.max(0, this.nextBack - blockOf(first)) + Math.max(0, blockOf(last) - this.nextForward));
  }

  async traceCauses(first: number, pace?: Pace): Promise<void> {
    const { events, apex } = this;
    while (this.nextBack >= blockOf(Math.max(0, first))) {
      const { length, at, from, kind, outcome } = this.log.arrows(this.nextBack--).table;
      for (let row = length - 1; row >= 0; row--) {
        const target = at.at(row);
        if (target <= apex && events.has(target) && isDependency(kind.at(row), outcome.at(row), from.at(row)))
          events.add(from.at(row));
      }
      await pace?.();
    }
  }

  async traceConsequences(last: number, pace?: Pace): Promise<void> {
    const { events, apex } = this;
    while (this.nextForward <= blockOf(Math.min(last, events.size - 1))) {
      const { length, at, from, kind, outcome } = this.log.arrows(this.nextForward++).table;
      for (let row = 0; row < length; row++) {
        const source = from.at(row);
        if (source >= apex && events.has(source) && isDependency(kind.at(row), outcome.at(row), source))
          events.add(at.at(row));
      }
      await pace?.();
    }
  }
}
