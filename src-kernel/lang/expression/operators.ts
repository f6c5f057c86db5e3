import type { BinaryOperator, UnaryOperator } from './ast.ts';
import type { Library } from './library.ts';
import {
  ADD,
  apply,
  convert,
  describeType,
  expectPlainNumber,
  expectType,
  MULTIPLY,
  unknown,
  type Operation,
  type Term,
} from './term.ts';
import { ExpressionError, toInteger } from './values.ts';

/** Works on 64 bits. Most operands fit in 32, which needs no BigInt. */
function bitwise(narrow: (a: number, b: number) => number, wide: (a: bigint, b: bigint) => bigint): Operation {
  return {
    run: (a: number, b: number) =>
      (a | 0) === a && (b | 0) === b ? narrow(a, b) : Number(BigInt.asIntN(64, wide(toBits(a), toBits(b)))),
  };
}

const toBits = (value: number): bigint => BigInt.asIntN(64, BigInt(toInteger(value)));

const NEGATE: Operation = { run: (a: number) => -a };
const NOT: Operation = { run: (a: boolean) => !a };
const COMPLEMENT: Operation = { run: (a: number) => -toInteger(a) - 1 };
const SUBTRACT: Operation = { run: (a: number, b: number) => a - b, infix: '-' };
const DIVIDE: Operation = { run: (a: number, b: number) => a / b, infix: '/' };

const COMPARISONS: Partial<Record<BinaryOperator, Operation>> = {
  '==': { run: (a: number, b: number) => a === b, infix: '===' },
  '!=': { run: (a: number, b: number) => a !== b, infix: '!==' },
  '<': { run: (a: number, b: number) => a < b, infix: '<' },
  '<=': { run: (a: number, b: number) => a <= b, infix: '<=' },
  '>': { run: (a: number, b: number) => a > b, infix: '>' },
  '>=': { run: (a: number, b: number) => a >= b, infix: '>=' },
};

/** Functions rather than infix operators, because 4.6 evaluates both sides and so draws their random numbers. */
const LOGICAL: Partial<Record<BinaryOperator, Operation>> = {
  '&&': { run: (a: boolean, b: boolean) => a && b },
  '||': { run: (a: boolean, b: boolean) => a || b },
  '##': { run: (a: boolean, b: boolean) => a !== b },
};

// prettier-ignore
const ON_PLAIN_NUMBERS: Partial<Record<BinaryOperator, Operation>> = {
  '%': { run: (a: number, b: number) => Math.trunc(a) % Math.trunc(b) },
  '&': bitwise((a, b) => a & b, (a, b) => a & b),
  '|': bitwise((a, b) => a | b, (a, b) => a | b),
  '#': bitwise((a, b) => a ^ b, (a, b) => a ^ b),
  '<<': { run: (a: number, b: number) => Number(BigInt.asIntN(64, toBits(a) << (toBits(b) & 63n))) },
  '>>': { run: (a: number, b: number) => Math.floor(toInteger(a) / 2 ** (toInteger(b) & 63)) },
};

export function unaryTerm(operator: UnaryOperator, operand: Term): Term {
  const user = `The operator ${operator}`;
  if (operator === '!') return apply(NOT, [expectType(operand, 'bool', user)], 'bool', '');
  if (operator === '~') return apply(COMPLEMENT, [expectPlainNumber(operand, user)], 'number', '');
  const number = expectType(operand, 'number', user);
  return apply(NEGATE, [number], 'number', number.unit);
}

/** The right operand is converted to the unit of the left one. */
export function binaryTerm(operator: BinaryOperator, left: Term, right: Term, library: Library): Term {
  const user = `The operator ${operator}`;
  const logical = LOGICAL[operator];
  if (logical) return apply(logical, [expectType(left, 'bool', user), expectType(right, 'bool', user)], 'bool', '');
  const comparison = COMPARISONS[operator];
  if (comparison) return apply(comparison, alike(left, right, user, ['number', 'string', 'bool']), 'bool', '');
  const plain = operator === '^' ? { run: library.implementations.get('pow')! } : ON_PLAIN_NUMBERS[operator];
  if (plain) return apply(plain, [expectPlainNumber(left, user), expectPlainNumber(right, user)], 'number', '');
  if (operator === '+') {
    const operands = alike(left, right, user, ['number', 'string']);
    return apply(ADD, operands, operands[0].type, operands[0].unit);
  }
  return arithmetic(operator, expectType(left, 'number', user), expectType(right, 'number', user));
}

function arithmetic(operator: BinaryOperator, left: Term, right: Term): Term {
  if (operator === '-') return apply(SUBTRACT, [left, convert(right, left.unit)], 'number', left.unit);
  if (operator === '*') {
    if (left.unit && right.unit) {
      throw new ExpressionError(`NED cannot multiply ${left.unit} by ${right.unit}; use dropUnit() on one of them.`);
    }
    return apply(MULTIPLY, [left, right], 'number', left.unit === '' ? right.unit : right.unit || left.unit);
  }
  if (right.unit === undefined) return unknown('number');
  if (right.unit === '') return apply(DIVIDE, [left, right], 'number', left.unit);
  if (left.unit === '') throw new ExpressionError(`NED cannot divide a number without a unit by one in ${right.unit}.`);
  return apply(DIVIDE, [left, convert(right, left.unit)], 'number', '');
}

/** Two operands of one type and unit. */
export function alike(left: Term, right: Term, user: string, allowed: readonly string[]): Term[] {
  if (left.type === 'any' || right.type === 'any') return [unknown(), unknown()];
  if (left.type !== right.type || !allowed.includes(left.type)) {
    const hint = allowed.length === 2 && left.type !== right.type ? ' string() turns a number into a string.' : '';
    throw new ExpressionError(
      `${user} does not take ${describeType(left.type)} and ${describeType(right.type)}.${hint}`,
    );
  }
  return [left, left.type === 'number' ? convert(right, left.unit) : right];
}
