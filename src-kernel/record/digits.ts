/**
 * Numbers as ASCII, with no strings on the way. Each function writes at `at` and returns where it ended. It may scribble
 * past that end, but touches fewer than NUMBER_ROOM bytes in all.
 */
import { productError } from '../random/math/exact.ts';

export const MAX_PRECISION = 40;
export const NUMBER_ROOM = 64;

const ZERO = 48;
const POINT = 46;
const MINUS = 45;

/** The four digits of each number below 10,000, as a little-endian word. */
const QUADS = new Int32Array(10000);
for (let pair = 0; pair < 100; pair++) QUADS[pair] = 0x30303030 | (((pair / 10) | 0) << 16) | ((pair % 10) << 24);
for (let n = 100; n < 10000; n++) QUADS[n] = QUADS[n % 100] | (QUADS[(n / 100) | 0] >> 16);

/** All that are exact as doubles. */
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

const bits = new DataView(new ArrayBuffer(8));

function putLeadingQuad(view: DataView, at: number, n: number): number {
  const zeros = n < 100 ? (n < 10 ? 3 : 2) : n < 1000 ? 1 : 0;
  view.setInt32(at, QUADS[n] >> (zeros << 3), true);
  return at + 4 - zeros;
}

function putUpToEight(view: DataView, at: number, n: number): number {
  if (n < 10000) return putLeadingQuad(view, at, n);
  const upper = ((n | 0) / 10000) | 0;
  at = putLeadingQuad(view, at, upper);
  view.setInt32(at, QUADS[n - upper * 10000], true);
  return at + 4;
}

function putEight(view: DataView, at: number, n: number): number {
  const upper = ((n | 0) / 10000) | 0;
  view.setInt32(at, QUADS[upper], true);
  view.setInt32(at + 4, QUADS[n - upper * 10000], true);
  return at + 8;
}

/** An integer from 0 to 2^53. */
export function putUnsigned(view: DataView, at: number, n: number): number {
  if (n < 1e8) return putUpToEight(view, at, n | 0);
  const upper = (n / 1e8) | 0;
  return putEight(view, putUpToEight(view, at, upper), (n - upper * 1e8) | 0);
}

export function putInteger(view: DataView, at: number, n: number): number {
  if (n >= 0) return putUnsigned(view, at, n);
  view.setUint8(at, MINUS);
  return putUnsigned(view, at + 1, -n);
}

function putAscii(view: DataView, at: number, text: string): number {
  for (let i = 0; i < text.length; i++) view.setUint8(at + i, text.charCodeAt(i));
  return at + text.length;
}

/** Drops the zeros that end a fraction, and the point if nothing is left after it. */
function trimFraction(view: DataView, end: number): number {
  let last = view.getUint8(end - 1);
  while (last === ZERO) last = view.getUint8(--end - 1);
  return last === POINT ? end - 1 : end;
}

/** Exactly `(hi * 2^32 + (lo >>> 0)) * 10^scaleExponent`, for an exponent from -18 to 0. */
export function putTime(view: DataView, at: number, hi: number, lo: number, scaleExponent: number): number {
  'no inline';
  if (hi < 0) {
    view.setUint8(at++, MINUS);
    hi = lo === 0 ? -hi : ~hi;
    lo = -lo | 0;
  }
  // From base 2^16 to base 10,000, in small integers: 2^16 is 6 5536, 2^32 is 42 9496 7296, and 2^48 is 281 4749 7671 0656.
  const a = hi >>> 16;
  const b = hi & 0xffff;
  const c = lo >>> 16;
  const ones = 656 * a + 7296 * b + 5536 * c + (lo & 0xffff);
  const firstCarry = (ones / 10000) | 0;
  const myriads = 7671 * a + 9496 * b + 6 * c + firstCarry;
  const secondCarry = (myriads / 10000) | 0;
  const hundredMillions = 4749 * a + 42 * b + secondCarry;
  const thirdCarry = (hundredMillions / 10000) | 0;
  const trillions = 281 * a + thirdCarry;

  // At the usual scale the trillions are the seconds.
  const isUsual = scaleExponent === -12;
  const target = isUsual ? view : paddedTicks;
  const rest = isUsual ? putUpToEight(view, at, trillions) + 1 : putEight(paddedTicks, 0, trillions);
  target.setInt32(rest, QUADS[hundredMillions - thirdCarry * 10000], true);
  target.setInt32(rest + 4, QUADS[myriads - secondCarry * 10000], true);
  target.setInt32(rest + 8, QUADS[ones - firstCarry * 10000], true);
  if (!isUsual) return putScaled(view, at, -scaleExponent);
  view.setUint8(rest - 1, POINT);
  return trimFraction(view, rest + 12);
}

const paddedTicks = new DataView(new ArrayBuffer(20));

/** Copies `paddedTicks`, with a point before its last `decimals` digits. */
function putScaled(view: DataView, at: number, decimals: number): number {
  const point = 20 - decimals;
  let from = 0;
  while (from < point - 1 && paddedTicks.getUint8(from) === ZERO) from++;
  while (from < point) view.setUint8(at++, paddedTicks.getUint8(from++));
  view.setUint8(at++, POINT);
  while (from < 20) view.setUint8(at++, paddedTicks.getUint8(from++));
  return trimFraction(view, at);
}

/** C's `%.<precision>g`, digit for digit, for a precision from 1 to MAX_PRECISION. */
export function putDouble(view: DataView, at: number, value: number, precision: number): number {
  bits.setFloat64(0, value, true);
  const highWord = bits.getInt32(4, true);
  const magnitude = Math.abs(value);
  if (highWord < 0 && magnitude >= 0) view.setUint8(at++, MINUS);
  const limit = POWERS_OF_TEN[precision < 15 ? precision : 15];
  if (magnitude < limit && magnitude === Math.floor(magnitude)) return putUnsigned(view, at, magnitude);

  // 1233 / 4096 is log10(2), so this is the decimal exponent or one less.
  let exponent = ((((highWord >> 20) & 0x7ff) - 1023) * 1233) >> 12;
  let shift = precision - 1 - exponent;
  if (precision > 15 || shift > 22 || shift < -21) return putAnyDouble(view, at, magnitude, precision);
  let scaled = shift >= 0 ? magnitude * POWERS_OF_TEN[shift] : magnitude / POWERS_OF_TEN[-shift];
  if (scaled >= limit) {
    exponent++;
    shift--;
    scaled = shift >= 0 ? magnitude * POWERS_OF_TEN[shift] : magnitude / POWERS_OF_TEN[-shift];
  }
  // Scaling rounded once, which cannot carry a number across a half, only onto it.
  let digits = Math.floor(scaled + 0.5);
  if (digits - scaled === 0.5 && roundsDown(magnitude, shift, scaled)) digits--;
  if (digits === limit) {
    digits /= 10;
    exponent++;
  }
  const start = at + digitsOffset(exponent);
  return punctuate(view, at, putUnsigned(view, start, digits), exponent, precision);
}

/** For a `scaled` that lies halfway between two integers: where the unrounded one lies, with ties going to even. */
function roundsDown(magnitude: number, shift: number, scaled: number): boolean {
  const power = POWERS_OF_TEN[Math.abs(shift)];
  const excess =
    shift >= 0
      ? productError(magnitude, power, scaled)
      : magnitude - scaled * power - productError(scaled, power, scaled * power);
  return excess === 0 ? (Math.floor(scaled) & 1) === 0 : excess < 0;
}

/** The room to leave before the significant digits: for "0.00", or for moving the first ones past the point. */
function digitsOffset(exponent: number): number {
  return exponent < 0 && exponent >= -4 ? 1 - exponent : 1;
}

/** Turns the significant digits, which stand from `at + digitsOffset()` to `end`, into a number. */
function punctuate(view: DataView, at: number, end: number, exponent: number, precision: number): number {
  const scientific = exponent < -4 || exponent >= precision;
  if (exponent < 0 && !scientific) {
    view.setUint8(at, ZERO);
    view.setUint8(at + 1, POINT);
    for (let i = 2; i <= -exponent; i++) view.setUint8(at + i, ZERO);
    return trimFraction(view, end);
  }
  const point = at + (scientific ? 1 : exponent + 1);
  for (let i = at; i < point; i++) view.setUint8(i, view.getUint8(i + 1));
  view.setUint8(point, POINT);
  end = trimFraction(view, end);
  if (!scientific) return end;
  end = putAscii(view, end, exponent < 0 ? 'e-' : 'e+');
  if (Math.abs(exponent) < 10) view.setUint8(end++, ZERO);
  return putLeadingQuad(view, end, Math.abs(exponent));
}

function putAnyDouble(view: DataView, at: number, magnitude: number, precision: number): number {
  if (!(magnitude < Infinity)) return putAscii(view, at, magnitude === Infinity ? 'inf' : 'nan');
  let text = magnitude.toExponential(precision - 1);
  // JavaScript rounds a tie up and C to even. Only a number with few binary places can be a tie.
  if (Number.isInteger(magnitude * 2 ** 64)) {
    const exact = magnitude.toExponential(100);
    const tie = /^[02468]\.?50*(e.*)/.exec(exact.slice(precision === 1 ? 0 : precision));
    if (tie) text = exact.slice(0, precision + 1) + tie[1];
  }
  const mark = text.indexOf('e');
  const exponent = Number(text.slice(mark + 1));
  const end = putAscii(view, at + digitsOffset(exponent), text[0] + text.slice(2, mark));
  return punctuate(view, at, end, exponent, precision);
}
