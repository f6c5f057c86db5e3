import { Component } from '../components/component.ts';
import { type Gate, gateOf } from '../components/gate.ts';
import { finishComponent, initializeChannel } from '../components/lifecycle.ts';
import type { AnyNedType, NedTypeName } from '../components/nedNames.ts';
import { ModelError } from '../errors.ts';
import type { Message } from '../messages/message.ts';
import { SimTime, type Time } from '../time/simTime.ts';
import type { ChannelCore } from './channelCore.ts';
import type { Transmitter } from './transmitter.ts';

/** What a channel does to one message. It starts as no delay, no duration and no loss. */
export interface ChannelResult {
  delay: Time;
  /** Of the transmission. It counts only for a transmission channel. */
  duration: Time;
  discard: boolean;
}

/** @internal All that a channel does, in a form that lets a route do it without calling the channel. */
export interface Shortcut {
  readonly transmitter?: Transmitter;
  readonly delay: SimTime;
}

/** The behaviour of a NED `channel` type. A transmission channel also overrides the methods on transmissions. */
export abstract class Channel<Ned extends NedTypeName = AnyNedType> extends Component<Ned> {
  /** @internal */ declare readonly _core: ChannelCore;

  /** `time` is when the message enters the channel, which may be later than now. */
  abstract processMessage(message: Message, time: SimTime, result: ChannelResult): void;

  /** Whether messages take time to put on it. A path has at most one such channel. */
  isTransmissionChannel(): boolean {
    return false;
  }

  /** In bits per second, or 0. */
  getNominalDatarate(): number {
    return 0;
  }

  calculateDuration(_message: Message): SimTime {
    return SimTime.ZERO;
  }

  getTransmissionFinishTime(): SimTime {
    return SimTime.ZERO;
  }

  /** Ends the current transmission at another time. What was sent still arrives as planned. */
  forceTransmissionFinishTime(_time: Time): void {}

  isBusy(): boolean {
    return this._core.engine.now.isBefore(this.getTransmissionFinishTime());
  }

  getSourceGate(): Gate | undefined {
    const { source } = this._core.node;
    return source && gateOf(source);
  }

  /** For a channel that was connected before its parent module was initialized, or with `leaveUninitialized`. */
  callInitialize(): void {
    if (!this._core.node.source) throw new ModelError('Connect the channel before initializing it.');
    if (this._core.isInitialized) throw new ModelError(`${this.getFullPath()} is initialized already.`);
    this._core.engine.enter(() => {
      for (let stage = 0; initializeChannel(this._core, stage);) stage++;
    });
  }

  callFinish(): void {
    this._core.engine.enter(() => finishComponent(this._core));
  }

  /** @internal Only for a built-in channel that nothing overrides or watches. */
  _shortcut(): Shortcut | undefined {
    return undefined;
  }
}
