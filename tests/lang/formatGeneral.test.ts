import { expect, test } from 'vitest';
import { formatGeneral } from '../../src-kernel/lang/formatGeneral.ts';

test.each([
  [0, '0'],
  [-2.5, '-2.5'],
  [1 / 3, '0.333333'],
  [0.0001, '0.0001'],
  [0.00001234, '1.234e-05'],
  [999999.5, '1e+06'],
  [100000.5, '100000'],
  [1234565, '1.23456e+06'],
  [1234575, '1.23458e+06'],
  [1e100, '1e+100'],
  [-Infinity, '-inf'],
  [NaN, 'nan'],
])('%d is printed as %s', (value, text) => expect(formatGeneral(value)).toBe(text));
