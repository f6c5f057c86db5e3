// The operators of OMNeT++ 5 and 6: those of 4.6, with integers told from doubles and `undefined` passed on.
import { compilePattern, type Pattern } from '../pattern/pattern.ts';
import type { BinaryOperator, UnaryOperator } from './ast.ts';
import { expectInteger, inSmallerUnit } from './integers.ts';
import type { Library } from './library.ts';
import type { ObjectValue } from './objectValue.ts';
import { alike, binaryTerm, unaryTerm } from './operators.ts';
import { apply, constant, expectType, unknown, withKind, type NumberKind, type Operation, type Term } from './term.ts';
import { ExpressionError } from './values.ts';

const ON_INTEGERS: readonly BinaryOperator[] = ['%', '&', '|', '#', '<<', '>>'];

const REMAINDER: Operation = {
  run: (a: number, b: number) => {
    if (b === 0) throw new ExpressionError('The operator % cannot divide by 0.');
    return (a % b) + 0;
  },
};

const ORDER: Operation = {
  run: (a: number, b: number) => (a === b ? 0 : a < b ? -1 : a > b ? 1 : NaN),
};

const NOT_NEGATIVE: Operation = {
  run: (exponent: number) => {
    if (exponent >= 0) return exponent;
    throw new ExpressionError('A power of two integers cannot have a negative exponent. Make one of them a double.');
  },
};

const IN_64_BITS: Operation = {
  run: (value: number) => {
    if (Math.abs(value) <= 2 ** 63) return value + 0;
    throw new ExpressionError('This integer does not fit in 64 bits. Make one operand a double.');
  },
};

export function laterUnaryTerm(operator: UnaryOperator, operand: Term): Term {
  if (operand.type === 'undefined') return operand;
  if (operator === '~') expectInteger(operand, 'The operator ~');
  return withKind(unaryTerm(operator, operand), operand.numberKind);
}

export function laterBinaryTerm(operator: BinaryOperator, left: Term, right: Term, library: Library): Term {
  if (left.type === 'undefined' || right.type === 'undefined') return constant(undefined, 'undefined');
  const user = `The operator ${operator}`;
  if (operator === '=~') return matchTerm(expectType(left, 'string', user), expectType(right, 'string', user));
  if (operator === '<=>') {
    const operands = alike(left, right, user, ['number', 'string', 'bool']);
    return withKind(apply(ORDER, operands, 'number', ''), 'double');
  }
  if ((operator === '==' || operator === '!=') && left.type === 'object' && right.type === 'object') {
    const run = (a: ObjectValue, b: ObjectValue): boolean => (a.content === b.content) === (operator === '==');
    return apply({ run }, [left, right], 'bool', '');
  }
  if (ON_INTEGERS.includes(operator)) {
    for (const operand of [left, right]) expectInteger(operand, user);
    if (operator !== '%') return withKind(binaryTerm(operator, left, right, library), 'int');
    const [a, b] = alike(...(inSmallerUnit(left, right) ?? [left, right]), user, ['number']);
    return withKind(a.type === 'any' ? unknown('number') : apply(REMAINDER, [a, b], 'number', a.unit), 'int');
  }
  const kind = operator === '/' ? 'double' : resultKind(left, right);
  if (kind === 'int') return integerTerm(operator, left, right, library);
  const term = binaryTerm(operator, left, right, library);
  return term.type === 'number' ? withKind(term, kind) : term;
}

function resultKind({ numberKind: a }: Term, { numberKind: b }: Term): NumberKind | undefined {
  return a === 'double' || b === 'double' ? 'double' : a && b;
}

function integerTerm(operator: BinaryOperator, left: Term, right: Term, library: Library): Term {
  const exact: [Term, Term] | undefined =
    operator === '*' || operator === '^' ? [left, right] : inSmallerUnit(left, right);
  const [a, b] = exact ?? [left, right];
  const term = binaryTerm(operator, a, operator === '^' ? apply(NOT_NEGATIVE, [b], 'number', b.unit) : b, library);
  if (term.type !== 'number') return term;
  return exact ? withKind(apply(IN_64_BITS, [term], 'number', term.unit), 'int') : withKind(term, 'double');
}

function matchTerm(text: Term, pattern: Term): Term {
  let last: { source: string; compiled: Pattern } | undefined;
  const run = (subject: string, source: string): boolean => {
    if (last?.source !== source) last = { source, compiled: compilePattern(source) };
    return last.compiled.matches(subject);
  };
  return apply({ run }, [text, pattern], 'bool', '');
}
