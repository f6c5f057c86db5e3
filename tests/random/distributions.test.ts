import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import * as variates from '../../src-kernel/random/distributions.ts';
import { LCG32 } from '../../src-kernel/random/lcg32.ts';
import { MersenneTwister } from '../../src-kernel/random/mersenneTwister.ts';

// The probes of the Distributions case, by vector id.
const PROBES = `uniform 2 5, exponential 3, normal 1 2, truncnormal 0.5 2, gamma_d 0.4 2, gamma_d 1 2, gamma_d 3.5 2,
  beta 2 3, erlang_k 3 2, erlang_k 12 2, chi_square 4, chi_square 5, student_t 6, cauchy 1 2, triang 1 2 5,
  lognormal 0 0.5, weibull 2 1.5, pareto_shifted 2.5 1 0.5, intuniform -3 9, bernoulli 0.3, binomial 20 0.3,
  geometric 0.2, negbinomial 4 0.4, poisson 4, poisson 60`.split(/,\s+/);

function draw(rng, call) {
  const [name, ...parameters] = call.split(' ');
  return variates[name](rng, ...parameters.map(Number));
}

function samplesInEventOrder(file) {
  return readFileSync(new URL(`../conformance/cases/expected/${file}`, import.meta.url), 'utf8')
    .split('\n')
    .filter((line) => /^\d/.test(line))
    .map((line) => line.split('\t').map(Number))
    .sort((a, b) => a[1] - b[1]);
}

test.each([
  ['Distributions-0.vec', new MersenneTwister(0)],
  ['Lcg-0.vec', new LCG32(1)],
])('draws what OMNeT++ 4.6 recorded in %s', (file, rng) => {
  const samples = samplesInEventOrder(file);
  expect(samples).toHaveLength(1000);
  for (const [id, , , value] of samples) expect(Number(draw(rng, PROBES[id]).toPrecision(14)), PROBES[id]).toBe(value);
});

describe('arguments', () => {
  test.each(
    `gamma_d 0 1, gamma_d 1 -1, gamma_d NaN 1, beta 0 1, erlang_k 0 1, chi_square 0, student_t -1, cauchy 0 0,
    triang 1 0 2, triang 1 1 1, weibull 0 1, pareto_shifted 0 1 1, intuniform 3 2, geometric 0, geometric 1,
    negbinomial 2 1.5, poisson -1, truncnormal -1 0, truncnormal -100 1`.split(/,\s+/),
  )('refuses %s', (call) => {
    expect(() => draw(new MersenneTwister(0), call)).toThrow(/^\w+\(.*\) is not defined: /);
  });

  test('truncates the ones that are integers in C++', () => {
    expect(draw(new MersenneTwister(3), 'intuniform 0.9 99.9')).toBe(draw(new MersenneTwister(3), 'intuniform 0 99'));
    expect(draw(new MersenneTwister(3), 'binomial 9.9 1')).toBe(9);
  });

  test('erlang_k stays finite with thousands of phases', () => {
    expect(draw(new MersenneTwister(0), 'erlang_k 20000 2')).toBeCloseTo(2, 1);
  });

  test('poisson(0) is 0', () => {
    expect(draw(new MersenneTwister(0), 'poisson 0')).toBe(0);
  });
});
