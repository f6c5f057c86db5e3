import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NUMBER_ROOM, putDouble, putInteger, putTime } from '../../src-kernel/record/digits.ts';

function written(put, ...values) {
  const view = new DataView(new ArrayBuffer(NUMBER_ROOM));
  return Buffer.from(view.buffer, 0, put(view, 0, ...values)).toString('latin1');
}

/** `%g` from its definition, on the exact decimal expansion. */
function exactG(value, precision) {
  let [mantissa, places] = [Math.abs(value), 0];
  for (; !Number.isInteger(mantissa); places++) mantissa *= 2;
  const all = (BigInt(mantissa) * 5n ** BigInt(places)).toString();
  const [kept, rest] = [BigInt(all.padEnd(precision, '0').slice(0, precision)), all.slice(precision)];
  const digits = String(kept + (/^50*$/.test(rest) ? kept % 2n : rest >= '5' ? 1n : 0n));
  const exponent = all.length - 1 - places + digits.length - precision;
  const withPoint = (text, at) => `${text.slice(0, at)}.${text.slice(at)}`.replace(/\.?0*$/, '');
  const sign = value < 0 ? '-' : '';
  if (exponent < -4 || exponent >= precision) {
    return `${sign}${withPoint(digits, 1)}e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
  }
  return sign + (exponent < 0 ? withPoint('0'.repeat(-exponent) + digits, 1) : withPoint(digits, exponent + 1));
}

test.each([
  [0, 14, '0'],
  [-0, 14, '-0'],
  [NaN, 14, 'nan'],
  [-Infinity, 14, '-inf'],
  [0.1 + 0.2, 14, '0.3'],
  [0.1 + 0.2, 17, '0.30000000000000004'],
  [0.0001, 14, '0.0001'],
  [0.00001, 14, '1e-05'],
  [1e14, 14, '1e+14'],
  [99999999999999.5, 14, '1e+14'],
  [0.000099999999, 3, '0.0001'],
  [2.5, 1, '2'],
  [3.5, 1, '4'],
  [0.125, 2, '0.12'],
  [1250, 2, '1.2e+03'],
  [2 ** -25, 17, '2.9802322387695312e-08'],
  [5e-324, 14, '4.9406564584125e-324'],
  [-Number.MAX_VALUE, 14, '-1.7976931348623e+308'],
])('%d at precision %d is %s', (value, precision, text) => {
  expect(written(putDouble, value, precision)).toBe(text);
});

test('doubles are rounded as their exact decimal expansion demands', () => {
  const digits = fc.noBias(fc.maxSafeInteger());
  const doubles = fc.oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.tuple(digits, fc.integer({ min: -45, max: 25 })).map(([n, e]) => Number(`${n}e${e}`)),
    fc.tuple(fc.integer(), fc.integer({ min: -40, max: 30 })).map(([n, e]) => n * 2 ** e),
    fc
      .tuple(fc.integer({ min: -30, max: 40 }), fc.integer({ min: -3, max: 3 }))
      .map(([e, ulps]) => 10 ** e * (1 + ulps * 2 ** -52)),
  );
  const agrees = (value, precision) => value === 0 || written(putDouble, value, precision) === exactG(value, precision);
  fc.assert(fc.property(doubles, fc.integer({ min: 1, max: 40 }), agrees), { numRuns: 10000 });
  fc.assert(fc.property(doubles, fc.integer({ min: 12, max: 15 }), agrees), { numRuns: 10000 });
  const nearTie = (n, e) => agrees(Number(`${n}5e${e}`), String(n).length);
  fc.assert(fc.property(fc.integer({ min: 1, max: 1e15 }), fc.integer({ min: -26, max: 24 }), nearTie), {
    numRuns: 10000,
  });
});

test('integers are written in full', () => {
  const nearPowers = fc.tuple(fc.nat(15), fc.nat(1)).map(([zeros, less]) => 10 ** zeros - less);
  fc.assert(
    fc.property(fc.oneof(fc.maxSafeInteger(), fc.integer(), nearPowers), (n) => written(putInteger, n) === String(n)),
    { numRuns: 3000 },
  );
});

test('times are exact at every scale', () => {
  const anyTicks = fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n);
  const round = fc
    .tuple(anyTicks, fc.bigInt(0n, 18n), fc.bigInt(-1n, 1n))
    .map(([n, zeros, off]) => BigInt.asIntN(64, n - (n % 10n ** zeros) + off));
  fc.assert(
    fc.property(fc.oneof(anyTicks, round), fc.oneof(fc.constant(12), fc.nat(18)), (ticks, places) => {
      const digits = String(ticks < 0n ? -ticks : ticks).padStart(places + 1, '0');
      const point = digits.length - places;
      const expected = `${ticks < 0n ? '-' : ''}${digits.slice(0, point)}.${digits.slice(point)}`.replace(/\.?0*$/, '');
      return written(putTime, Number(ticks >> 32n), Number(BigInt.asIntN(32, ticks)), -places) === expected;
    }),
    { numRuns: 10000 },
  );
});
