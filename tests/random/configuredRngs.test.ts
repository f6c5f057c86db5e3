import { expect, test } from 'vitest';
import { createRngPool } from '../../src-kernel/random/configuredRngs.ts';
import { automaticLcg32Seed, LCG32 } from '../../src-kernel/random/lcg32.ts';
import { MersenneTwister } from '../../src-kernel/random/mersenneTwister.ts';
import { Rng } from '../../src-kernel/random/rng.ts';
import { configurationOf } from './configuration.ts';

const poolOf = (lines, options = {}) => createRngPool(configurationOf(lines, options), options);
const first = (seed) => new MersenneTwister(seed).intRand();

test.each([
  ['', {}, 0, 0],
  ['repeat = 5\nnum-rngs = 3', { run: 4 }, 2, 14],
  ['seed-set = 7\nnum-rngs = 2', {}, 1, 15],
  ['num-rngs = 2\nseed-1-mt = 4711', {}, 1, 4711],
  ['seed-0-mt = -1', {}, 0, 2 ** 32 - 1],
  ['seed-set = 3', { partition: 2 }, 0, 3 * 32768 + 2],
  ['seed-0-mt-p2 = 9', { partition: 2 }, 0, 9],
  ['num-rngs = 1000000000', {}, 999, 999],
])('with %j and %j, generator %d has the seed %d', (lines, options, index, seed) => {
  expect(poolOf(lines, options).get(index).intRand()).toBe(first(seed));
});

test('LCG32 takes automatic or given seeds', () => {
  const pool = poolOf('rng-class = "cLCG32"\nnum-rngs = 2\nseed-set = 4\nseed-1-lcg32 = 99');
  expect(pool.get(0).intRand()).toBe(new LCG32(automaticLcg32Seed(8)).intRand());
  expect(pool.get(1).intRand()).toBe(new LCG32(99).intRand());
});

test('warns when seeds repeat or go unused', () => {
  const warnings = [];
  const warn = (message) => warnings.push(message);
  poolOf('rng-class = "cLCG32"\nseed-set = 256', { warn }).get(0);
  poolOf('seed-0-mt = 5', { warn, partition: 1 });
  expect(warnings).toEqual([expect.stringContaining('repeats an earlier'), expect.stringContaining('seed-0-mt-p1')]);
});

test('maps the numbers of a component, and leaves the others as they are', () => {
  const pool = poolOf('num-rngs = 4\nNet.a.rng-1 = 3');
  const mapping = pool.mappingFor('Net.a');
  [0, 3, 2].forEach((physical, local) => expect(pool.get(local, mapping)).toBe(pool.get(physical)));
  expect(pool.mappingFor('Net.b')).toBe(pool.mappingFor('Net.c'));
  expect(() => pool.get(4, mapping)).toThrow('num-rngs is 4');
});

test("uses the model's own class", () => {
  class Counter extends Rng {
    constructor(seed) {
      super();
      this.state = seed;
    }
    next = () => this.state++ % 10;
    intRandMax = () => 9;
  }
  const rng = poolOf('rng-class = "Counter"\nseed-set = 5', { findClass: (name) => ({ Counter })[name] }).get(0);
  expect([rng.doubleRand(), rng.intRand(4), rng.intRand()]).toEqual([0.5, 2, 7]);
});

test.each([
  ['rng-class = "cAkaroaRNG"', /ini:2:\d+: error: There is no generator class "cAkaroaRNG"/],
  ['rng-class = "cLCG32"\nseed-0-lcg32 = 0', /ini:3:\d+: error: seed-0-lcg32 must be/],
  ['seed-0-mt = soon', /ini:2:\d+: error: Bad value for seed-0-mt/],
  ['num-rngs = -1', /ini:2:\d+: error: num-rngs/],
  ['**.rng-0 = 1', /ini:2:\d+: error: Net.a is mapped to generator 1, but num-rngs is 1/],
  ['**.rng-100 = 0', /ini:2:\d+: error: Only rng-0 to rng-99/],
])('refuses %j', (lines, message) => {
  expect(() => poolOf(lines).mappingFor('Net.a')).toThrow(message);
});
