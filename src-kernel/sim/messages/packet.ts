import { activeEngine } from '../active.ts';
import { ModelError } from '../errors.ts';
import { SimTime, type Time, toSimTime } from '../time/simTime.ts';
import { type Envelope, Payload, scaleOf } from './envelope.ts';
import { describeMessage, ENCAPSULATED, mayUse, misuse } from './holder.ts';
import { Message } from './message.ts';

/** A message with a length, which takes time to transmit and can carry another packet. */
export class Packet extends Message {
  constructor(name?: string, kind?: number, bitLength?: number) {
    super(name, kind, new Payload());
    if (bitLength !== undefined) this.setBitLength(bitLength);
  }

  /** The packet inside is shared until one of the two asks for it, so a broadcast costs little. */
  override dup(): this {
    const copy = super.dup();
    const payload = (copy._envelope.payload = Object.assign(new Payload(), this._envelope.payload));
    payload.shares = 0;
    if (payload.inner) payload.inner.payload!.shares++;
    return copy;
  }

  getBitLength(): number {
    return this._envelope.payload!.bits;
  }

  setBitLength(bits: number): void {
    if (!(bits >= 0)) throw new ModelError(`The length of ${describeMessage(this._envelope)} cannot be ${bits} bits.`);
    this._envelope.payload!.bits = Math.trunc(bits);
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
    const payload = this._envelope.payload!;
    const inner = packet?._envelope as Envelope | undefined;
    const { context } = activeEngine();
    if (inner?.payload === undefined || inner.innermost === this._envelope) {
      throw new ModelError('encapsulate() takes another Packet, and not one that this one is inside.');
    }
    if (payload.inner !== undefined) {
      throw new ModelError(`${describeMessage(this._envelope)} holds a packet already. Call decapsulate() first.`);
    }
    if (!mayUse(inner, context)) throw misuse('encapsulate', inner, context);
    inner.holder = ENCAPSULATED;
    payload.inner = inner;
    payload.bits += inner.payload.bits;
  }

  /** Takes the packet out, and its length off this one's, unless that is zero. */
  decapsulate<T extends Packet = Packet>(): T | undefined {
    const payload = this._envelope.payload!;
    const inner = ownInner(payload);
    if (inner === undefined) return undefined;
    const rest = payload.bits === 0 ? 0 : payload.bits - inner.payload!.bits;
    if (rest < 0) throw new ModelError(`${describeMessage(this._envelope)} is shorter than the packet inside it.`);
    payload.bits = rest;
    payload.inner = undefined;
    inner.holder = activeEngine().context;
    return inner.message as T;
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

/** The packet inside, copied first if another packet shares it. */
function ownInner(payload: Payload): Envelope | undefined {
  const { inner } = payload;
  if (inner === undefined || inner.payload!.shares === 0) return inner;
  inner.payload!.shares--;
  const copy = inner.message.dup()._envelope;
  copy.holder = ENCAPSULATED;
  return (payload.inner = copy);
}
