import type { Par } from '../../network/par.ts';
import { ChannelType } from '../components/componentTypes.ts';
import type { AnyNedType, NedTypeName } from '../components/nedNames.ts';
import { ModelError } from '../errors.ts';
import type { Message } from '../messages/message.ts';
import { registerSignal, TimestampedValue } from '../signals/signal.ts';
import { SimTime, type Time, toSimTime } from '../time/simTime.ts';
import { Channel, type ChannelResult, type Shortcut } from './channel.ts';
import { Transmitter } from './transmitter.ts';

const messageSent = registerSignal('messageSent');
const messageDiscarded = registerSignal('messageDiscarded');
const channelBusy = registerSignal('channelBusy');

/** The value of a channel's `messageSent` signal. */
export class MessageSentValue extends TimestampedValue<Message> {
  /** @internal */
  constructor(
    time: SimTime,
    message: Message,
    readonly result: Readonly<ChannelResult>,
  ) {
    super(time, message);
  }
}

/** Passes every message at once. */
export class IdealChannel<Ned extends NedTypeName = AnyNedType> extends Channel<Ned> {
  static create(name?: string): IdealChannel {
    return ChannelType.get('ned.IdealChannel').create(name);
  }

  processMessage(_message: Message, _time: SimTime, _result: ChannelResult): void {}

  /** @internal */
  override _shortcut(): Shortcut | undefined {
    return this.constructor === IdealChannel ? { delay: SimTime.ZERO } : undefined;
  }
}

/** Delays every message by `delay`, or drops it while `disabled`. */
export class DelayChannel<Ned extends NedTypeName = AnyNedType> extends Channel<Ned | 'ned.DelayChannel'> {
  #delay = SimTime.ZERO;
  #isDisabled = false;

  static create(name?: string): DelayChannel {
    return ChannelType.get('ned.DelayChannel').create(name);
  }

  override handleParameterChange(_name: string | undefined): void {
    this.#delay = toSimTime(readWithin(this, 'delay', Infinity), this._core.engine.scale);
    this.#isDisabled = peek(this, 'disabled').boolValue();
  }

  getDelay(): SimTime {
    return this._core.isInitialized ? this.#delay : SimTime.of(this.par('delay').doubleValue());
  }

  setDelay(delay: Time): void {
    this.par('delay').setDoubleValue(Number(delay));
  }

  isDisabled(): boolean {
    return this.par('disabled').boolValue();
  }

  setDisabled(isDisabled = true): void {
    this.par('disabled').setBoolValue(isDisabled);
  }

  processMessage(message: Message, time: SimTime, result: ChannelResult): void {
    const core = this._core;
    if (this.#isDisabled) {
      result.discard = true;
      core.emit(messageDiscarded, new TimestampedValue(time, message));
      return;
    }
    result.delay = this.#delay;
    this._transmit(message, time, result);
    if (core.mayHaveListeners(messageSent)) core.emit(messageSent, new MessageSentValue(time, message, { ...result }));
  }

  /** @internal */
  protected _transmit(_message: Message, _time: SimTime, _result: ChannelResult): void {}

  /** @internal */
  override _shortcut(): Shortcut | undefined {
    const isBuiltIn = ([DelayChannel, DatarateChannel] as unknown[]).includes(this.constructor);
    return isBuiltIn && !this.#isDisabled && !this._core.hasListeners(messageSent) ? { delay: this.#delay } : undefined;
  }
}

/** Also takes time to transmit a packet, at `datarate`, and marks bit errors by `ber` and `per`. */
export class DatarateChannel<Ned extends NedTypeName = AnyNedType> extends DelayChannel<Ned | 'ned.DatarateChannel'> {
  readonly #transmitter: Transmitter = new Transmitter(this);

  static override create(name?: string): DatarateChannel {
    return ChannelType.get('ned.DatarateChannel').create(name);
  }

  override initialize(_stage: number): void {
    this._core.emit(channelBusy, 0);
  }

  override handleParameterChange(name: string | undefined): void {
    super.handleParameterChange(name);
    this.#transmitter.datarate = readWithin(this, 'datarate', Infinity);
    this.#transmitter.ber = readWithin(this, 'ber', 1);
    this.#transmitter.per = readWithin(this, 'per', 1);
  }

  getDatarate(): number {
    return this._core.isInitialized ? this.#transmitter.datarate : this.par('datarate').doubleValue();
  }

  setDatarate(bitsPerSecond: number): void {
    this.par('datarate').setDoubleValue(bitsPerSecond);
  }

  getBitErrorRate(): number {
    return this.par('ber').doubleValue();
  }

  setBitErrorRate(rate: number): void {
    this.par('ber').setDoubleValue(rate);
  }

  getPacketErrorRate(): number {
    return this.par('per').doubleValue();
  }

  setPacketErrorRate(rate: number): void {
    this.par('per').setDoubleValue(rate);
  }

  override isTransmissionChannel(): boolean {
    return true;
  }

  override getNominalDatarate(): number {
    return this.getDatarate();
  }

  override calculateDuration(message: Message): SimTime {
    return this.#transmitter.durationOf(message._envelope.payload, this._core.engine.scale);
  }

  override getTransmissionFinishTime(): SimTime {
    return new SimTime(this.#transmitter.finishHi, this.#transmitter.finishLo, this._core.engine.scale);
  }

  override forceTransmissionFinishTime(time: Time): void {
    ({ hi: this.#transmitter.finishHi, lo: this.#transmitter.finishLo } = toSimTime(time, this._core.engine.scale));
  }

  /** @internal */
  protected override _transmit(message: Message, time: SimTime, result: ChannelResult): void {
    const core = this._core;
    result.duration = this.#transmitter.durationOf(message._envelope.payload, core.engine.scale);
    this.#transmitter.transmit(core.engine, message._envelope.payload, time.hi, time.lo);
    if (!core.mayHaveListeners(channelBusy)) return;
    core.emit(channelBusy, new TimestampedValue(time, 1));
    core.emit(channelBusy, new TimestampedValue(this.getTransmissionFinishTime(), 0));
  }

  /** @internal */
  override _shortcut(): Shortcut | undefined {
    const shortcut = this._core.hasListeners(channelBusy) ? undefined : super._shortcut();
    return shortcut && { ...shortcut, transmitter: this.#transmitter };
  }
}

/** Unlike `par()`, this keeps no object per parameter, and a large network has more channels than anything else. */
function peek({ _core: core }: Channel, name: string): Par {
  const declared = core.node.type.param(name);
  return declared ? core.node.peekPar(declared.position) : core.par(name);
}

function readWithin(channel: Channel, name: string, largest: number): number {
  const value = peek(channel, name).doubleValue();
  if (value >= 0 && value <= largest) return value;
  throw new ModelError(
    `The channel's ${name} is ${value}, but must ${largest === 1 ? 'be from 0 to 1' : 'not be negative'}.`,
  );
}
