import { earlier, type Ticks } from './times.ts';

/** What a waiting partition tells partition 0. */
export interface Status {
  /** Of its next event or arrival. */
  readonly next: Ticks;
  /** How many messages it has sent to each partition, and received from each. */
  readonly sent: readonly number[];
  readonly received: readonly number[];
}

/**
 * Finds a time before which nothing will happen anywhere. That ends a run, and takes it across idle stretches that
 * null messages would creep through one lookahead at a time.
 *
 * If the latest statuses agree on every link's count, then no message passed between them, however old they are.
 * Every later event then descends from one that a status knew of, and none is earlier than its ancestor.
 */
export class Census {
  private readonly statuses: (Status | undefined)[];

  constructor(count: number) {
    this.statuses = Array.from({ length: count }, () => undefined);
  }

  /** Gives the time, if the statuses now agree. */
  add(from: number, status: Status): Ticks | undefined {
    const { statuses } = this;
    statuses[from] = status;
    const agree = statuses.every((own, i) => own?.sent.every((count, j) => statuses[j]?.received[i] === count));
    return agree ? statuses.map((each) => each!.next).reduce(earlier) : undefined;
  }
}
