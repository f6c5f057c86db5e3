import type { GateNode } from '../../network/gateNode.ts';
import type { Channel, Shortcut } from '../channels/channel.ts';
import type { ChannelCore } from '../channels/channelCore.ts';
import type { Transmitter } from '../channels/transmitter.ts';
import type { Gate } from '../components/gate.ts';
import type { ModuleCore } from '../components/moduleCore.ts';
import { ModuleState } from '../components/moduleState.ts';
import type { Engine } from '../engine.ts';
import { ModelError } from '../errors.ts';
import { SimTime } from '../time/simTime.ts';
import { Path } from './path.ts';

/** A connection that has to see each message: its channel has work to do, or an observer wants every hop. */
export interface Hop {
  /** The sum of the fixed delays since the hop before. */
  readonly delayBefore: SimTime;
  readonly from: GateNode;
  readonly channel: Channel | undefined;
  readonly transmits: boolean;
}

/** What a route does to a message's arrival time. The first two take the quick way. */
export enum Timing {
  instant,
  /** It only adds its fixed delay. */
  delayed,
  atLastBit,
  atFirstBit,
}

/** The path from one gate, worked out once. Plain connections and fixed delays leave only their sum. */
export class Route extends Path {
  declare readonly target: ModuleCore;
  readonly version: number;
  /** The gate that it starts at, once the model has asked for that by its id. */
  start: Gate | undefined = undefined;
  readonly hops: readonly Hop[] | undefined;
  /** That of the first channel, if nothing delays a message before it. It comes ahead of the hops. */
  readonly transmitter: Transmitter | undefined = undefined;
  /** The sum of the fixed delays after the last hop. */
  readonly delayHi: number;
  readonly delayLo: number;
  readonly timing: Timing;

  constructor(start: GateNode, engine: Engine) {
    const end = start.pathEnd;
    super(start.owner.runtime as ModuleCore, start.id, end.owner.runtime as ModuleCore, end.id);
    const noDelay = new SimTime(0, 0, engine.scale);
    let hops: Hop[] | undefined;
    let delay = noDelay;
    for (let gate = start; gate.next; gate = gate.next) {
      const channel = initializedChannel(gate);
      const shortcut: Shortcut | undefined = engine.observer
        ? undefined
        : channel
          ? channel._shortcut()
          : { delay: noDelay };
      const isFirst = !hops && !this.transmitter && delay.isZero();
      if (shortcut && (isFirst || !shortcut.transmitter)) {
        this.transmitter ??= shortcut.transmitter;
        delay = delay.plus(shortcut.delay);
      } else {
        (hops ??= []).push({ delayBefore: delay, from: gate, channel, transmits: !!channel?.isTransmissionChannel() });
        delay = noDelay;
      }
    }
    if (this.target.state >= ModuleState.halted) engine.hasDeadEnds = true;
    this.version = engine.routesVersion;
    this.hops = hops;
    this.delayHi = delay.hi;
    this.delayLo = delay.lo;
    if ((end.runtime as Gate | undefined)?.getDeliverOnReceptionStart()) this.timing = Timing.atFirstBit;
    else if (hops || this.transmitter || engine.observer) this.timing = Timing.atLastBit;
    else this.timing = delay.isZero() ? Timing.instant : Timing.delayed;
  }
}

function initializedChannel({ channel }: GateNode): Channel | undefined {
  const core = channel?.runtime as ChannelCore | undefined;
  if (!core || core.isInitialized) return core?.component;
  throw new ModelError(
    `The channel ${core.fullPath} is not initialized. Call callInitialize() on it after connecting.`,
  );
}
