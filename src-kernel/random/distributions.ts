/**
 * Random variates. A run matches OMNeT++ 4.6 only if each takes the same numbers from the generator and rounds at the
 * same steps, so neither the methods nor the order of the arithmetic may change.
 */
import { cos, exp, log, pow, tan } from './math/index.ts';
import type { Rng } from './rng.ts';

function badArguments(name: string, rule: string, ...values: number[]): RangeError {
  return new RangeError(`${name}(${values.join(', ')}) is not defined: ${rule}.`);
}

export function uniform(rng: Rng, a: number, b: number): number {
  return a + rng.doubleRand() * (b - a);
}

export function exponential(rng: Rng, mean: number): number {
  return -mean * rng._logRand();
}

/** Box and Muller's method, without keeping the second variate. */
export function normal(rng: Rng, mean: number, stddev: number): number {
  const radius = Math.sqrt(-2 * log(1 - rng.doubleRand()));
  return mean + stddev * radius * cos(2 * Math.PI * (1 - rng.doubleRand()));
}

/** A normal variate, drawn again while it is negative. */
export function truncnormal(rng: Rng, mean: number, stddev: number): number {
  // With 32-bit uniforms no variate lies even seven deviations from the mean.
  if (mean + 7 * Math.abs(stddev) < 0) {
    throw badArguments('truncnormal', 'the mean is so far below zero that no draw would ever succeed', mean, stddev);
  }
  for (;;) {
    const value = normal(rng, mean, stddev);
    if (!(value < 0)) return value;
  }
}

/** Marsaglia and Tsang, "A simple method for generating gamma variables", for a shape above 1. */
function standardGamma(rng: Rng, shape: number): number {
  const offset = shape - 1 / 3;
  const slope = 1 / Math.sqrt(9 * offset);
  for (;;) {
    const gaussian = normal(rng, 0, 1);
    const root = 1 + slope * gaussian;
    if (root <= 0) continue;
    const cube = root * root * root;
    const square = gaussian * gaussian;
    const trial = rng.doubleRand();
    if (trial < 1 - 0.0331 * square * square || log(trial) < 0.5 * square + offset * (1 - cube + log(cube))) {
      return offset * cube;
    }
  }
}

/** `alpha` is the shape and `theta` the scale. */
export function gamma_d(rng: Rng, alpha: number, theta: number): number {
  if (!(alpha > 0 && theta > 0)) throw badArguments('gamma_d', 'shape and scale must be positive', alpha, theta);
  if (Math.abs(alpha - 1) <= Number.EPSILON) return exponential(rng, theta);
  if (alpha > 1) return theta * standardGamma(rng, alpha);
  return theta * (standardGamma(rng, 1 + alpha) * pow(rng.doubleRand(), 1 / alpha));
}

export function beta(rng: Rng, alpha1: number, alpha2: number): number {
  if (!(alpha1 > 0 && alpha2 > 0)) throw badArguments('beta', 'both shapes must be positive', alpha1, alpha2);
  const first = gamma_d(rng, alpha1, 1);
  return first / (first + gamma_d(rng, alpha2, 1));
}

/** The sum of `k` exponential phases, whose means add up to `mean`. */
export function erlang_k(rng: Rng, k: number, mean: number): number {
  const phases = Math.trunc(k);
  if (!(phases >= 1)) throw badArguments('erlang_k', 'there must be at least one phase', k, mean);
  let product = 1;
  let logarithm = 0;
  for (let phase = 0; phase < phases; phase++) {
    // Some hundreds of factors would underflow.
    if (product < 1e-298) {
      logarithm += log(product);
      product = 1;
    }
    product *= 1 - rng.doubleRand();
  }
  return -(mean / phases) * (logarithm + log(product));
}

export function chi_square(rng: Rng, k: number): number {
  const degrees = Math.trunc(k);
  if (!(degrees >= 1)) throw badArguments('chi_square', 'there must be at least one degree of freedom', k);
  return degrees % 2 === 0 ? erlang_k(rng, degrees / 2, degrees) : gamma_d(rng, degrees / 2, 2);
}

export function student_t(rng: Rng, i: number): number {
  const degrees = Math.trunc(i);
  if (!(degrees >= 1)) throw badArguments('student_t', 'there must be at least one degree of freedom', i);
  return normal(rng, 0, 1) / Math.sqrt(chi_square(rng, degrees) / degrees);
}

/** `a` is the location and `b` the scale. */
export function cauchy(rng: Rng, a: number, b: number): number {
  if (!(b > 0)) throw badArguments('cauchy', 'the scale must be positive', a, b);
  return a + b * tan(Math.PI * rng.doubleRand());
}

/** Triangular on [a, c], with its peak at `b`. */
export function triang(rng: Rng, a: number, b: number, c: number): number {
  if (!(a <= b && b <= c && a < c)) throw badArguments('triang', 'it needs a <= b <= c and a < c', a, b, c);
  const quantile = rng.doubleRand();
  const peak = (b - a) / (c - a);
  return a + (c - a) * (quantile < peak ? Math.sqrt(peak * quantile) : 1 - Math.sqrt((1 - peak) * (1 - quantile)));
}

/** `m` and `w` are the mean and the standard deviation of the variate's logarithm. */
export function lognormal(rng: Rng, m: number, w: number): number {
  return exp(normal(rng, m, w));
}

/** `a` is the scale and `b` the shape. */
export function weibull(rng: Rng, a: number, b: number): number {
  if (!(a > 0 && b > 0)) throw badArguments('weibull', 'scale and shape must be positive', a, b);
  return a * pow(-log(1 - rng.doubleRand()), 1 / b);
}

/** Pareto with shape `a` and scale `b`, moved left by `c`. */
export function pareto_shifted(rng: Rng, a: number, b: number, c: number): number {
  if (a === 0) throw badArguments('pareto_shifted', 'the shape must not be zero', a, b, c);
  return b / pow(1 - rng.doubleRand(), 1 / a) - c;
}

/** An integer from `a` to `b`, both included. */
export function intuniform(rng: Rng, a: number, b: number): number {
  const lowest = Math.trunc(a);
  const count = Math.trunc(b) - lowest + 1;
  if (!(count >= 1)) throw badArguments('intuniform', 'the lower bound is above the upper one', a, b);
  return lowest + rng.intRand(count);
}

/** 1 with probability `p`, else 0. */
export function bernoulli(rng: Rng, p: number): number {
  return rng.doubleRand() < p ? 1 : 0;
}

export function binomial(rng: Rng, n: number, p: number): number {
  let successes = 0;
  for (let trial = 1; trial <= n; trial++) successes += bernoulli(rng, p);
  return successes;
}

/** The failures before the first success. */
export function geometric(rng: Rng, p: number): number {
  if (!(p > 0 && p < 1)) throw badArguments('geometric', 'the probability must lie strictly between 0 and 1', p);
  return Math.floor((1 / log(1 - p)) * log(1 - rng.doubleRand())) + 0;
}

/** The failures before the `n`th success. */
export function negbinomial(rng: Rng, n: number, p: number): number {
  let failures = 0;
  for (let success = 1; success <= n; success++) failures += geometric(rng, p);
  return failures;
}

export function poisson(rng: Rng, lambda: number): number {
  if (!(lambda >= 0 && lambda < Infinity)) throw badArguments('poisson', 'the mean must be finite and >= 0', lambda);
  if (lambda > 30) return largePoisson(rng, lambda);
  const threshold = exp(-lambda);
  // At a mean of zero the first factor would never be drawn.
  if (threshold === 1) return 0;
  let arrivals = 0;
  for (let product = rng.doubleRand(); product > threshold; product *= rng.doubleRand()) arrivals++;
  return arrivals;
}

/**
 * Atkinson's rejection from a logistic envelope, with the acceptance test that 4.6 uses in place of the published one.
 * That test accepts nearly everything, so the result is a rounded logistic variate of the right mean and variance.
 */
function largePoisson(rng: Rng, lambda: number): number {
  const location = Math.PI * Math.sqrt(lambda / 3);
  const rate = location / lambda;
  const level = log(0.767 - 3.36 / lambda) - log(rate) - lambda;
  for (;;) {
    const quantile = rng.doubleRand();
    const logistic = (location - log((1 - quantile) / quantile)) / rate;
    if (logistic <= -0.5) continue;
    const count = Math.floor(logistic + 0.5);
    const exponent = location - rate * logistic;
    const odds = exp(exponent);
    const rejected = exponent + log(rng.doubleRand() + odds * odds) > level + count * log(lambda) - log(count);
    if (!rejected) return count;
  }
}
