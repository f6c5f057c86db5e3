// The hot path from a module to the event queue. Faults are explained in functions of their own, to keep it small.
import type { Channel, ChannelResult } from '../channels/channel.ts';
import type { Gate } from '../components/gate.ts';
import type { ModuleCore } from '../components/moduleCore.ts';
import { ModuleState } from '../components/moduleState.ts';
import type { Engine } from '../engine.ts';
import { ModelError } from '../errors.ts';
import type { Envelope, Payload } from '../messages/envelope.ts';
import { describeMessage, mayUse, misuse } from '../messages/holder.ts';
import type { Message } from '../messages/message.ts';
import { NOWHERE } from '../queue/queued.ts';
import { SimTime, type Time, toSimTime } from '../time/simTime.ts';
import { highWordOfSum, isEarlier, lowWordOfSum } from '../time/ticks.ts';
import { Path } from './path.ts';
import { type Hop, Route, Timing } from './route.ts';

export function setTimer(module: ModuleCore, timer: Envelope, hi: number, lo: number): void {
  'no inline';
  const { engine } = module;
  const { nowHi, nowLo } = engine;
  if (isEarlier(hi, lo, nowHi, nowLo)) throw inThePast(engine, timer, hi, lo);
  if (timer.path !== module) timer.path = module;
  timer.sentHi = nowHi;
  timer.sentLo = nowLo;
  timer.hi = hi;
  timer.lo = lo;
  if (engine.observer !== undefined) {
    engine.observer.sendBegan(timer);
    engine.observer.sendEnded(timer);
  }
  engine.schedule(timer);
}

export function cancel(module: ModuleCore, timer: Envelope): void {
  'no inline';
  if (timer.place === NOWHERE) return;
  if (timer.path !== module) throw misuse('cancel', timer, module);
  const { engine } = module;
  engine.queue.remove(timer);
  engine.observer?.messageCancelled(timer);
  timer.previousEvent = engine.eventNumber;
}

export function send(module: ModuleCore, envelope: Envelope, gateId: number): void {
  const { engine } = module;
  sendAt(module, envelope, gateId, engine.nowHi, engine.nowLo);
}

export function sendDelayed(module: ModuleCore, envelope: Envelope, gateId: number, delay: Time): void {
  const { engine } = module;
  const { nowHi, nowLo } = engine;
  const { hi, lo } = toSimTime(delay, engine.scale);
  if (hi < 0) throw negative('delay', delay);
  sendAt(module, envelope, gateId, highWordOfSum(nowHi, nowLo, hi, lo), lowWordOfSum(nowLo, lo));
}

function sendAt(module: ModuleCore, envelope: Envelope, gateId: number, hi: number, lo: number): void {
  'no inline';
  const { engine } = module;
  const route = module.routeFrom(gateId);
  const before = envelope.path;
  envelope.path = route;
  envelope.sentHi = hi;
  envelope.sentLo = lo;
  const { payload } = envelope;
  if (payload !== undefined) {
    payload.durationHi = payload.durationLo = 0;
    payload.isReceptionStart = false;
  }
  const { timing } = route;
  if (timing > Timing.delayed) {
    if (engine.observer !== undefined) engine.observer.sendBegan(envelope);
    return travel(engine, envelope, route, before, hi, lo);
  }
  if (timing === Timing.delayed) {
    hi = highWordOfSum(hi, lo, route.delayHi, route.delayLo);
    lo = lowWordOfSum(lo, route.delayLo);
  }
  arrive(engine, envelope, route, hi, lo);
}

export function sendDirect(module: ModuleCore, envelope: Envelope, delay: Time, duration: Time, gate: Gate): void {
  const { engine } = module;
  const known = gate._route;
  const route = known !== undefined && known.version === engine.routesVersion ? known : findDirectRoute(engine, gate);
  const { hi: delayHi, lo: delayLo } = toSimTime(delay, engine.scale);
  const { hi: durationHi, lo: durationLo } = toSimTime(duration, engine.scale);
  if (delayHi < 0) throw negative('delay', delay);
  if (durationHi < 0) throw negative('duration', duration);
  const { payload } = envelope;
  if (payload !== undefined) {
    payload.durationHi = durationHi;
    payload.durationLo = durationLo;
  } else if ((durationHi | durationLo) !== 0) {
    throw new ModelError(`Only a Packet has a duration, and ${describeMessage(envelope)} is not one.`);
  }
  const { nowHi, nowLo } = engine;
  const before = envelope.path;
  envelope.path = new Path(module, -1, route.target, route.arrivalGateId);
  envelope.sentHi = nowHi;
  envelope.sentLo = nowLo;
  if (engine.observer !== undefined) {
    engine.observer.sendBegan(envelope);
    engine.observer.sentDirectly(envelope, gate._node, SimTime.of(delay), SimTime.of(duration));
  }
  travel(engine, envelope, route, before, highWordOfSum(nowHi, nowLo, delayHi, delayLo), lowWordOfSum(nowLo, delayLo));
}

/** The envelope of a message that `module` may use. Callers read it early, while V8 still knows the message's class. */
export function held(module: ModuleCore, message: Message, action: string): Envelope {
  const envelope = message?._envelope as Envelope | undefined;
  if (envelope === undefined || !mayUse(envelope, module)) throw notHeld(module, message, action);
  return envelope;
}

function travel(engine: Engine, envelope: Envelope, route: Route, before: Path, hi: number, lo: number): void {
  'no inline';
  const { payload } = envelope;
  const { transmitter } = route;
  if (transmitter !== undefined) {
    const isBusy = isEarlier(hi, lo, transmitter.finishHi, transmitter.finishLo);
    if (isBusy || hasDuration(payload)) {
      keepArrival(envelope, before);
      throw isBusy ? busy(envelope, transmitter.channel) : transmittedTwice(envelope);
    }
    transmitter.transmit(engine, payload, hi, lo);
  }
  if (route.hops !== undefined) {
    const { path } = envelope;
    keepArrival(envelope, before);
    const time = passHops(engine, envelope, route.hops, new SimTime(hi, lo, engine.scale));
    envelope.path = path;
    if (time === undefined) return engine.discard(envelope);
    ({ hi, lo } = time);
  }
  hi = highWordOfSum(hi, lo, route.delayHi, route.delayLo);
  lo = lowWordOfSum(lo, route.delayLo);
  if (payload !== undefined) {
    if (route.timing === Timing.atFirstBit) payload.isReceptionStart = true;
    else {
      payload.isReceptionStart = false;
      hi = highWordOfSum(hi, lo, payload.durationHi, payload.durationLo);
      lo = lowWordOfSum(lo, payload.durationLo);
    }
  }
  if (arrive(engine, envelope, route, hi, lo) && engine.observer !== undefined) engine.observer.sendEnded(envelope);
}

/** To a channel, and to a model that catches a refusal, the message still tells where it last arrived. */
function keepArrival(envelope: Envelope, before: Path): void {
  envelope.path = new Path(envelope.sender, envelope.senderGateId, before.target, before.arrivalGateId);
}

/** Returns whether the message is now scheduled in this process. */
function arrive(engine: Engine, envelope: Envelope, route: Route, hi: number, lo: number): boolean {
  const { target } = route;
  envelope.hi = hi;
  envelope.lo = lo;
  if (engine.hasDeadEnds && target.state >= ModuleState.halted) return deliverElsewhere(engine, envelope, route);
  envelope.holder = target;
  engine.schedule(envelope);
  return true;
}

function deliverElsewhere(engine: Engine, envelope: Envelope, route: Route): false {
  if (route.target.state !== ModuleState.remote) throw undeliverable(envelope, route);
  engine.observer?.sendEnded(envelope);
  engine.partition!.forward(envelope);
  engine.discard(envelope);
  return false;
}

/** The time when the message leaves the last hop, or nothing if a channel drops it. */
function passHops(engine: Engine, envelope: Envelope, hops: readonly Hop[], start: SimTime): SimTime | undefined {
  let time = start;
  for (const { delayBefore, from, channel, transmits } of hops) {
    if (!delayBefore.isZero()) time = time.plus(delayBefore);
    if (channel === undefined) {
      engine.observer?.hopped(envelope, from, SimTime.ZERO, SimTime.ZERO);
      continue;
    }
    const { payload } = envelope;
    if (transmits) {
      const free = toSimTime(channel.getTransmissionFinishTime(), engine.scale);
      if (isEarlier(time.hi, time.lo, free.hi, free.lo)) throw busy(envelope, channel);
      if (hasDuration(payload)) throw transmittedTwice(envelope);
    }
    const result: ChannelResult = { delay: SimTime.ZERO, duration: SimTime.ZERO, discard: false };
    channel.processMessage(envelope.message, time, result);
    if (result.discard) return undefined;
    const delay = toSimTime(result.delay, engine.scale);
    const duration = transmits ? toSimTime(result.duration, engine.scale) : SimTime.ZERO;
    if ((delay.hi | duration.hi) < 0)
      throw negative(`delay or duration from ${channel.getFullPath()}`, SimTime.min(delay, duration));
    if (transmits && payload !== undefined) {
      payload.durationHi = duration.hi;
      payload.durationLo = duration.lo;
    }
    engine.observer?.hopped(envelope, from, delay, duration);
    time = time.plus(delay);
  }
  return time;
}

function hasDuration(payload: Payload | undefined): boolean {
  return payload !== undefined && (payload.durationHi | payload.durationLo) !== 0;
}

function findDirectRoute(engine: Engine, gate: Gate): Route {
  const { previous } = gate._node;
  if (previous) {
    throw new ModelError(`sendDirect() needs a gate that nothing leads to, but ${previous.fullPath} leads to ${gate}.`);
  }
  return (gate._route = new Route(gate._node, engine));
}

function notHeld(module: ModuleCore, message: Message | undefined, action: string): ModelError {
  if (message?._envelope) return misuse(action, message._envelope, module);
  return new ModelError(`Cannot ${action} ${String(message)}, which is not a Message.`);
}

function inThePast(engine: Engine, timer: Envelope, hi: number, lo: number): ModelError {
  const time = new SimTime(hi, lo, engine.scale);
  return new ModelError(
    `Cannot schedule ${describeMessage(timer)} at t=${time}, which is in the past. For a delay, use scheduleAfter().`,
  );
}

function negative(what: string, time: Time): ModelError {
  return new ModelError(`The ${what} is negative: ${time} s.`);
}

function busy(envelope: Envelope, channel: Channel): ModelError {
  return new ModelError(
    `Cannot send ${describeMessage(envelope)}: ${channel} is transmitting until t=${channel.getTransmissionFinishTime()}. ` +
      "Queue the packet, and set a timer for the channel's getTransmissionFinishTime().",
  );
}

function transmittedTwice(envelope: Envelope): ModelError {
  return new ModelError(
    `${describeMessage(envelope)} has a duration already, so it cannot pass a channel with a data rate as well.`,
  );
}

function undeliverable(envelope: Envelope, { target, arrivalGateId }: Route): ModelError {
  const problem =
    target.state === ModuleState.compound
      ? `the path ends at ${target.gateWithId(arrivalGateId).fullPath}, on a compound module. Connect that gate`
      : `${target.fullPath} has ${target.ifAlive ? 'ended its activity()' : 'been deleted'}`;
  return new ModelError(`Cannot deliver ${describeMessage(envelope)}: ${problem}.`);
}
