import { type Arrow, isDependency, isSend } from './blocks.ts';
import { Recent } from './recent.ts';
import type { View } from './view.ts';

/** How far a chain of hidden events is followed: that of one packet, and any other. */
const MAX_PACKET_STEPS = 2000;
const MAX_OTHER_STEPS = 48;
const MAX_ENDS = 2;

/** A way from one kept event to another. */
export interface Link {
  /** The index of the event at the far end. */
  readonly event: number;
  /** The arrow to name it by. */
  readonly arrow: Arrow;
  readonly hiddenEvents: number;
}

export type Direction = 'causes' | 'consequences';

function dependencies(view: View, index: number, direction: Direction): Arrow[] {
  const arrows = direction === 'causes' ? view.log.arrowsAt(index) : view.log.arrowsFrom(index);
  return arrows.filter(({ kind, outcome, from }) => isDependency(kind, outcome, from));
}

const farEnd = (arrow: Arrow, direction: Direction): number => (direction === 'causes' ? arrow.from : arrow.at);

/** Searches breadth first from an arrow whose far end is hidden, for the nearest kept events. */
function search(view: View, first: Arrow, direction: Direction, isSamePacket: boolean): Link[] {
  const found: Link[] = [];
  const queue: Link[] = [{ event: farEnd(first, direction), arrow: first, hiddenEvents: 1 }];
  const seen = new Set([queue[0].event]);
  const maxSteps = isSamePacket ? MAX_PACKET_STEPS : MAX_OTHER_STEPS;
  for (let step = 0; step < Math.min(queue.length, maxSteps) && found.length < MAX_ENDS; step++) {
    const { event, arrow, hiddenEvents } = queue[step];
    for (const next of dependencies(view, event, direction)) {
      const end = farEnd(next, direction);
      if (seen.has(end) || (isSamePacket && next.encapsulationTreeId !== first.encapsulationTreeId)) continue;
      seen.add(end);
      const named = isSend(arrow.kind) ? arrow : next;
      if (view.has(end)) found.push({ event: end, arrow: named, hiddenEvents });
      else queue.push({ event: end, arrow: named, hiddenEvents: hiddenEvents + 1 });
    }
  }
  return found;
}

/** The kept events that an event's arrows reach through hidden ones. The way that the packet itself took comes first. */
function linksThroughHidden(view: View, index: number, direction: Direction): Link[] {
  const arrows = dependencies(view, index, direction);
  const reached = new Set(arrows.map((arrow) => farEnd(arrow, direction)));
  return arrows
    .filter((arrow) => !view.has(farEnd(arrow, direction)))
    .flatMap((arrow) => {
      const ofPacket = search(view, arrow, direction, true);
      return ofPacket.length > 0 ? ofPacket : search(view, arrow, direction, false);
    })
    .filter(({ event }) => !reached.has(event) && reached.add(event));
}

const knownCauses = new WeakMap<View, Recent<number, Link[]>>();

export function causesThroughHidden(view: View, index: number): Link[] {
  let known = knownCauses.get(view);
  if (!known) knownCauses.set(view, (known = new Recent(8192, (event) => linksThroughHidden(view, event, 'causes'))));
  return known.get(index);
}

/** The nearest kept causes or consequences of an event, each once, with sends before reuses. */
export function linksOf(view: View, index: number, direction: Direction): Link[] {
  const seen = new Set<number>();
  const direct = dependencies(view, index, direction)
    .sort((a, b) => Number(isSend(b.kind)) - Number(isSend(a.kind)) || a.offset - b.offset)
    .map((arrow) => ({ event: farEnd(arrow, direction), arrow, hiddenEvents: 0 }))
    .filter(({ event }) => view.has(event) && !seen.has(event) && seen.add(event));
  return view.isFiltered ? [...direct, ...linksThroughHidden(view, index, direction)] : direct;
}
