// Elementary functions in 400-bit fixed point, by other methods than the product's. Slow, and far more exact than needed.
const PLACES = 400n;
const ONE = 1n << PLACES;
const times = (a, b) => (a * b) / ONE;
const over = (a, b) => (a * ONE) / b;
const abs = (a) => (a < 0n ? -a : a);

/** `x` as [mantissa, exponent]. */
function parts(x) {
  let exponent = 0;
  for (; !Number.isInteger(x); exponent--) x *= 2;
  return [BigInt(x), BigInt(exponent)];
}

function fixed(x, places = PLACES) {
  const [mantissa, exponent] = parts(x);
  return mantissa << (places + exponent);
}

/** The double nearest to `value * 2^shift`. Parsing decimal text rounds correctly, subnormal numbers included. */
function rounded(value, shift = 0n) {
  return Number(`${(value * 10n ** 400n) >> (PLACES - shift)}e-400`);
}

function root(square) {
  if (square === 0n) return 0n;
  let guess = 1n << BigInt(square.toString(16).length * 2);
  for (let next; (next = (guess + square / guess) >> 1n) < guess;) guess = next;
  return guess;
}

/** By Gauss and Legendre's means. */
const LONG = 1600n;
const LONG_PI = (() => {
  let [a, b, t] = [1n << LONG, root(1n << (2n * LONG - 1n)), 1n << (LONG - 2n)];
  for (let round = 0n; round < 11n; round++) {
    t -= ((((a - b) / 2n) ** 2n) << round) >> LONG;
    [a, b] = [(a + b) / 2n, root(a * b)];
  }
  return (a + b) ** 2n / (4n * t);
})();
const PI = LONG_PI >> (LONG - PLACES);

/** The sums of every fourth term of the exponential series, from which exp, sin and cos are put together. */
function quarterSeries(x) {
  const sums = [0n, 0n, 0n, 0n];
  for (let term = ONE, n = 0; term !== 0n; term = times(term, x) / BigInt(++n)) sums[n % 4] += term;
  return sums;
}
const smallExp = (x) => quarterSeries(x).reduce((a, b) => a + b);

/** By Halley's iteration, for `z` from 1 to 2. */
function smallLog(z) {
  let y = fixed(Math.log(Number(z >> (PLACES - 52n)) / 2 ** 52));
  for (let round = 0; round < 2; round++) {
    const power = smallExp(y);
    y += 2n * over(z - power, z + power);
  }
  return y;
}
const LN2 = smallLog(2n * ONE);

function fixedLog(x) {
  const [mantissa, exponent] = parts(x);
  const length = BigInt(mantissa.toString(2).length - 1);
  return smallLog(mantissa << (PLACES - length)) + (exponent + length) * LN2;
}
const LN10 = fixedLog(10);

const roundedExp = (x) => rounded(smallExp(x % LN2), x / LN2);

function sineAndCosine(x) {
  const [c, s, minusC, minusS] = quarterSeries((fixed(x, LONG) % (2n * LONG_PI)) >> (LONG - PLACES));
  return [s - minusS, c - minusC];
}

/** Halves the angle until Gregory's series is quick. */
function angle(y, x) {
  if (x < 0n) return (y < 0n ? -PI : PI) - angle(y, -x);
  if (abs(y) * 16n > x) return 2n * angle(y, x + root(x * x + y * y));
  const slope = over(y, x);
  let sum = 0n;
  for (let power = slope, n = 1n; power !== 0n; power = -times(times(power, slope), slope), n += 2n) sum += power / n;
  return sum;
}
const otherLeg = (x) => root(ONE * ONE - fixed(x) ** 2n);

export const reference = {
  log: (x) => rounded(fixedLog(x)),
  log10: (x) => rounded(over(fixedLog(x), LN10)),
  exp: (x) => roundedExp(fixed(x)),
  pow: (x, y) => roundedExp(times(fixedLog(x), fixed(y))),
  sin: (x) => rounded(sineAndCosine(x)[0]),
  cos: (x) => rounded(sineAndCosine(x)[1]),
  tan: (x) => rounded(over(...sineAndCosine(x))),
  atan: (x) => rounded(angle(fixed(x), ONE)),
  atan2: (y, x) => rounded(angle(fixed(y), fixed(x))),
  asin: (x) => rounded(angle(fixed(x), otherLeg(x))),
  acos: (x) => rounded(angle(otherLeg(x), fixed(x))),
  hypot: (x, y) => rounded(root(fixed(x) ** 2n + fixed(y) ** 2n)),
};
