// The distributions as models call them. `rng` is the running component's own number for a generator.
import * as distributions from '../random/distributions.ts';
import type { Rng } from '../random/rng.ts';
import { activeEngine } from '../sim/active.ts';
import type { Time } from '../sim/time/simTime.ts';

function generator(k: number): Rng {
  const { context, network } = activeEngine();
  return context !== undefined ? context.node.rng(k) : network.rngs.get(k);
}

/** A whole number from 0 up to, but not including, `n`. */
export function intrand(n: number, rng = 0): number {
  return generator(rng).intRand(n);
}

/** A real number from 0 up to, but not including, 1. */
export function dblrand(rng = 0): number {
  return generator(rng).doubleRand();
}

/** A real number from `a` up to `b`. */
export function uniform(a: Time, b: Time, rng = 0): number {
  return distributions.uniform(generator(rng), +a, +b);
}

export function exponential(mean: Time, rng = 0): number {
  return distributions.exponential(generator(rng), +mean);
}

export function normal(mean: Time, stddev: Time, rng = 0): number {
  return distributions.normal(generator(rng), +mean, +stddev);
}

/** A normal variate, drawn again until it is not negative. */
export function truncnormal(mean: Time, stddev: Time, rng = 0): number {
  return distributions.truncnormal(generator(rng), +mean, +stddev);
}

/** With shape `alpha` and scale `theta`. */
export function gamma_d(alpha: number, theta: number, rng = 0): number {
  return distributions.gamma_d(generator(rng), alpha, theta);
}

export function beta(alpha1: number, alpha2: number, rng = 0): number {
  return distributions.beta(generator(rng), alpha1, alpha2);
}

export function erlang_k(k: number, mean: number, rng = 0): number {
  return distributions.erlang_k(generator(rng), k, mean);
}

export function chi_square(k: number, rng = 0): number {
  return distributions.chi_square(generator(rng), k);
}

export function student_t(degrees: number, rng = 0): number {
  return distributions.student_t(generator(rng), degrees);
}

export function cauchy(location: number, scale: number, rng = 0): number {
  return distributions.cauchy(generator(rng), location, scale);
}

export function triang(least: number, mode: number, most: number, rng = 0): number {
  return distributions.triang(generator(rng), least, mode, most);
}

/** `m` and `w` are the mean and standard deviation of the logarithm. */
export function lognormal(m: number, w: number, rng = 0): number {
  return distributions.lognormal(generator(rng), m, w);
}

export function weibull(scale: number, shape: number, rng = 0): number {
  return distributions.weibull(generator(rng), scale, shape);
}

export function pareto_shifted(shape: number, scale: number, shift: number, rng = 0): number {
  return distributions.pareto_shifted(generator(rng), shape, scale, shift);
}

/** A whole number from `a` to `b`, both included. */
export function intuniform(a: number, b: number, rng = 0): number {
  return distributions.intuniform(generator(rng), a, b);
}

export function bernoulli(p: number, rng = 0): number {
  return distributions.bernoulli(generator(rng), p);
}

export function binomial(n: number, p: number, rng = 0): number {
  return distributions.binomial(generator(rng), n, p);
}

export function geometric(p: number, rng = 0): number {
  return distributions.geometric(generator(rng), p);
}

export function negbinomial(n: number, p: number, rng = 0): number {
  return distributions.negbinomial(generator(rng), n, p);
}

export function poisson(lambda: number, rng = 0): number {
  return distributions.poisson(generator(rng), lambda);
}
