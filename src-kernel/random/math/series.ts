/** Slow, long arithmetic for filling tables: a number is a bigint that counts units of 2^-PLACES. */
const PLACES = 100n;
export const ONE = 1n << PLACES;
const UNIT = 1 / Number(ONE);

/** The nearest multiple of `2^-places`, then the double nearest to what is left. */
export function splitAt(value: bigint, places: number): [number, number] {
  const dropped = PLACES - BigInt(places);
  const head = ((value + (1n << (dropped - 1n))) >> dropped) << dropped;
  return [Number(head) * UNIT, Number(value - head) * UNIT];
}

/** The nearest double, then the double nearest to what is left. */
export function split(value: bigint): [number, number] {
  const head = Number(value);
  return [head * UNIT, Number(value - BigInt(head)) * UNIT];
}

export function times(a: bigint, b: bigint): bigint {
  return (a * b) >> PLACES;
}

/** `atanh(1 / m)`, or with `sign` -1 `atan(1 / m)`, in units of `1 / one`. */
function inverseTangent(m: bigint, sign: bigint, one: bigint): bigint {
  let sum = 0n;
  for (let power = one / m, n = 1n; power !== 0n; power /= sign * m * m, n += 2n) sum += power / n;
  return sum;
}

export function ln2(): bigint {
  return 2n * inverseTangent(3n, 1n, ONE);
}

/** By Machin's formula. The last few places are inexact. */
export function pi(places = PLACES): bigint {
  return 16n * inverseTangent(5n, -1n, 1n << places) - 4n * inverseTangent(239n, -1n, 1n << places);
}

export function expOf(x: bigint): bigint {
  let sum = 0n;
  for (let term = ONE, n = 1n; term !== 0n; term = times(term, x) / n++) sum += term;
  return sum;
}

export function sinOf(x: bigint): bigint {
  const square = times(x, x);
  let sum = 0n;
  for (let term = x, n = 2n; term !== 0n; term = -times(term, square) / (n * (n + 1n)), n += 2n) sum += term;
  return sum;
}
