import { pow } from '../../random/math/index.ts';
import type { Engine } from '../engine.ts';
import type { Payload } from '../messages/envelope.ts';
import type { TimeScale } from '../time/scale.ts';
import { type SimTime, toSimTime } from '../time/simTime.ts';
import { highWordOfSum, lowWordOfSum } from '../time/ticks.ts';
import type { Channel } from './channel.ts';

/** The work of a `DatarateChannel`. A route calls it directly when nothing overrides or watches the channel. */
export class Transmitter {
  datarate = 0;
  ber = 0;
  per = 0;
  finishHi = 0;
  finishLo = 0;

  constructor(readonly channel: Channel) {}

  durationOf(payload: Payload | undefined, scale: TimeScale): SimTime {
    return toSimTime(payload !== undefined && this.datarate !== 0 ? payload.bits / this.datarate : 0, scale);
  }

  /** Occupies the channel from the given time on, and gives the packet its duration and perhaps a bit error. */
  transmit(engine: Engine, payload: Payload | undefined, hi: number, lo: number): void {
    const duration = this.durationOf(payload, engine.scale);
    this.finishHi = highWordOfSum(hi, lo, duration.hi, duration.lo);
    this.finishLo = lowWordOfSum(lo, duration.lo);
    if (payload === undefined) return;
    payload.durationHi = duration.hi;
    payload.durationLo = duration.lo;
    if (this.ber === 0 && this.per === 0) return;
    // Errors come from the sender's generator, as in OMNeT++ 4.6.
    const rng = engine.context!.node.rng(0);
    if (this.ber !== 0 && hitsAnyBit(rng.doubleRand(), this.ber, payload.bits)) payload.hasBitError = true;
    if (this.per !== 0 && rng.doubleRand() < this.per) payload.hasBitError = true;
  }
}

function hitsAnyBit(draw: number, rate: number, bits: number): boolean {
  const intact = 1 - rate;
  // The chance is at most bits * rate, so most draws are settled without the power.
  return draw < bits * (1 - intact) * 1.001 + 1e-15 && draw < 1 - pow(intact, bits);
}
