// All that parallel simulation knows of the kernel's side of a message.
import type { ModuleCore } from '../../sim/components/moduleCore.ts';
import type { Engine } from '../../sim/engine.ts';
import type { Envelope } from '../../sim/messages/envelope.ts';
import { Message } from '../../sim/messages/message.ts';
import { keep } from '../../sim/messages/msgRuntime.ts';
import { Packet } from '../../sim/messages/packet.ts';
import { Path } from '../../sim/sending/path.ts';
import type { SimTime } from '../../sim/time/simTime.ts';
import { compareTimes, timeOf } from '../times.ts';
import type { AnyClass } from './classes.ts';
import type { ValueReader } from './valueReader.ts';
import type { ValueWriter } from './valueWriter.ts';

const IS_KEPT = 1;
const HAS_TIMESTAMP = 2;
const HAS_ATTACHMENTS = 4;
const HAS_BIT_ERROR = 8;
const IS_RECEPTION_START = 16;

export function messageIn(envelope: Envelope): Message {
  return envelope.message;
}

export function isKernelKey(key: string): boolean {
  return key === '_envelope';
}

/** Writes what `Message` and `Packet` hold, but not the fields of a subclass. */
export function writeMessage(message: Message, values: ValueWriter, isEncapsulated: boolean): void {
  const { out } = values;
  const { holder } = message._envelope;
  const packet = message instanceof Packet ? message : undefined;
  const timestamp = message.getTimestamp();
  const attachments = [message.getContextPointer(), message.getControlInfo(), message._envelope.extras?.attached];
  const flags =
    (!isEncapsulated && holder && 'refusal' in holder ? IS_KEPT : 0) |
    (timestamp.isZero() ? 0 : HAS_TIMESTAMP) |
    (attachments.some((each) => each !== undefined) ? HAS_ATTACHMENTS : 0) |
    (packet?.hasBitError() ? HAS_BIT_ERROR : 0) |
    (packet?.isReceptionStart() ? IS_RECEPTION_START : 0);
  out.byte(flags);
  out.text(`${message.getName()}`);
  values.write(message.getKind());
  out.int(message.getSchedulingPriority());
  values.write(message.getId());
  values.write(message.getTreeId());
  out.time(message.getCreationTime());
  out.time(message.getSendingTime());
  out.time(message.getArrivalTime());
  out.int(message.getSenderModuleId());
  out.int(message.getSenderGateId());
  out.int(message.getArrivalModuleId());
  out.int(message.getArrivalGateId());
  if (flags & HAS_TIMESTAMP) out.time(timestamp);
  if (flags & HAS_ATTACHMENTS) for (const each of attachments) values.write(each);
  if (!packet) return;
  values.write(packet.getEncapsulatedPacket(), true);
  values.write(packet.getBitLength());
  out.time(packet.getDuration());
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
  message.setName(input.text());
  message.setKind(values.read() as number);
  message.setSchedulingPriority(input.int());
  envelope.id = values.read() as number;
  const treeId = values.read() as number;
  if (treeId !== envelope.id) envelope.extras = { treeId };
  envelope.createdHi = input.int();
  envelope.createdLo = input.int();
  envelope.sentHi = input.int();
  envelope.sentLo = input.int();
  envelope.hi = input.int();
  envelope.lo = input.int();
  envelope.path = new Path(values.module(input.int()), input.int(), values.module(input.int()), input.int());
  if (flags & HAS_TIMESTAMP) message.setTimestamp(values.time());
  if (flags & HAS_ATTACHMENTS) {
    message.setContextPointer(values.read());
    const controlInfo = values.read() as object | undefined;
    if (controlInfo !== undefined) message.setControlInfo(controlInfo);
    for (const [name, value] of (values.read() ?? []) as Map<string, unknown>) message.setPar(name, value);
  }
  if (message instanceof Packet) {
    const inner = values.read() as Packet | undefined;
    if (inner) message.encapsulate(inner);
    message.setBitLength(values.read() as number);
    message.setDuration(values.time());
    message.setBitError((flags & HAS_BIT_ERROR) !== 0);
    envelope.payload!.isReceptionStart = (flags & IS_RECEPTION_START) !== 0;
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
