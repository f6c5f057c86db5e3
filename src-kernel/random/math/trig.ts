/** An angle is a whole number of steps of pi / 256 and a small r. The steps' sines come from a table. */
import { productError, rest, sumError, withRest } from './exact.ts';
import { pi, sinOf, split, times } from './series.ts';

const QUARTER_TURN = 128;
const TURN = 512;
/** pi / 256 in three parts, of which the first two multiply exactly by up to 2^23 steps. */
const STEP_HEAD = 0.012271846309886314;
const STEP_MIDDLE = -6.801184141151835e-12;
const STEP_TAIL = 4.039205454526645e-21;
/** Enough places of pi to reduce the largest double. */
const LONG_PLACES = 1280n;

/** The sine of each step, as head and tail. Filled at the first use. */
const sines = new Float64Array(2 * TURN);
/** r, as head and tail. */
const remainder = new Float64Array(2);
let longStep: bigint | undefined;

/** With a step of h, sin(a + h) = 2 cos h sin a - sin(a - h). */
function fillSines(): void {
  const angle = pi() >> 8n;
  const twiceCosine = 2n * sinOf(BigInt(QUARTER_TURN - 1) * angle);
  let before = 0n;
  let sine = sinOf(angle);
  for (let step = 1; step <= QUARTER_TURN; step++) {
    split(sine).forEach((part, at) => {
      sines[2 * step + at] = sines[TURN - 2 * step + at] = part;
      sines[TURN + 2 * step + at] = sines[2 * TURN - 2 * step + at] = -part;
    });
    [before, sine] = [sine, times(twiceCosine, sine) - before];
  }
}

/** Returns the steps in `x`, and leaves r in `remainder`. */
function reduce(x: number): number {
  if (!(Math.abs(x) < 1e5)) return reduceExactly(x);
  const steps = Math.floor(x * (256 / Math.PI) + 0.5) | 0;
  const first = x - steps * STEP_HEAD;
  const second = first - steps * STEP_MIDDLE;
  // So close to a step, too few of pi's places are left.
  if (Math.abs(second) < 1e-8 && steps !== 0 && steps % QUARTER_TURN === 0) return reduceExactly(x);
  const tail = sumError(first, -steps * STEP_MIDDLE, second) - steps * STEP_TAIL;
  const head = second + tail;
  remainder[0] = head;
  remainder[1] = second - head + tail;
  return steps;
}

/** For a finite `x` of magnitude 1 or more. */
function reduceExactly(x: number): number {
  longStep ??= pi(LONG_PLACES) >> 8n;
  const whole = Math.trunc(x);
  const angle = ((BigInt(whole) << 52n) + BigInt((x - whole) * 4503599627370496)) << (LONG_PLACES - 52n);
  const steps = (angle + (x < 0 ? -longStep : longStep) / 2n) / longStep;
  // `split` reads 100 places; these are 200.
  const [head, tail] = split((angle - steps * longStep) >> (LONG_PLACES - 200n));
  remainder[0] = head / Number(1n << 100n);
  remainder[1] = tail / Number(1n << 100n);
  return Number(BigInt.asUintN(9, steps));
}

/** The sine of `steps` and the current `remainder`, to about 68 bits: see `rest`. */
function sineAt(steps: number): number {
  const sineIndex = 2 * (steps & 511);
  const cosineIndex = 2 * ((steps + QUARTER_TURN) & 511);
  if (sines[2] === 0) fillSines();
  const sine = sines[sineIndex];
  const cosine = sines[cosineIndex];
  const r = remainder[0];
  const rTail = remainder[1];
  const r2 = r * r;
  const cosineLessOne = r2 * (r2 * (1 / 24 - r2 * (1 / 720)) - 0.5) - r * rTail;
  const sineLessR = r * r2 * (r2 * (1 / 120 - r2 * (1 / 5040)) - 1 / 6) + rTail;
  const slope = cosine * r;
  const sum = sine + slope;
  const lost = sine - sum + slope + productError(cosine, r, slope) + sines[sineIndex + 1] + sines[cosineIndex + 1] * r;
  return withRest(sum, lost + cosine * sineLessR + sine * cosineLessOne);
}

/** Below this, sin x and tan x round to x. */
const TINY = 1e-9;

export function sin(x: number): number {
  if (Math.abs(x) < TINY) return x;
  return Number.isFinite(x) ? sineAt(reduce(x)) : NaN;
}

export function cos(x: number): number {
  return Number.isFinite(x) ? sineAt(reduce(x) + QUARTER_TURN) : NaN;
}

export function tan(x: number): number {
  if (Math.abs(x) < TINY) return x;
  if (!Number.isFinite(x)) return NaN;
  const steps = reduce(x);
  const sine = sineAt(steps);
  const sineTail = rest[0];
  const cosine = sineAt(steps + QUARTER_TURN);
  const quotient = sine / cosine;
  const product = quotient * cosine;
  return quotient + (sine - product - productError(quotient, cosine, product) + sineTail - quotient * rest[0]) / cosine;
}

/** The sine and the cosine of a finite angle, each as head and tail. */
export function preciseSineAndCosine(x: number): [number, number, number, number] {
  const steps = reduce(x);
  return [sineAt(steps), rest[0], sineAt(steps + QUARTER_TURN), rest[0]];
}
