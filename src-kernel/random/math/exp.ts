/** With x = (256 k + j) log 2 / 256 + r, exp x = 2^k 2^(j / 256) exp r: a shift, a table entry and a short series. */
import { powerOfTwo, productError, rest } from './exact.ts';
import { preciseLog } from './log.ts';
import { expOf, ln2, ONE, splitAt, times } from './series.ts';

/** log 2 / 256. The head is short enough to multiply exactly. */
const STEP_HEAD = 0.002707606173999011;
const STEP_TAIL = 6.327543041662719e-14;

/** 2^(j / 256) to 25 binary places, and the remainder. Filled at the first use. */
const table = new Float64Array(2 * 256);

function fillTable(): void {
  const step = expOf(ln2() >> 8n);
  for (let j = 0, power = ONE; j < 256; j++, power = times(power, step)) table.set(splitAt(power, 25), 2 * j);
}

export function exp(x: number): number {
  return expOfSum(x, 0);
}

function expOfSum(x: number, tail: number): number {
  if (!(Math.abs(x) < 746)) return x > 0 ? Infinity : x < 0 ? 0 : NaN;
  const steps = Math.floor(x * (256 / Math.LN2) + 0.5) | 0;
  const at = 2 * (steps & 255);
  if (table[at] === 0) fillTable();
  const offset = x - steps * STEP_HEAD;
  // Adding 1.5 * 2^26 rounds to 26 binary places, so that the leading terms below are exact.
  const coarse = offset + 100663296 - 100663296;
  const fine = offset - coarse + (tail - steps * STEP_TAIL);
  const r = coarse + fine;
  const r2 = r * r;
  const series = r2 * (0.5 + r * (1 / 6) + r2 * (1 / 24 + r * (1 / 120) + r2 * (1 / 720)));
  const large = table[at] + table[at] * coarse;
  const small = table[at] * (fine + series) + table[at + 1] * (1 + (r + series));
  const k = steps >> 8;
  return k > -1022 && k < 1023 ? (large + small) * powerOfTwo(k) : scaleNearLimits(large, small, k);
}

function scaleNearLimits(large: number, small: number, k: number): number {
  if (k > 0) return (large + small) * powerOfTwo(k - 100) * powerOfTwo(100);
  const head = large * powerOfTwo(k + 1022);
  const tail = small * powerOfTwo(k + 1022);
  if (head + tail >= 1) return (head + tail) * powerOfTwo(-1022);
  // Adding 1 rounds at the last place that a subnormal result has, so there is no second rounding.
  const lifted = 1 + head;
  return (lifted + (1 - lifted + head + tail) - 1) * powerOfTwo(-1022);
}

export function pow(x: number, y: number): number {
  if (y === 2) return x * x;
  if (x === 1) return 1;
  if (x > 0 && x < Infinity && Math.abs(y) < 1e30) {
    const logarithm = preciseLog(x);
    const product = y * logarithm;
    return expOfSum(product, productError(y, logarithm, product) + y * rest[0]);
  }
  if (x < 0 && x > -Infinity && (Number.isInteger(y) || Math.abs(y) === Infinity)) {
    return Math.abs(y % 2) === 1 ? -pow(-x, y) : pow(-x, y);
  }
  // Only 0, 1, an infinity or NaN can come of the rest.
  return Math.pow(x, y);
}
