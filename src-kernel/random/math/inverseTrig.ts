import { highWordOf, powerOfTwo, productError, rest, sumError, withRest } from './exact.ts';
import { preciseSineAndCosine } from './trig.ts';

/** The angle of the point (x, y), for coordinates of moderate size that are given as head and tail. */
function angleOf(y: number, yTail: number, x: number, xTail: number): number {
  // Only 24 bits of the engine's answer are used. Turning the point back by that guess leaves the error as its slope.
  const guess = Math.fround(Math.atan2(y, x));
  const [sine, sineTail, cosine, cosineTail] = preciseSineAndCosine(guess);
  const up = y * cosine;
  const down = x * sine;
  const upTail = productError(y, cosine, up) + y * cosineTail + yTail * cosine;
  const downTail = productError(x, sine, down) + x * sineTail + xTail * sine;
  const slope = (up - down + (upTail - downTail)) / (x * cosine + y * sine);
  return guess + (slope - (slope * slope * slope) / 3);
}

/** A power of two that brings `magnitude` near 1. */
function normaliser(magnitude: number): number {
  return powerOfTwo(1023 - (highWordOf(magnitude) >> 20));
}

/** The root of `square + tail`: see `rest`. */
function preciseRoot(square: number, tail: number): number {
  const root = Math.sqrt(square + tail);
  const product = root * root;
  return withRest(root, root === 0 ? 0 : (square - product - productError(root, root, product) + tail) / (2 * root));
}

/** The root of `1 - x^2`: see `rest`. */
function otherLeg(x: number): number {
  const square = x * x;
  const difference = 1 - square;
  return preciseRoot(difference, sumError(1, -square, difference) - productError(x, x, square));
}

export function atan2(y: number, x: number): number {
  const larger = Math.max(Math.abs(x), Math.abs(y));
  // These give a constant.
  if (!(larger < Infinity) || x === 0 || y === 0) return Math.atan2(y, x);
  if (x > 0 && Math.abs(y / x) < 1e-18) return y / x;
  const scale = normaliser(larger);
  return angleOf(y * scale, 0, x * scale, 0);
}

export function atan(x: number): number {
  return atan2(x, 1);
}

export function asin(x: number): number {
  if (Math.abs(x) < 1e-9) return x;
  return Math.abs(x) <= 1 ? angleOf(x, 0, otherLeg(x), rest[0]) : NaN;
}

export function acos(x: number): number {
  return Math.abs(x) <= 1 ? angleOf(otherLeg(x), rest[0], x, 0) : NaN;
}

export function hypot(x: number, y: number): number {
  const larger = Math.max(Math.abs(x), Math.abs(y));
  if (!(larger > 0 && larger < Infinity)) return Math.hypot(x, y);
  const scale = normaliser(larger);
  const a = x * scale;
  const b = y * scale;
  const sum = a * a + b * b;
  return preciseRoot(sum, sumError(a * a, b * b, sum) + productError(a, a, a * a) + productError(b, b, b * b)) / scale;
}
