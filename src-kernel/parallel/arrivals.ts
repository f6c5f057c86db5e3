import type { Engine } from '../sim/engine.ts';
import type { Message } from '../sim/messages/message.ts';
import { Packet } from '../sim/messages/packet.ts';
import type { SimTime } from '../sim/time/simTime.ts';
import { compareTimes, isBefore, later, type Ticks, ticksOf } from './times.ts';
import { markReceptionStart, putBack, scheduleArrival, takeEventsAt } from './wire/messageFields.ts';

/** What decides among events at one time. It is the same in every run, whatever the timing of the processes. */
export interface TieKey {
  readonly priority: number;
  readonly sent: Ticks;
  readonly senderId: number;
}

export function tieKeyOf(message: Message): TieKey {
  const sent = ticksOf(message.getSendingTime());
  return { priority: message.getSchedulingPriority(), sent, senderId: message.getSenderModuleId() };
}

export function compareTies(a: TieKey, b: TieKey): number {
  return a.priority - b.priority || compareTimes(a.sent, b.sent) || a.senderId - b.senderId;
}

/** When the first bit arrives, of a message that is timed by its last. */
export function firstBitTime(message: Message): SimTime {
  const time = message.getArrivalTime();
  return message instanceof Packet && !message.getDuration().isZero() ? time.minus(message.getDuration()) : time;
}

interface Arrival {
  readonly time: SimTime;
  readonly message: Message;
  readonly from: number;
  readonly serial: number;
  /** A packet waits twice: for its first bit, when its gate decides, and then perhaps for its last. */
  readonly hasBegun: boolean;
}

/**
 * The messages from other partitions. The event queue orders ties by insertion, so they wait here until the partition
 * has reached their time. When they were received then makes no difference.
 */
export class Arrivals {
  /** A binary heap by time. */
  private readonly heap: Arrival[] = [];
  private received = 0;

  constructor(private readonly engine: Engine) {}

  get length(): number {
    return this.heap.length;
  }

  get nextTime(): SimTime | undefined {
    return this.heap[0]?.time;
  }

  add(message: Message, time: SimTime, from: number): void {
    this.push({ time, message, from, serial: this.received++, hasBegun: false });
  }

  /** Moves the earliest into the event queue, which must hold nothing earlier. One from the past arrives now. */
  admitNext(onDue?: (from: number, time: SimTime) => void): void {
    const { engine, heap } = this;
    const { time } = heap[0];
    const due: Arrival[] = [];
    while (heap.length > 0 && !isBefore(time, heap[0].time)) {
      const arrival = this.pop();
      const { message, from, hasBegun } = arrival;
      if (!hasBegun) onDue?.(from, time);
      if (!message.getArrivalModule()) continue;
      const isAtStart =
        !hasBegun && message instanceof Packet && message.getArrivalGate()?.getDeliverOnReceptionStart();
      if (isAtStart) markReceptionStart(message);
      const end = message.getArrivalTime();
      if (isAtStart || !isBefore(time, end)) due.push(arrival);
      else this.push({ ...arrival, time: end, hasBegun: true });
    }
    if (due.length > 0) this.merge(due, later(time, engine.now));
  }

  /** The local events keep their order, and each arrival goes before the first of them that its key precedes. */
  private merge(due: Arrival[], time: SimTime): void {
    const { engine } = this;
    const compare = (a: Message, b: Message): number => compareTies(tieKeyOf(a), tieKeyOf(b));
    if (due.length > 1) due.sort((a, b) => compare(b.message, a.message) || b.from - a.from || b.serial - a.serial);
    for (const local of takeEventsAt(engine, time)) {
      while (due.length > 0 && compare(due.at(-1)!.message, local) < 0)
        scheduleArrival(engine, due.pop()!.message, time);
      putBack(engine, local);
    }
    while (due.length > 0) scheduleArrival(engine, due.pop()!.message, time);
  }

  private push(arrival: Arrival): void {
    const { heap } = this;
    let at = heap.length;
    for (; at > 0 && isBefore(arrival.time, heap[(at - 1) >> 1].time); at = (at - 1) >> 1)
      heap[at] = heap[(at - 1) >> 1];
    heap[at] = arrival;
  }

  private pop(): Arrival {
    const { heap } = this;
    const [first] = heap;
    const last = heap.pop()!;
    let at = 0;
    for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
      if (child + 1 < heap.length && isBefore(heap[child + 1].time, heap[child].time)) child++;
      if (!isBefore(heap[child].time, last.time)) break;
      heap[at] = heap[child];
    }
    if (at < heap.length) heap[at] = last;
    return first;
  }
}
