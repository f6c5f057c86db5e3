// A time is a signed 64-bit count of ticks, carried as two int32s: ticks = hi * 2^32 + (lo >>> 0).
// Int32s sit in object fields unboxed, where a double or a bigint would cost an allocation each.
import { ModelError } from '../errors.ts';

export const MAX_HI = 0x7fffffff;
export const MAX_LO = -1;

export function timeOverflow(): ModelError {
  return new ModelError('The time is outside the 64-bit range. A coarser simtime-scale gives a longer range.');
}

/** Whether `highWord` and `lowWord` take this count of ticks. They cut off its fraction, as OMNeT++ 4.6 does. */
export function isPlainCount(ticks: number): boolean {
  return ticks >= 0 && ticks < 2 ** 63;
}

export function highWord(ticks: number): number {
  return (ticks * 2 ** -32) | 0;
}

export function lowWord(ticks: number, hi: number): number {
  return (ticks - hi * 2 ** 32) | 0;
}

/** The double nearest to the tick count. */
export function ticksToDouble(hi: number, lo: number): number {
  return hi * 2 ** 32 + (lo >>> 0);
}

/** Both sides are marked as integers, or V8 would add them as doubles once a sum has overflowed. */
export function lowWordOfSum(aLo: number, bLo: number): number {
  return ((aLo | 0) + (bLo | 0)) | 0;
}

export function lowWordOfDifference(aLo: number, bLo: number): number {
  return ((aLo | 0) - (bLo | 0)) | 0;
}

export function highWordOfSum(aHi: number, aLo: number, bHi: number, bLo: number): number {
  // Without a branch, because the carry is as good as random.
  const carry = ((aLo & bLo) | ((aLo | bLo) & ~lowWordOfSum(aLo, bLo))) >>> 31;
  const hi = aHi + bHi + carry;
  if ((hi | 0) !== hi) throw timeOverflow();
  return hi | 0;
}

export function highWordOfDifference(aHi: number, aLo: number, bHi: number, bLo: number): number {
  const borrow = ((~aLo & bLo) | ((~aLo | bLo) & lowWordOfDifference(aLo, bLo))) >>> 31;
  const hi = aHi - bHi - borrow;
  if ((hi | 0) !== hi) throw timeOverflow();
  return hi | 0;
}

export function isEarlier(aHi: number, aLo: number, bHi: number, bLo: number): boolean {
  return aHi < bHi || (aHi === bHi && aLo >>> 0 < bLo >>> 0);
}

/** The double nearest to `a - b` ticks. */
export function ticksBetween(aHi: number, aLo: number, bHi: number, bLo: number): number {
  return (aHi - bHi) * 2 ** 32 + ((aLo >>> 0) - (bLo >>> 0));
}
