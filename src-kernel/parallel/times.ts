// All times here have the run's scale, so these skip the conversions of SimTime's own methods.
import type { TimeScale } from '../sim/time/scale.ts';
import { SimTime } from '../sim/time/simTime.ts';
import { isEarlier, MAX_HI, MAX_LO } from '../sim/time/ticks.ts';

export interface Ticks {
  readonly hi: number;
  readonly lo: number;
}

export const ONE_TICK: Ticks = { hi: 0, lo: 1 };

export function endOfTime(scale: TimeScale): SimTime {
  return new SimTime(MAX_HI, MAX_LO, scale);
}

export function isBefore(a: Ticks, b: Ticks): boolean {
  return isEarlier(a.hi, a.lo, b.hi, b.lo);
}

export function compareTimes(a: Ticks, b: Ticks): number {
  return a.hi - b.hi || (a.lo >>> 0) - (b.lo >>> 0);
}

export function earlier<T extends Ticks>(a: T, b: T): T {
  return isBefore(b, a) ? b : a;
}

export function later<T extends Ticks>(a: T, b: T): T {
  return isBefore(a, b) ? b : a;
}

/** The sum, or the end of time if it lies beyond that. */
export function after(time: SimTime, delay: Ticks): SimTime {
  const lo = (time.lo >>> 0) + (delay.lo >>> 0);
  const hi = time.hi + delay.hi + (lo >= 2 ** 32 ? 1 : 0);
  return hi > MAX_HI ? endOfTime(time.scale) : new SimTime(hi | 0, lo | 0, time.scale);
}

/** Plain data, to send as JSON. */
export function ticksOf({ hi, lo }: Ticks): Ticks {
  return { hi, lo };
}

export function timeOf({ hi, lo }: Ticks, scale: TimeScale): SimTime {
  return new SimTime(hi, lo, scale);
}
