// A module's routes by gate id, as an open hash table in a bare array: in a big network each further object on the way
// to a route is another cache miss. Its length is a power of two, and it is at most half full.
import type { Route } from './route.ts';

export type RouteTable = (Route | undefined)[];

export const NO_ROUTES: RouteTable = [undefined, undefined];

export function routeIn(table: RouteTable, gateId: number): Route | undefined {
  const route = table[firstSlotFor(table, gateId)];
  return route === undefined || route.senderGateId === gateId ? route : table[slotFor(table, gateId)];
}

/** Where the route from the gate is, unless another took that slot. The gates of a vector never share one. */
function firstSlotFor(table: RouteTable, gateId: number): number {
  return (gateId + (gateId >> 20)) & (table.length - 1);
}

/** Where the route from the gate is, or else where it belongs. */
export function slotFor(table: RouteTable, gateId: number): number {
  const step = (Math.imul(gateId, 0x9e3779b9) >>> 12) | 1;
  let slot = firstSlotFor(table, gateId);
  while (table[slot] !== undefined && table[slot]!.senderGateId !== gateId) slot = (slot + step) & (table.length - 1);
  return slot;
}

/** A table with the same routes, and room for `count` in all. */
export function withRoomFor(table: RouteTable, count: number): RouteTable {
  if (table !== NO_ROUTES && 2 * count <= table.length) return table;
  const larger = new Array<Route | undefined>(2 ** Math.ceil(Math.log2(2 * count))).fill(undefined);
  for (const route of table) if (route) larger[slotFor(larger, route.senderGateId)] = route;
  return larger;
}
