// From OMNeT++ 5 on, an integer and a double are different things, and only int() leads from one to the other.
import { conversionBetween } from '../units/units.ts';
import type { QuantityPart } from './ast.ts';
import { convert, truncate, type NumberKind, type Term } from './term.ts';
import { ExpressionError } from './values.ts';

/** A bare number goes by its spelling, so `1e3` is a double. A quantity goes by its value, so `1.0s` is an integer. */
export function literalKind([{ digits, unit }]: readonly QuantityPart[], value: number): NumberKind {
  const isInteger = unit ? Number.isInteger(value) && value <= 2 ** 63 : /^(?:0x[\da-f]+|\d+)$/i.test(digits);
  return isInteger ? 'int' : 'double';
}

export function expectInteger(term: Term, user: string): Term {
  if (term.numberKind !== 'double') return term;
  throw new ExpressionError(`${user} needs an integer, but this is a double. int() rounds it down.`, term.span);
}

/** Whether every integer in one unit is an integer in the other. */
export function isWholeFactor(from: string, to: string): boolean {
  const factor = conversionBetween(from, to);
  return typeof factor === 'number' && Math.abs(factor - Math.round(factor)) < factor * 1e-14;
}

/** Two integers in the smaller of their units. Nothing if they would not stay integers there. */
export function inSmallerUnit(a: Term, b: Term): [Term, Term] | undefined {
  if (a.unit === b.unit || a.unit === undefined || b.unit === undefined) return [a, b];
  if (isWholeFactor(b.unit, a.unit)) return [a, truncate(convert(b, a.unit))];
  return isWholeFactor(a.unit, b.unit) ? [truncate(convert(a, b.unit)), b] : undefined;
}
