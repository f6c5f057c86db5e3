import { Par } from '../network/par.ts';
import type { ModuleCore } from './components/moduleCore.ts';
import type { Envelope } from './messages/envelope.ts';
import { Message } from './messages/message.ts';
import type { Prefetcher } from './queue/wheel.ts';
import { NO_ROUTES } from './sending/routeTable.ts';

/** So many events fill the processor's cache by themselves, and so many modules do. */
const MANY_EVENTS = 1 << 14;
const MANY_MODULES = 768;
/** With fewer events than this, a bucket seldom has enough for a batch. */
const FEW_EVENTS = 256;
/** Modules with more routes or fields are not worth reading in full for the few that an event takes. */
const ROUTE_SLOTS = 8;
const FIELDS = 12;

type Reader = (module: object) => number;

const targetOf = (event: Envelope): ModuleCore => event.holder as ModuleCore;

/**
 * Reads what events are about to need, so that it is in the processor's cache by then. In a large network each step
 * from a message to its module and on to a route or a timer is a cache miss. An event would wait for them one by one;
 * a tight loop that takes one step for many events waits for about ten at a time.
 */
export class EventPrefetcher implements Prefetcher<Envelope> {
  coldSize = MANY_EVENTS;
  /** It means nothing, and only keeps the loads from being optimised away. */
  checksum = 0;
  private readonly readers = new Map<unknown, Reader>();
  private lastClass: unknown = undefined;
  private lastReader: Reader = () => 0;

  fitTo(modules: number): void {
    this.coldSize = modules >= MANY_MODULES ? FEW_EVENTS : MANY_EVENTS;
  }

  fetch(events: readonly Envelope[], count: number): void {
    'no inline';
    let sum = 0;
    for (let i = 0; i < count; i++) sum ^= events[i].sentHi ^ events[i].kind ^ touch(events[i].message);
    if (this.coldSize !== MANY_EVENTS) {
      for (let i = 0; i < count; i++) sum ^= readCore(targetOf(events[i])) ^ events[i].arrivalGateId;
      for (let i = 0; i < count; i++) sum ^= targetOf(events[i]).routes.length ^ touch(targetOf(events[i]).handler);
      for (let i = 0; i < count; i++) sum ^= this.readFields(targetOf(events[i]));
      sum ^= readRoutes(events, count);
    }
    this.checksum = sum;
  }

  private readFields({ handler, componentClass }: ModuleCore): number {
    if (handler === undefined) return 0;
    if (componentClass !== this.lastClass) {
      let reader = this.readers.get(componentClass);
      if (reader === undefined) this.readers.set(componentClass, (reader = readerFor(handler)));
      this.lastClass = componentClass;
      this.lastReader = reader;
    }
    return this.lastReader(handler);
  }
}

function readCore(core: ModuleCore): number {
  return core.state ^ touch(core.componentClass) ^ touch(core.deliver);
}

function readRoutes(events: readonly Envelope[], count: number): number {
  let [sum, slots] = [0, 0];
  for (let i = 0; i < count; i++) {
    const { firstRoute, secondRoute, routes } = targetOf(events[i]);
    if (routes === NO_ROUTES) sum ^= (firstRoute?.timing ?? 0) ^ (secondRoute?.timing ?? 0);
    else if (routes.length <= ROUTE_SLOTS) {
      slots = ROUTE_SLOTS;
      if (routes[0] === undefined) sum++;
    }
  }
  for (let slot = 0; slot < slots; slot++) {
    for (let i = 0; i < count; i++) {
      const { routes } = targetOf(events[i]);
      if (slot < routes.length && routes.length <= ROUTE_SLOTS) sum ^= routes[slot]?.timing ?? 0;
    }
  }
  return sum;
}

let readersMade = 0;

/** Code that reads the objects in the fields of modules like `sample`. It calls none of the model's getters. */
function readerFor(sample: object): Reader {
  const fields = Object.entries(Object.getOwnPropertyDescriptors(sample))
    .filter(([name, { value }]) => name !== '_core' && typeof value === 'object' && value !== null)
    .slice(0, FIELDS);
  const names = fields.map(([name]) => name);
  const reads = fields.map(([, { value }], i) => `field = module[name${i}]; ${readingOf(value as object)}`);
  // Functions of the same text would share what V8 has learnt.
  const text = `const [${fields.map((_, i) => `name${i}`).join()}] = names;
    return function read${readersMade++}(module) { let sum = 0, field; ${reads.join('\n')} return sum; }`;
  const link = new Function('names', 'Message', 'Par', text) as (...constants: unknown[]) => Reader;
  return link(names, Message, Par);
}

/** V8 drops a test whose answer it knows from the field's class, so this reads a part where it safely can. */
function readingOf(value: object): string {
  if (value instanceof Message)
    return 'if (field instanceof Message) sum ^= (field = field._envelope).hi ^ field.place ^ field.previousEvent;';
  if (value instanceof Par) return 'if (field instanceof Par && field.draw === undefined) sum++;';
  return "if (typeof field === 'function') sum++;";
}

/** Reads the start of an object, unless V8 knows its class. */
function touch(value: unknown): number {
  return typeof value === 'function' ? 1 : 0;
}
