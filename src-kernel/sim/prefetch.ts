import type { ModuleCore } from './components/moduleCore.ts';
import type { Envelope } from './messages/envelope.ts';

/** Larger tables are not worth reading for the one route that an event takes. */
const ROUTE_SLOTS = 8;

const targetOf = (event: Envelope): ModuleCore => event.holder as ModuleCore;

/**
 * Reads what the given events are about to need, so that it is in the processor's cache by then. In a large network
 * each step from a message to its module and on to a route is a cache miss. An event would wait for them one by one;
 * a tight loop that takes one step for many events waits for about ten at a time. The result means nothing, and only
 * keeps the loads from being optimised away.
 */
export function prefetch(events: readonly Envelope[], count: number): number {
  let sum = 0;
  for (let i = 0; i < count; i++) sum ^= events[i].hi ^ events[i].sentHi ^ events[i].kind;
  for (let i = 0; i < count; i++) sum ^= targetOf(events[i]).id;
  for (let i = 0; i < count; i++)
    sum ^= targetOf(events[i]).routes.length ^ Number(typeof targetOf(events[i]).handler === 'object');
  for (let slot = 0; slot < ROUTE_SLOTS; slot++) {
    for (let i = 0; i < count; i++) {
      const { routes } = targetOf(events[i]);
      sum ^= routes[slot & (routes.length - 1)]?.target.state ?? 0;
    }
  }
  return sum;
}
