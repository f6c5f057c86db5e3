/**
 * With x = 2^k z and z near 1, log x = k log 2 - log c + log(1 + r), where c is a short number near 1 / z from a table
 * and r = z c - 1. c has so few bits that r is exact, and r is so small that a few terms of the series are enough.
 */
import { highWordOf, powerOfTwo, productError, rest, withRest } from './exact.ts';

/** The heads of log 2 and log c are multiples of 2^-42, which makes k log 2 - log c exact. */
const LN2_HEAD = 0.6931471805598903;
const LN2_TAIL = 5.497923018708371e-14;
const LOG10E_TAIL = 1.098319650216765e-17;

/** The high word of the smallest z, which is about the root of a half. */
const FIRST_Z = 0x3fe6a000;
const CELLS = 512;
const CELLS_BELOW_ONE = (0x3ff00000 - FIRST_Z) >> 11;

/** For each cell of z: c, and the head and tail of -log c. */
const table = new Float64Array(3 * CELLS);

/** Adding 1.5 * 2^10 rounds to 42 binary places. */
const toHead = (x: number): number => x + 1536 - 1536;

/**
 * Walks outwards from z = 1, where c = n / `denominator` is 1. Each step of n changes the logarithm by
 * 2 atanh(1 / m), where m is the sum of the two numerators: a series whose second term is already below 2^-27.
 */
function fillTable(from: number, direction: 1 | -1, denominator: number, cellWidth: number): void {
  let n = denominator;
  let head = 0;
  let tail = 0;
  for (let cell = from; cell >= 0 && cell < CELLS; cell += direction) {
    const centre = 1 + (cell - CELLS_BELOW_ONE + 0.5) * cellWidth;
    for (; n !== Math.round(denominator / centre); n -= direction) {
      const m = direction * (2 * n - direction);
      const u = 1 / (m * m);
      const first = toHead(2 / m);
      tail += (2 - first * m) / m + (2 / m) * u * (1 / 3 + u * (1 / 5 + u * (1 / 7 + u / 9)));
      head += first + toHead(tail);
      tail -= toHead(tail);
    }
    table[3 * cell] = n / denominator;
    table[3 * cell + 1] = head;
    table[3 * cell + 2] = tail;
  }
}

fillTable(CELLS_BELOW_ONE, 1, 512, 1 / 512);
// Below 1, z has one more binary place, so c must have one fewer.
fillTable(CELLS_BELOW_ONE - 1, -1, 256, 1 / 1024);

/** `z * c - 1`, exactly. */
function reduced(z: number, c: number): number {
  // Adding 1.5 * 2^43 rounds to nine binary places.
  const coarse = z + 13194139533312 - 13194139533312;
  return coarse * c - 1 + (z - coarse) * c;
}

export function log(x: number): number {
  if (!(x >= 1e-300 && x <= 1e300)) return extremeLog(x);
  const offset = (highWordOf(x) - FIRST_Z) | 0;
  const k = offset >> 20;
  const at = 3 * ((offset >> 11) & 511);
  const r = reduced(x * powerOfTwo((0 - k) | 0), table[at]);
  const head = k * LN2_HEAD + table[at + 1];
  const sum = head + r;
  const r2 = r * r;
  const series = r2 * (r * (1 / 3) - 0.5 + r2 * (r * 0.2 - 0.25 + r2 * (r * (1 / 7) - 1 / 6 - r2 * 0.125)));
  return sum + (head - sum + r + (k * LN2_TAIL + table[at + 2]) + series);
}

function extremeLog(x: number): number {
  return x > 0 && x < Infinity ? preciseLog(x) : Math.log(x);
}

/** The logarithm of a positive, finite number to over 70 bits: see `rest`. */
export function preciseLog(x: number): number {
  const shift = x < 1e-300 ? 200 : x > 1e300 ? -200 : 0;
  const moderate = x * powerOfTwo(shift);
  const offset = (highWordOf(moderate) - FIRST_Z) | 0;
  const k = (offset >> 20) - shift;
  const at = 3 * ((offset >> 11) & 511);
  const r = reduced(moderate * powerOfTwo(-(offset >> 20)), table[at]);
  const head = k * LN2_HEAD + table[at + 1];
  const first = head + r;
  const r2 = r * r;
  const second = first - 0.5 * r2;
  const lost = head - first + r + (first - second - 0.5 * r2) - 0.5 * productError(r, r, r2);
  const series = r2 * r * (1 / 3 - r * 0.25 + r2 * (0.2 - r * (1 / 6) + r2 * (1 / 7 - r * 0.125 + r2 * (1 / 9))));
  return withRest(second, lost + (k * LN2_TAIL + table[at + 2]) + series);
}

export function log10(x: number): number {
  if (!(x > 0 && x < Infinity)) return Math.log(x);
  const natural = preciseLog(x);
  const product = natural * Math.LOG10E;
  return product + (productError(natural, Math.LOG10E, product) + natural * LOG10E_TAIL + rest[0] * Math.LOG10E);
}
