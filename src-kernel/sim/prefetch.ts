import type { ModuleCore } from './components/moduleCore.ts';
import type { Envelope } from './messages/envelope.ts';

/** Modules with more routes or parameters are not worth reading in full for the few that an event takes. */
const ROUTE_SLOTS = 8;
const PARAMETERS = 4;

const targetOf = (event: Envelope): ModuleCore => event.holder as ModuleCore;

/**
 * Reads what the given events are about to need, so that it is in the processor's cache by then. In a large network
 * each step from a message to its module and on to a route is a cache miss. An event would wait for them one by one;
 * a tight loop that takes one step for many events waits for about ten at a time. The result means nothing, and only
 * keeps the loads from being optimised away.
 */
export function prefetch(events: readonly Envelope[], count: number): number {
  'no inline';
  let sum = 0;
  for (let i = 0; i < count; i++) sum ^= events[i].hi ^ events[i].sentHi ^ events[i].kind;
  for (let i = 0; i < count; i++) sum ^= targetOf(events[i]).id ^ touch(events[i].message);
  for (let i = 0; i < count; i++) {
    const { routes, handler, node } = targetOf(events[i]);
    sum ^= routes.length ^ touch(handler) ^ touch(node.runtime);
  }
  for (let i = 0; i < count; i++) sum ^= targetOf(events[i]).node.parSlots.length;
  for (let slot = 0; slot < ROUTE_SLOTS; slot++) {
    for (let i = 0; i < count; i++) {
      const { routes, node } = targetOf(events[i]);
      if (slot < routes.length) sum ^= routes[slot]?.timing ?? 0;
      if (slot < node.parSlots.length && node.parSlots.length <= PARAMETERS) sum ^= touch(node.parSlots[slot]);
    }
  }
  return sum;
}

/** Reads the start of an object, whatever its class. */
function touch(value: unknown): number {
  return typeof value === 'function' ? 1 : 0;
}
