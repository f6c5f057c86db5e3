import fc from 'fast-check';
import { expect, test } from 'vitest';
import { UNITS } from '../../../src-kernel/lang/units/catalogue.ts';
import {
  convertUnit,
  parseQuantity,
  parseQuantityIn,
  truncateConverted,
  UnitError,
} from '../../../src-kernel/lang/units/units.ts';

test.each([
  ['25us', 'ns', 24999.999999999996],
  ['100ms', 's', 0.1],
  ['1s 200ms', 'ms', 1200],
  ['-1h 30min', 's', -5400],
  ['2 KiB', 'B', 2048],
  ['3B', 'b', 24],
  ['1.5MB', 'kb', 12000],
  ['0x10 ms', 'ms', 16],
  ['2 Hours', 'min', 120],
  ['0', 'Mbps', 0],
  ['20dBm', 'mW', 100],
  ['1W', 'dBm', 30],
  ['0dBW', 'dBm', 30],
  ['3apples', 'apples', 3],
  ['inf s', 'ms', Infinity],
])('%s in %s is %d', (text, unit, value) => expect(parseQuantityIn(text, unit)).toBe(value));

test.each([
  ['5', 's', 'needs a unit'],
  ['5s', '', 'without a unit'],
  ['5s', 'm', 'does not convert'],
  ['5Kbps', 'bps', '"Kbps" is not a known unit'],
  ['1s 5', 's', 'needs a unit'],
  ['1e999s', 's', 'too large'],
  ['', 's', 'is not a number'],
])('%j in %j is refused', (text, unit, cause) => expect(() => parseQuantityIn(text, unit)).toThrow(cause));

test('every unit converts to its base and back', () => {
  fc.assert(
    fc.property(fc.constantFrom(...UNITS), fc.integer({ min: -90, max: 90 }), ({ name, base }, value) => {
      expect(convertUnit(convertUnit(value, name, base), base, name)).toBeCloseTo(value, 9);
    }),
  );
});

test('a whole number of a larger unit stays whole in a smaller one', () => {
  const units = ['ps', 'ns', 'us', 'ms', 's'];
  fc.assert(
    fc.property(fc.integer({ min: -9999, max: 9999 }), fc.nat(1), fc.nat(3), (count, to, steps) => {
      expect(truncateConverted(convertUnit(count, units[to + steps], units[to]))).toBe(count * 1000 ** steps);
    }),
    { numRuns: 2000 },
  );
  expect(truncateConverted(24999.9999)).toBe(24999);
});

test('printed quantities read back, and other text fails only with a UnitError', () => {
  fc.assert(
    fc.property(fc.double({ noNaN: true }), fc.constantFrom(...UNITS), (value, { name }) => {
      expect(parseQuantity(`${value + 0} ${name}`)).toEqual({ value: value + 0, unit: name });
    }),
  );
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'01.e-+ msx') }), (text) => {
      try {
        expect(parseQuantity(text).value).not.toBeNaN();
      } catch (error) {
        expect(error).toBeInstanceOf(UnitError);
      }
    }),
  );
});
