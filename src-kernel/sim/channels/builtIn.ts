import { pow } from '../../random/math/index.ts';
import { ChannelType } from '../components/componentTypes.ts';
import type { AnyNedType, NedTypeName } from '../components/nedNames.ts';
import { ModelError } from '../errors.ts';
import type { Message } from '../messages/message.ts';
import { registerSignal, TimestampedValue } from '../signals/signal.ts';
import { SimTime, type Time, toSimTime } from '../time/simTime.ts';
import { Channel, type ChannelResult } from './channel.ts';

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
  override _fixedDelay(): SimTime | undefined {
    return this.constructor === IdealChannel ? SimTime.ZERO : undefined;
  }
}

/** Delays every message by `delay`, or drops it while `disabled`. */
export class DelayChannel<Ned extends NedTypeName = AnyNedType> extends Channel<Ned | 'ned.DelayChannel'> {
  private _delay = SimTime.ZERO;
  private _isDisabled = false;

  static create(name?: string): DelayChannel {
    return ChannelType.get('ned.DelayChannel').create(name);
  }

  override handleParameterChange(_name: string | undefined): void {
    this._delay = toSimTime(readWithin(this, 'delay', Infinity), this._core.engine.scale);
    this._isDisabled = this.par('disabled').boolValue();
  }

  getDelay(): SimTime {
    return this.initialized() ? this._delay : SimTime.of(this.par('delay').doubleValue());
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
    if (this._isDisabled) {
      result.discard = true;
      core.emit(messageDiscarded, new TimestampedValue(time, message));
      return;
    }
    result.delay = this._delay;
    this._transmit(message, time, result);
    if (core.mayHaveListeners(messageSent)) core.emit(messageSent, new MessageSentValue(time, message, { ...result }));
  }

  /** @internal */
  protected _transmit(_message: Message, _time: SimTime, _result: ChannelResult): void {}

  /** @internal */
  override _fixedDelay(): SimTime | undefined {
    const isPlain =
      (this.constructor as unknown) === DelayChannel && !this._isDisabled && !this._core.hasListeners(messageSent);
    return isPlain ? this._delay : undefined;
  }
}

/** Also takes time to transmit a packet, at `datarate`, and marks bit errors by `ber` and `per`. */
export class DatarateChannel<Ned extends NedTypeName = AnyNedType> extends DelayChannel<Ned | 'ned.DatarateChannel'> {
  private _datarate = 0;
  private _ber = 0;
  private _per = 0;
  private _finishTime = SimTime.ZERO;

  static override create(name?: string): DatarateChannel {
    return ChannelType.get('ned.DatarateChannel').create(name);
  }

  override initialize(_stage: number): void {
    this.emit(channelBusy, 0);
  }

  override handleParameterChange(name: string | undefined): void {
    super.handleParameterChange(name);
    this._datarate = readWithin(this, 'datarate', Infinity);
    this._ber = readWithin(this, 'ber', 1);
    this._per = readWithin(this, 'per', 1);
  }

  getDatarate(): number {
    return this.initialized() ? this._datarate : this.par('datarate').doubleValue();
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
    const { payload } = message._envelope;
    const seconds = payload !== undefined && this._datarate !== 0 ? payload.bits / this._datarate : 0;
    return toSimTime(seconds, this._core.engine.scale);
  }

  override getTransmissionFinishTime(): SimTime {
    return this._finishTime;
  }

  override forceTransmissionFinishTime(time: Time): void {
    this._finishTime = SimTime.of(time);
  }

  /** @internal */
  protected override _transmit(message: Message, time: SimTime, result: ChannelResult): void {
    const core = this._core;
    const { payload } = message._envelope;
    result.duration = this.calculateDuration(message);
    this._finishTime = time.plus(result.duration);
    if (payload !== undefined) {
      // Errors come from the sender's generator, as in OMNeT++ 4.6.
      const sender = core.engine.context!.node;
      if (this._ber !== 0 && hitsAnyBit(sender.rng(0).doubleRand(), this._ber, payload.bits))
        payload.hasBitError = true;
      if (this._per !== 0 && sender.rng(0).doubleRand() < this._per) payload.hasBitError = true;
    }
    if (!core.mayHaveListeners(channelBusy)) return;
    core.emit(channelBusy, new TimestampedValue(time, 1));
    core.emit(channelBusy, new TimestampedValue(this._finishTime, 0));
  }
}

function hitsAnyBit(draw: number, rate: number, bits: number): boolean {
  const intact = 1 - rate;
  // The chance is at most bits * rate, so most draws are settled without the power.
  return draw < bits * (1 - intact) * 1.001 + 1e-15 && draw < 1 - pow(intact, bits);
}

function readWithin(channel: Channel, name: string, largest: number): number {
  const value = channel.par(name).doubleValue();
  if (value >= 0 && value <= largest) return value;
  throw new ModelError(
    `The channel's ${name} is ${value}, but must ${largest === 1 ? 'be from 0 to 1' : 'not be negative'}.`,
  );
}
