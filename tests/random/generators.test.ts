import { expect, test } from 'vitest';
import { exponential } from '../../src-kernel/random/distributions.ts';
import { automaticLcg32Seed, LCG32 } from '../../src-kernel/random/lcg32.ts';
import { log } from '../../src-kernel/random/math/index.ts';
import { MersenneTwister } from '../../src-kernel/random/mersenneTwister.ts';

const tenThousandth = (rng) => Array.from({ length: 10000 }, () => rng.intRand()).at(-1);

test('both generators give the check values of the C++ standard', () => {
  expect(tenThousandth(new MersenneTwister(5489))).toBe(4123659995);
  expect(tenThousandth(new LCG32(1)) + 1).toBe(1043618065);
});

test('an automatic LCG32 seed lies 2^23 steps after the one before', () => {
  const rng = new LCG32(automaticLcg32Seed(7));
  for (let step = 1; step < 2 ** 23; step++) rng.intRand();
  expect(rng.intRand() + 1).toBe(automaticLcg32Seed(8));
  expect([automaticLcg32Seed(0), automaticLcg32Seed(256)]).toEqual([1, 1]);
});

test('the Mersenne Twister counts a bounded integer as one draw, and LCG32 counts its rejections too', () => {
  const [twister, lcg] = [new MersenneTwister(1), new LCG32(1)];
  for (let i = 0; i < 2000; i++) for (const rng of [twister, lcg]) expect(rng.intRand(5)).toBeLessThan(5);
  twister.doubleRand();
  expect(twister.getNumbersDrawn()).toBe(2001);
  expect(lcg.getNumbersDrawn()).toBeGreaterThan(3000);
});

test('a bound may be as large as the range, and no larger', () => {
  expect(new MersenneTwister(1).intRand(2 ** 32)).toBe(new MersenneTwister(1).intRand());
  for (const bound of [0, -1, NaN, 2 ** 32 + 1]) expect(() => new MersenneTwister(1).intRand(bound)).toThrow('bound');
  expect(() => new LCG32(1).intRand(2 ** 31)).toThrow('bound');
  expect(() => new LCG32(0)).toThrow('seed');
});

test('the three kinds of real number scale the same integer', () => {
  const word = new MersenneTwister(2).intRand();
  expect(new MersenneTwister(2).doubleRand()).toBe(word / 2 ** 32);
  expect(new MersenneTwister(2).doubleRandNonz()).toBe((word + 0.5) / 2 ** 32);
  expect(new MersenneTwister(2).doubleRandIncl1()).toBeCloseTo(word / (2 ** 32 - 1), 15);
  expect(new LCG32(1).doubleRandNonz()).toBeCloseTo(16807 / (2 ** 31 - 1), 18);
});

test.each([1, 2, 5])('exponentials are the same when they are taken in blocks, as one draw in %i', (every) => {
  const [rng, plain] = [new MersenneTwister(3), new MersenneTwister(3)];
  for (let i = 0; i < 6000; i++) {
    if (i % every === 0 && (i < 3000 || i > 4500)) expect(exponential(rng, 2)).toBe(-2 * log(1 - plain.doubleRand()));
    else expect(rng.intRand(5)).toBe(plain.intRand(5));
  }
  expect(rng.getNumbersDrawn()).toBe(6000);
});

test("exponentials follow a subclass's own real numbers", () => {
  class Antithetic extends MersenneTwister {
    doubleRand() {
      return 1 - super.doubleRandNonz();
    }
  }
  const [rng, plain] = [new Antithetic(3), new Antithetic(3)];
  for (let i = 0; i < 2000; i++) expect(exponential(rng, 1)).toBe(-log(1 - plain.doubleRand()));
});
