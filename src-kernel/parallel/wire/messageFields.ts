// All that parallel simulation knows of the kernel's side of a message. It goes round the message's accessors, since a
// model's overrides of them would run a second time, on a message that does not have its fields yet.
import type { ModuleCore } from '../../sim/components/moduleCore.ts';
import type { Engine } from '../../sim/engine.ts';
import type { Envelope, Extras } from '../../sim/messages/envelope.ts';
import { ENCAPSULATED } from '../../sim/messages/holder.ts';
import { Message } from '../../sim/messages/message.ts';
import { keep } from '../../sim/messages/msgRuntime.ts';
import { ownInner, Packet } from '../../sim/messages/packet.ts';
import { Path } from '../../sim/sending/path.ts';
import type { SimTime } from '../../sim/time/simTime.ts';
import { compareTimes, timeOf } from '../times.ts';
import type { AnyClass } from './classes.ts';
import type { ValueReader } from './valueReader.ts';
import type { ValueWriter } from './valueWriter.ts';

const IS_KEPT = 1;
const HAS_EXTRAS = 2;
const HAS_BIT_ERROR = 4;
const IS_RECEPTION_START = 8;
const EXTRAS = ['treeId', 'timestamp', 'context', 'controlInfo', 'attached'] satisfies (keyof Extras)[];

export function messageIn(envelope: Envelope): Message {
  return envelope.message;
}

export function isKernelKey(key: string): boolean {
  return key === '_envelope';
}

/** Writes what `Message` and `Packet` hold, but not the fields of a subclass. */
export function writeMessage(message: Message, values: ValueWriter, isEncapsulated: boolean): void {
  const { out } = values;
  const envelope = message._envelope;
  const { holder, payload, extras, path } = envelope;
  out.byte(
    (!isEncapsulated && holder && 'refusal' in holder ? IS_KEPT : 0) |
      (extras ? HAS_EXTRAS : 0) |
      (payload?.hasBitError ? HAS_BIT_ERROR : 0) |
      (payload?.isReceptionStart ? IS_RECEPTION_START : 0),
  );
  out.text(`${envelope.name}`);
  values.write(envelope.kind);
  values.write(envelope.id);
  out.int(envelope.priority);
  out.int(envelope.createdHi);
  out.int(envelope.createdLo);
  out.int(envelope.sentHi);
  out.int(envelope.sentLo);
  out.int(envelope.hi);
  out.int(envelope.lo);
  out.int(path.sender?.id ?? -1);
  out.int(path.senderGateId);
  out.int(path.target?.id ?? -1);
  out.int(path.arrivalGateId);
  if (extras) for (const key of EXTRAS) values.write(extras[key]);
  if (!payload) return;
  values.write(ownInner(payload)?.message, true);
  values.write(payload.bits);
  out.int(payload.durationHi);
  out.int(payload.durationLo);
}

/** An instance that none of the model's constructors has run on. It takes no id from this partition. */
export function blankMessage(Class: AnyClass, engine: Engine): Message {
  const { messagesCreated, observer } = engine;
  engine.observer = undefined;
  const Base = Class === Packet || Class.prototype instanceof Packet ? Packet : Message;
  const message = Reflect.construct(Base, [], Class as typeof Message) as Message;
  engine.observer = observer;
  engine.messagesCreated = messagesCreated;
  return message;
}

/** Gives whether the message is free for a module to hold. */
export function readMessage(message: Message, values: ValueReader): boolean {
  const { input } = values;
  const envelope = message._envelope;
  const flags = input.byte();
  envelope.name = input.text();
  envelope.kind = values.read() as number;
  envelope.id = values.read() as number;
  envelope.priority = input.int();
  envelope.createdHi = input.int();
  envelope.createdLo = input.int();
  envelope.sentHi = input.int();
  envelope.sentLo = input.int();
  envelope.hi = input.int();
  envelope.lo = input.int();
  envelope.path = new Path(values.module(input.int()), input.int(), values.module(input.int()), input.int());
  if (flags & HAS_EXTRAS) {
    const extras: Record<string, unknown> = (envelope.extras = {});
    for (const key of EXTRAS) extras[key] = values.read();
  }
  const { payload } = envelope;
  if (payload) {
    payload.inner = (values.read() as Packet | undefined)?._envelope;
    if (payload.inner) payload.inner.holder = ENCAPSULATED;
    payload.bits = values.read() as number;
    payload.durationHi = input.int();
    payload.durationLo = input.int();
    payload.hasBitError = (flags & HAS_BIT_ERROR) !== 0;
    payload.isReceptionStart = (flags & IS_RECEPTION_START) !== 0;
  }
  if (flags & IS_KEPT) keep(message);
  return !(flags & IS_KEPT);
}

/** Gives a received message, and the loose ones in its fields, to the module that it is for. */
export function handOver(message: Message, carried: readonly Message[]): void {
  const target: ModuleCore | undefined = message._envelope.target;
  for (const { _envelope } of carried) _envelope.holder ??= target;
}

/** For a packet whose gate takes it with its first bit. */
export function markReceptionStart(packet: Packet): void {
  packet._envelope.payload!.isReceptionStart = true;
}

export function nextEventTime(engine: Engine): SimTime | undefined {
  const event = engine.nextEvent();
  return event && timeOf(event, engine.scale);
}

export function nextMessage(engine: Engine): Message | undefined {
  return engine.nextEvent()?.message;
}

/** Takes the events at `time` out of the queue, in their order. There must be none before it. */
export function takeEventsAt(engine: Engine, time: SimTime): Message[] {
  const taken: Message[] = [];
  for (let event; (event = engine.nextEvent()) && compareTimes(event, time) === 0;)
    taken.push(engine.queue.pop()!.message);
  return taken;
}

export function putBack(engine: Engine, message: Message): void {
  engine.queue.insert(message._envelope);
}

export function scheduleArrival(engine: Engine, message: Message, { hi, lo }: SimTime): void {
  const envelope = message._envelope;
  envelope.hi = hi;
  envelope.lo = lo;
  // No event of this partition caused it.
  envelope.previousEvent = -1;
  engine.queue.insert(envelope);
}
