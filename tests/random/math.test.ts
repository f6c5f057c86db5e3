import { expect, test } from 'vitest';
import * as math from '../../src-kernel/random/math/index.ts';
import { MersenneTwister } from '../../src-kernel/random/mersenneTwister.ts';
import { reference } from './reference.ts';

const SAMPLES = 300;

const between = (low, high) => (rng) => low + (high - low) * (rng.doubleRand() + rng.doubleRand() / 2 ** 32);
const anyMagnitude = (low, high) => (rng) => 2 ** between(low, high)(rng);
const near = (centre) => (rng) => centre + between(-1, 1)(rng) * anyMagnitude(-50, -4)(rng);
const quarterTurns = (rng) => (rng.intRand(50000) + 1) * (Math.PI / 2);

test.each([
  ['log', 'of uniform variates', between(0, 1)],
  ['log', 'near 1', near(1)],
  ['log', 'of any size', anyMagnitude(-1074, 1024)],
  ['log10', 'of any size', anyMagnitude(-1074, 1024)],
  ['log10', 'near 1', near(1)],
  ['exp', 'over its range', between(-746, 710)],
  ['exp', 'with subnormal results', between(-712, -707)],
  ['exp', 'near 0', near(0)],
  ['pow', 'as variates use it', between(0, 1), between(0, 10)],
  ['pow', 'with large results', anyMagnitude(-20, 20), between(-55, 55)],
  ['pow', 'near 1', between(0.99, 1.01), between(-1e4, 1e4)],
  ...['sin', 'cos', 'tan'].flatMap((name) => [
    [name, 'within a turn', between(-7, 7)],
    [name, 'of any size', anyMagnitude(-40, 1024)],
    [name, 'near its zeros and poles', quarterTurns],
  ]),
  ['atan', 'of any size', anyMagnitude(-70, 70)],
  ['atan2', 'in all quadrants', between(-9, 9), between(-9, 9)],
  ...['asin', 'acos'].flatMap((name) => [
    [name, 'over its range', between(-1, 1)],
    [name, 'near 1', (rng) => 1 - anyMagnitude(-53, -3)(rng)],
  ]),
  ['hypot', 'of any size', anyMagnitude(-30, 30), anyMagnitude(-30, 30)],
])('%s is correctly rounded %s', (name, _, ...generators) => {
  const rng = new MersenneTwister(1);
  const inputs = Array.from({ length: SAMPLES }, () => generators.map((generate) => generate(rng)));
  expect(inputs.filter((input) => math[name](...input) !== reference[name](...input))).toEqual([]);
});

test('special values are those of the engine, which follows C', () => {
  const values = [0, -0, 1, -1, 2, -2, 0.5, -0.5, 3, -3, 1e308, -1e308, 5e-324, Infinity, -Infinity, NaN];
  for (const [name, own] of Object.entries(math)) {
    for (const [x, y] of values.flatMap((x) => values.map((y) => [x, y]))) {
      // JavaScript departs from C here.
      const isOne = name === 'pow' && (x === 1 || (x === -1 && Math.abs(y) === Infinity));
      const expected = isOne ? 1 : own.length === 1 ? Math[name](x) : Math[name](x, y);
      if (expected === 0 || !Number.isFinite(expected)) expect(own(x, y), `${name}(${x}, ${y})`).toBe(expected);
      else expect(own(x, y) / expected, `${name}(${x}, ${y})`).toBeCloseTo(1, 14);
    }
  }
});

test('results that a double can hold are exact', () => {
  for (let n = 0; n <= 22; n++) expect([math.pow(10, n), math.log10(Number(`1e${n}`))]).toEqual([Number(`1e${n}`), n]);
  expect([math.pow(2, -1074), math.pow(2, 1023), math.pow(-3, 5), math.pow(81, 0.25)]).toEqual([
    5e-324,
    2 ** 1023,
    -243,
    3,
  ]);
  expect([math.exp(0), math.cos(0), math.cos(Math.PI), math.hypot(3e300, 4e300)]).toEqual([1, 1, -1, 5e300]);
});
