import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EventQueue } from '../../src-kernel/sim/queue/eventQueue.ts';
import { NOWHERE } from '../../src-kernel/sim/queue/queued.ts';

const LAST_TICK = 2n ** 63n - 1n;

function eventAt(ticks, priority) {
  const [hi, lo] = [Number(ticks >> 32n), Number(BigInt.asIntN(32, ticks))];
  return { ticks, hi, lo, priority, order: 0, place: NOWHERE, next: null };
}

/** The contract, in the plainest form: an array kept in order, where equals go behind. */
class ReferenceQueue {
  events = [];
  insert(event) {
    const at = this.events.findLastIndex(
      (other) => other.ticks < event.ticks || (other.ticks === event.ticks && other.priority <= event.priority),
    );
    this.events.splice(at + 1, 0, event);
  }
}

function generator(seed) {
  let state = seed | 1;
  return (below) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % below;
  };
}

const phase = fc.record({
  steps: fc.integer({ min: 1, max: 400 }),
  spread: fc.constantFrom(1, 3, 300, 2 ** 30),
  shift: fc.constantFrom(0n, 0n, 5n, 8n, 24n, 31n, 40n, 54n),
  priorities: fc.constantFrom(1, 1, 3, 100),
  insertShare: fc.constantFrom(10, 45, 60, 100),
  cancelShare: fc.constantFrom(0, 10, 60),
  peeks: fc.boolean(),
});

test('behaves as a sorted array under ties, bursts, far-off timers and cancelling', () => {
  const property = fc.property(fc.integer(), fc.array(phase, { minLength: 1, maxLength: 8 }), (seed, phases) => {
    const random = generator(seed);
    const [queue, reference] = [new EventQueue(), new ReferenceQueue()];
    let now = 0n;
    for (const { steps, spread, shift, priorities, insertShare, cancelShare, peeks } of phases) {
      for (let step = 0; step < steps; step++) {
        if (reference.events.length === 0 || random(100) < insertShare) {
          const ticks = now + (BigInt(random(spread)) << shift);
          const event = eventAt(ticks > LAST_TICK ? LAST_TICK : ticks, random(priorities) - 1);
          queue.insert(event);
          reference.insert(event);
        } else if (random(100) < cancelShare) {
          queue.remove(reference.events.splice(random(reference.events.length), 1)[0]);
        } else {
          const event = queue.pop();
          if (event !== reference.events.shift() || event.place !== NOWHERE) return false;
          now = event.ticks;
        }
        if (queue.length !== reference.events.length) return false;
        if (peeks && queue.peek() !== (reference.events[0] ?? null)) return false;
      }
      const count = 1 + random(100);
      const first = queue.earliest(count);
      if (!reference.events.slice(0, count).every((event, i) => first[i] === event)) return false;
    }
    const listed = queue.toArray();
    return reference.events.every((event, i) => listed[i] === event && queue.pop() === event) && queue.pop() === null;
  });
  fc.assert(property, { numRuns: 700 });
});

test('forgets far-off timers that are cancelled and set again', () => {
  const random = generator(3);
  const queue = new EventQueue();
  const timers = Array.from({ length: 100 }, () => eventAt(BigInt(random(2 ** 30)) << 20n, 0));
  for (const timer of timers) queue.insert(timer);
  for (let i = 0; i < 50_000; i++) {
    const which = random(timers.length);
    queue.remove(timers[which]);
    queue.insert((timers[which] = eventAt(BigInt(random(2 ** 30)) << 20n, 0)));
  }
  expect(queue.wheel.byTicket.length).toBeLessThan(2000);
  const wanted = timers.map(({ ticks }) => ticks).sort((a, b) => Number(a - b));
  expect(timers.map(() => queue.pop().ticks)).toEqual(wanted);
});

test('a timer that is put off keeps its entry, and still comes at its last time', () => {
  const queue = new EventQueue();
  const timers = Array.from({ length: 200 }, (_, i) => eventAt(BigInt(i + 1) << 30n, 0));
  for (const timer of timers) queue.insert(timer);
  const tickets = queue.wheel.byTicket.length;
  for (let round = 1n; round <= 20n; round++) {
    for (const timer of timers.toReversed()) {
      queue.remove(timer);
      queue.insert(Object.assign(timer, eventAt(round << 40n, 0)));
    }
  }
  expect(queue.wheel.byTicket.length).toBe(tickets);
  expect(timers.toReversed().every((timer) => queue.pop() === timer)).toBe(true);
});

test('a large queue announces events shortly before they are due', () => {
  const random = generator(5);
  const announced = new Set();
  const fetch = (events, count) => events.slice(0, count).forEach((event) => announced.add(event));
  const queue = new EventQueue({ coldSize: 10_000, fetch });
  for (let i = 0; i < 40_000; i++) queue.insert(eventAt(BigInt(random(2 ** 30)) << 10n, 0));
  const popped = Array.from({ length: 5000 }, () => queue.pop());
  // Those that were due soon from the start went straight to fine buckets, and were never cold.
  expect(popped.filter((event) => event.hi > 0 && !announced.has(event))).toEqual([]);
  expect(announced.size).toBeLessThan(5600);
});

test('cancels anywhere in a long run of equal times at bounded cost', () => {
  const random = generator(9);
  const queue = new EventQueue();
  let steps = 0;
  const events = Array.from({ length: 20_000 }, () => {
    let next = null;
    const link = { get: () => (steps++, next), set: (event) => (next = event) };
    return Object.defineProperty(eventAt(0n, 0), 'next', link);
  });
  for (const event of events) queue.insert(event);
  for (let i = 0; i < 10_000; i++) {
    const [event] = events.splice(random(events.length), 1);
    queue.remove(event);
    queue.insert(event);
    events.push(event);
  }
  expect(steps / 30_000).toBeLessThan(100);
  expect(events.every((event) => queue.pop() === event)).toBe(true);
});

const workloads = {
  'spread times': (random) => [BigInt(random(2 ** 30)) << 10n, 0],
  'one instant with mixed priorities': (random) => [0n, random(1000)],
  'a few instants': (random) => [BigInt(random(3)) * 10n ** 12n, 0],
  'near events among far-off timers': (random) => [
    random(2) ? BigInt(random(1000)) : 10n ** 15n + BigInt(random(1e9)),
    0,
  ],
};

test.each(Object.entries(workloads))('does bounded work per event with %s', (_, draw) => {
  const random = generator(7);
  const queue = new EventQueue();
  const pending = 20_000;
  let timeReads = 0;
  class Counted {
    constructor(now) {
      const [delay, priority] = draw(random);
      const { hi, ...rest } = eventAt(now + delay, priority);
      Object.assign(this, rest, { high: hi });
    }
    get hi() {
      timeReads++;
      return this.high;
    }
  }
  for (let i = 0; i < pending; i++) queue.insert(new Counted(0n));
  for (let i = 0; i < 2 * pending; i++) queue.insert(new Counted(queue.pop().ticks));
  expect(timeReads / (3 * pending)).toBeLessThan(250);
});
