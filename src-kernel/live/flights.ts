// Messages under way, as one level of the network shows them.
import type { ComponentNode } from '../network/componentNode.ts';
import type { GateNode } from '../network/gateNode.ts';
import type { ModuleNode } from '../network/moduleNode.ts';
import { attempt } from '../library/snapshot.ts';
import type { Engine } from '../sim/engine.ts';
import type { Envelope } from '../sim/messages/envelope.ts';
import { SimTime } from '../sim/time/simTime.ts';
import type { Happenings, Trip } from './journal.ts';
import type { Flight } from './protocol.ts';

const MOST_FLIGHTS = 200;
const MOST_SEARCHED = 3000;

/** The submodule of `level` that is or holds `component`, 0 for the level itself, and undefined for what is outside. */
export function nodeIn(level: ModuleNode, component: ComponentNode | undefined): number | undefined {
  if (component === level) return 0;
  for (let node = component; node; node = node.parent)
    if (node.parent === level) return node.isModule() ? node.id : undefined;
  return undefined;
}

/** The gate that leads the other way, if the two connections are one two-way link. */
export function returnGate({ owner, half, index, isVector, next }: GateNode): GateNode | undefined {
  const other = (name: string): string => (name.endsWith('$o') ? `${name.slice(0, -1)}i` : `${name.slice(0, -1)}o`);
  if (!next || !half.name.includes('$') || !next.name.includes('$')) return undefined;
  const back = next.owner.findGate(other(next.name), next.isVector ? next.index : -1);
  return back?.next && back.next === owner.findGate(other(half.name), isVector ? index : -1) ? back : undefined;
}

/** Of a two-way link, the direction that stands for both. */
export function leadingGate(from: GateNode): GateNode {
  const back = returnGate(from);
  return back && (back.owner.id - from.owner.id || back.id - from.id) < 0 ? back : from;
}

export const linkIdOf = ({ owner, id }: GateNode): string => `${owner.id}:${id}`;

interface Leg extends Pick<Flight, 'from' | 'to' | 'link'> {
  /** Whether the message spends its time on this leg, on one before it, or on one after it. */
  readonly delay: 'here' | 'before' | 'after';
}

/** The parts of a message's way that lie in `level`. */
function legsOf(level: ModuleNode, { sender, senderGateId, target, arrivalGateId }: Trip['path']): Leg[] {
  const end = arrivalGateId === -1 ? undefined : target?.node.gateById(arrivalGateId);
  if (!end) return [];
  const hops: GateNode[] = [];
  for (let gate = end.pathStart; gate.next; gate = gate.next) hops.push(gate);
  const takesTime = ({ channel }: GateNode): boolean => channel !== undefined && channel.params.length > 0;
  const isDirect = senderGateId === -1;
  const slow = hops.findIndex(takesTime);
  const legs = hops.flatMap((gate, index): Leg[] => {
    if ((gate.isOutput ? gate.owner.parent : gate.owner) !== level) return [];
    const [from, to] = [gate.owner, gate.next!.owner].map((node) => (node === level ? 0 : node.id));
    const isHere = takesTime(gate) || (slow < 0 && !isDirect);
    return [
      { from, to, link: linkIdOf(leadingGate(gate)), delay: isHere ? 'here' : slow > index ? 'after' : 'before' },
    ];
  });
  if (!isDirect) return legs;
  const [from, to] = [sender?.node, end.pathStart.owner].map((node) => nodeIn(level, node) ?? 0);
  return from === to ? legs : [{ from, to, delay: 'here' }, ...legs];
}

function lookOf({
  id: messageId,
  name,
  kind,
  message,
}: Envelope): Pick<Flight, 'messageId' | 'name' | 'kind' | 'display'> {
  const display = attempt(() => message.getDisplayString());
  return { messageId, name, kind, display: typeof display === 'string' ? display : '' };
}

function progressOf(
  { now, scale }: Engine,
  { hi, lo, sentHi, sentLo, payload }: Envelope,
): Pick<Flight, 'progress' | 'bits'> {
  const sent = new SimTime(sentHi, sentLo, scale);
  const [elapsed, whole] = [now, new SimTime(hi, lo, scale)].map((time) => time.minus(sent).dbl());
  const share = (part: number, of: number): number =>
    of > 0 ? Math.max(0, Math.min(1, part / of)) : Number(part >= 0);
  const duration = payload ? new SimTime(payload.durationHi, payload.durationLo, scale).dbl() : 0;
  const propagation = payload?.isReceptionStart ? whole : whole - duration;
  return {
    progress: whole > 0 ? share(elapsed, whole) : 0.5,
    bits: duration > 0 ? [share(elapsed - duration, propagation), share(elapsed, propagation)] : undefined,
  };
}

/** `latest` is missing if the last event ran unobserved. */
export function flightsIn(
  engine: Engine,
  level: ModuleNode,
  latest: Happenings | undefined,
): { flights: Flight[]; omitsFlights: boolean } {
  const flights: Flight[] = [];
  const passes = ({ envelope, path, isDropped }: Trip, delay: Leg['delay']): void => {
    for (const { delay: where, ...leg } of legsOf(level, path))
      if (where === delay || (isDropped && where === 'here')) flights.push({ ...lookOf(envelope), ...leg });
  };
  if (latest?.delivered) passes(latest.delivered, 'before');
  for (const trip of latest?.sent ?? []) passes(trip, 'after');

  const justSent = (latest?.sent ?? []).map(({ envelope }) => envelope).filter(({ message }) => message.isScheduled());
  for (const envelope of new Set([...justSent, ...engine.queue.earliest(MOST_SEARCHED)])) {
    if (flights.length >= MOST_FLIGHTS) return { flights, omitsFlights: true };
    for (const { delay, ...leg } of legsOf(level, envelope.path))
      if (delay === 'here') flights.push({ ...lookOf(envelope), ...leg, ...progressOf(engine, envelope) });
  }
  return { flights, omitsFlights: engine.queue.length > MOST_SEARCHED };
}
