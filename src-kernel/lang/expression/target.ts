import type { Dialect } from '../dialect.ts';
import { nearest } from '../nearest.ts';
import { conversionBetween, unitMismatch } from '../units/units.ts';
import { expectInteger, isWholeFactor } from './integers.ts';
import { objectTerm } from './objectValue.ts';
import { quoteString } from './print.ts';
import { ADD, apply, constant, convert, describeType, termType, truncate, type Term } from './term.ts';
import { ExpressionError, type Target } from './values.ts';

/** Converts the result of an expression to what takes it. */
export function toTarget(term: Term, target: Target, dialect: Dialect): Term {
  const type = termType(target.type);
  if (type === 'object') return term.type === 'object' ? term : objectTerm([term], ([held]) => held);
  if (term.type !== 'any' && term.type !== type) {
    throw new ExpressionError(`Expected ${describeType(type)}, but this is ${describeType(term.type)}.`);
  }
  const { choices, unit = '' } = target;
  if (choices) return apply({ run: (text: string) => requireChoice(text, choices) }, [term], 'string', '');
  if (type !== 'number') return term;
  if (dialect > 4) checkStrictly(term, target.type === 'int', unit);
  const converted = convert(term, unit);
  if (target.type === 'int') return truncate(converted);
  // 4.6 turns a bare -0 into 0, and adding 0 does the same.
  return unit ? converted : apply(ADD, [converted, constant(0, 'number')], 'number', '');
}

function checkStrictly(term: Term, isInteger: boolean, unit: string): void {
  if (unit && term.unit === '' && term.value === 0 && term.kind === 'constant') throw unitMismatch('', unit);
  if (!isInteger) return;
  expectInteger(term, 'An int');
  if (term.unit && conversionBetween(term.unit, unit) !== undefined && !isWholeFactor(term.unit, unit)) {
    throw new ExpressionError(`An int in ${unit} cannot take a value in ${term.unit}, which might not come out whole.`);
  }
}

function requireChoice(text: string, choices: readonly string[]): string {
  if (choices.includes(text)) return text;
  const guess = nearest(text, choices);
  const message = `${quoteString(text)} is not among the values of @enum: ${choices.map(quoteString).join(', ')}.`;
  throw new ExpressionError(message, undefined, guess && quoteString(guess));
}
