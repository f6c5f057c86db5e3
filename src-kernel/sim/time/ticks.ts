// A time is a signed 64-bit count of ticks, carried as two int32s: ticks = hi * 2^32 + (lo >>> 0).
// Int32s sit in object fields unboxed, where a double or a bigint would cost an allocation each.
import { ModelError } from '../errors.ts';

const WORD = 2 ** 32;
export const MAX_HI = 0x7fffffff;
export const MAX_LO = -1;

export function timeOverflow(): ModelError {
  return new ModelError('The time is outside the 64-bit range. A coarser simtime-scale gives a longer range.');
}

/** The high word of a whole number of ticks. */
export function highWord(ticks: number): number {
  return Math.floor(ticks * (1 / WORD)) | 0;
}

/** The low word of a whole number of ticks, given its high word. */
export function lowWord(ticks: number, hi: number): number {
  return (ticks - hi * WORD) | 0;
}

/** Cuts off the fraction, as OMNeT++ 4.6 does. */
export function wholeTicks(ticks: number): number {
  if (!(Math.abs(ticks) < 2 ** 63)) throw Number.isNaN(ticks) ? new ModelError('The time is NaN.') : timeOverflow();
  return Math.trunc(ticks);
}

/** The double nearest to the tick count. */
export function ticksToDouble(hi: number, lo: number): number {
  return hi * WORD + (lo >>> 0);
}

/** The high word of a sum. The low word is `(aLo + bLo) | 0`. */
export function highWordOfSum(aHi: number, aLo: number, bHi: number, bLo: number): number {
  // Without a branch, because the carry is as good as random.
  const carry = ((aLo & bLo) | ((aLo | bLo) & ~(aLo + bLo))) >>> 31;
  const hi = aHi + bHi + carry;
  if ((hi | 0) !== hi) throw timeOverflow();
  return hi | 0;
}

/** The high word of a difference. The low word is `(aLo - bLo) | 0`. */
export function highWordOfDifference(aHi: number, aLo: number, bHi: number, bLo: number): number {
  const borrow = ((~aLo & bLo) | ((~aLo | bLo) & (aLo - bLo))) >>> 31;
  const hi = aHi - bHi - borrow;
  if ((hi | 0) !== hi) throw timeOverflow();
  return hi | 0;
}

export function isEarlier(aHi: number, aLo: number, bHi: number, bLo: number): boolean {
  return aHi < bHi || (aHi === bHi && aLo >>> 0 < bLo >>> 0);
}

/** The double nearest to `a - b` ticks. */
export function ticksBetween(aHi: number, aLo: number, bHi: number, bLo: number): number {
  return (aHi - bHi) * WORD + ((aLo >>> 0) - (bLo >>> 0));
}
