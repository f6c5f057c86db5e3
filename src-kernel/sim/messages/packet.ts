import { activeEngine } from '../active.ts';
import { ModelError } from '../errors.ts';
import { SimTime, type Time, toSimTime } from '../time/simTime.ts';
import { Envelope, Payload, scaleOf } from './envelope.ts';
import { describeMessage, ENCAPSULATED, mayUse, misuse } from './holder.ts';
import { Message } from './message.ts';

/** A message with a length, which takes time to transmit and can carry another packet. */
export class Packet extends Message {
  constructor(name = '', kind = 0, bitLength?: number) {
    const engine = activeEngine();
    const envelope = new Envelope(name, kind, new Payload(), engine);
    super(undefined, undefined, envelope);
    if (engine.observer !== undefined) engine.observer.messageCreated(envelope);
    if (bitLength !== undefined) this.setBitLength(bitLength);
  }

  /** The packet inside is shared until one of the two asks for it, so a broadcast costs little. */
  override dup(): this {
    const copy = super.dup();
    copy._envelope.payload = this._envelope.payload!.copy();
    return copy;
  }

  getBitLength(): number {
    return this._envelope.payload!.bits;
  }

  setBitLength(bits: number): void {
    const envelope = this._envelope;
    if (!(bits >= 0)) throw badLength(envelope, bits);
    envelope.payload!.bits = Math.trunc(bits);
  }

  addBitLength(bits: number): void {
    this.setBitLength(this.getBitLength() + Math.trunc(bits));
  }

  /** Rounded up. */
  getByteLength(): number {
    return Math.ceil(this.getBitLength() / 8);
  }

  setByteLength(bytes: number): void {
    this.setBitLength(Math.trunc(bytes) * 8);
  }

  addByteLength(bytes: number): void {
    this.addBitLength(Math.trunc(bytes) * 8);
  }

  hasBitError(): boolean {
    return this._envelope.payload!.hasBitError;
  }

  setBitError(hasError: boolean): void {
    this._envelope.payload!.hasBitError = hasError;
  }

  /** Of the last transmission. */
  getDuration(): SimTime {
    const { durationHi, durationLo } = this._envelope.payload!;
    return new SimTime(durationHi, durationLo, scaleOf(this._envelope));
  }

  setDuration(duration: Time): void {
    const { hi, lo } = toSimTime(duration, scaleOf(this._envelope));
    const payload = this._envelope.payload!;
    payload.durationHi = hi;
    payload.durationLo = lo;
  }

  /** Whether it was delivered with its first bit instead of its last. */
  isReceptionStart(): boolean {
    return this._envelope.payload!.isReceptionStart;
  }

  /** Adds the packet's length to this one's. */
  encapsulate(packet: Packet): void {
    encapsulate(this._envelope, packet?._envelope);
  }

  /** Takes the packet out, and its length off this one's, unless that is zero. */
  decapsulate<T extends Packet = Packet>(): T | undefined {
    return decapsulate(this._envelope)?.message as T | undefined;
  }

  getEncapsulatedPacket<T extends Packet = Packet>(): T | undefined {
    return ownInner(this._envelope.payload!)?.message as T | undefined;
  }

  hasEncapsulatedPacket(): boolean {
    return this._envelope.payload!.inner !== undefined;
  }

  /** The id of the innermost packet. */
  getEncapsulationId(): number {
    return this._envelope.innermost.id;
  }

  getEncapsulationTreeId(): number {
    return this._envelope.innermost.treeId;
  }
}

// These stand apart from the methods, which meet many classes and should be small enough to be inlined everywhere.
function encapsulate(outer: Envelope, inner: Envelope | undefined): void {
  const payload = outer.payload!;
  const mayBeInside = outer === inner || outer.holder === ENCAPSULATED;
  if (inner?.payload === undefined || (mayBeInside && inner.innermost === outer)) {
    throw new ModelError('encapsulate() takes another Packet, and not one that this one is inside.');
  }
  if (payload.inner !== undefined) throw faulty(outer, 'holds a packet already. Call decapsulate() first.');
  const { context } = activeEngine();
  if (!mayUse(inner, context)) throw misuse('encapsulate', inner, context);
  inner.holder = ENCAPSULATED;
  payload.inner = inner;
  payload.bits += inner.payload.bits;
}

function decapsulate(outer: Envelope): Envelope | undefined {
  const payload = outer.payload!;
  const inner = ownInner(payload);
  if (inner === undefined) return undefined;
  const rest = payload.bits === 0 ? 0 : payload.bits - inner.payload!.bits;
  if (rest < 0) throw faulty(outer, 'is shorter than the packet inside it.');
  payload.bits = rest;
  payload.inner = undefined;
  inner.holder = activeEngine().context;
  return inner;
}

function faulty(packet: Envelope, problem: string): ModelError {
  return new ModelError(`${describeMessage(packet)} ${problem}`);
}

function badLength(packet: Envelope, bits: number): ModelError {
  return new ModelError(`The length of ${describeMessage(packet)} cannot be ${bits} bits.`);
}

/** @internal The packet inside, copied first if another packet shares it. */
export function ownInner(payload: Payload): Envelope | undefined {
  const { inner } = payload;
  if (inner === undefined || inner.payload!.shares === 0) return inner;
  inner.payload!.shares--;
  const copy = inner.message.dup()._envelope;
  copy.holder = ENCAPSULATED;
  return (payload.inner = copy);
}
