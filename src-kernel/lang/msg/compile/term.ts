// Values with C++'s arithmetic, worked out by the compiler where it can, and otherwise left as code.
import { COMPARISONS } from '../../comparisons.ts';
import type { Scalar } from '../scalars.ts';
import { Untranslatable } from './cppExpression.ts';

export interface Term {
  /** TypeScript that can stand as an operand. */
  readonly code: string;
  /** Missing where only a run can tell. */
  readonly kind?: Scalar['kind'];
  /** An integer is a bigint. */
  readonly value?: bigint | number | string | boolean;
  /** The width of an unsigned integer. */
  readonly unsignedBits?: number;
}

export function constant(value: bigint | number | string | boolean, unsignedBits?: number): Term {
  if (typeof value === 'string') return { code: JSON.stringify(value), kind: 'string', value };
  if (typeof value === 'boolean') return { code: `${value}`, kind: 'bool', value };
  const known = typeof value === 'bigint' && unsignedBits ? BigInt.asUintN(unsignedBits, value) : value;
  const kind = typeof value === 'bigint' ? 'integer' : 'double';
  return { code: known < 0 ? `(${known})` : `${known}`, kind, value: known, unsignedBits };
}

export function numberLiteral(text: string): Term {
  const whole = /^(0[xX][\da-fA-F]+|0[bB][01]+|0[0-7]*|[1-9]\d*)([uUlL]*)$/.exec(text);
  if (whole) {
    const [, digits, suffix] = whole;
    const value = BigInt(digits.replace(/^0(?=\d)/, '0o'));
    const isLong = /l/i.test(suffix) || value >= 2n ** 32n;
    const isUnsigned = /u/i.test(suffix) || (digits[0] === '0' && value >= 2n ** (isLong ? 63n : 31n));
    return constant(value, isUnsigned ? (isLong ? 64 : 32) : undefined);
  }
  const value = Number(text.replace(/[fFlL]$/, ''));
  if (Number.isNaN(value) || !/[.eE]/.test(text)) throw new Untranslatable(`${text} is not a number.`);
  return constant(/f$/i.test(text) ? Math.fround(value) : value);
}

const isWhole = ({ kind }: Term): boolean => kind === 'integer' || kind === 'bool';
const isFractional = ({ kind }: Term): boolean => kind === 'double' || kind === 'float' || kind === 'time';

export function unary(operator: string, operand: Term): Term {
  if (operator === '!')
    return operand.value === undefined ? { code: `!${operand.code}`, kind: 'bool' } : constant(!operand.value);
  if (operator !== '~') return binary(operator, constant(0n), operand);
  return binary('^', operand, constant(-1n));
}

const TESTS: Record<string, (a: bigint | number, b: bigint | number) => boolean> = {
  ...COMPARISONS,
  '&&': (a, b) => Boolean(a && b),
  '||': (a, b) => Boolean(a || b),
};

const ON_DOUBLES: Record<string, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
};

const ON_INTEGERS: Record<string, (a: bigint, b: bigint) => bigint> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << (b & 63n),
  '>>': (a, b) => a >> (b & 63n),
};

export function binary(operator: string, left: Term, right: Term): Term {
  const isTest = operator in TESTS;
  if (left.kind === 'string' || right.kind === 'string')
    throw new Untranslatable(`"${operator}" does not work on strings.`);
  const hasFraction = isFractional(left) || isFractional(right);
  if (hasFraction && !isTest && !(operator in ON_DOUBLES)) throw new Untranslatable(`"${operator}" needs integers.`);
  if (left.value === undefined || right.value === undefined) {
    const isTime = left.kind === 'time' && (operator === '+' || operator === '-');
    if (isTime) return { code: `${left.code}.${operator === '+' ? 'plus' : 'minus'}(${right.code})`, kind: 'time' };
    const kind = isTest ? 'bool' : hasFraction ? 'double' : isWhole(left) && isWhole(right) ? 'integer' : undefined;
    const [a, b] = [left, right].map(({ code, kind }) => (kind === 'time' ? `${code}.dbl()` : code));
    return { code: operator === '/' && !hasFraction ? `$msg.divide(${a}, ${b})` : `(${a} ${operator} ${b})`, kind };
  }
  if (hasFraction) return constant((TESTS[operator] ?? ON_DOUBLES[operator])(Number(left.value), Number(right.value)));
  const isShift = operator === '<<' || operator === '>>';
  const bits = Math.max(left.unsignedBits ?? 0, isShift ? 0 : (right.unsignedBits ?? 0)) || undefined;
  const [a, b] = [left.value, right.value].map((value) => constant(BigInt(value), bits).value as bigint);
  if (isTest) return constant(TESTS[operator](a, b));
  if (b === 0n && '/%'.includes(operator)) throw new Untranslatable('This value divides by zero.');
  return constant(BigInt.asIntN(64, ON_INTEGERS[operator](a, b)), bits);
}

/** What C++ makes of the term when it is stored as `scalar`. */
export function converted(term: Term, scalar: Scalar): Term {
  const { kind, bits = 0, isSigned } = scalar;
  const { value } = term;
  if (term.kind !== undefined && (term.kind === 'string') !== (kind === 'string'))
    throw new Untranslatable(kind === 'string' ? 'This value is not a string.' : 'A string cannot be stored here.');
  if (kind === 'time') {
    if (term.kind === 'time') return term;
    return { code: value !== undefined && !value ? '$sim.SimTime.ZERO' : conversionCode(term.code, scalar), kind };
  }
  if (value === undefined) {
    const code = term.kind === 'time' ? `${term.code}.dbl()` : term.code;
    return { code: kind === 'bool' ? `Boolean(${code})` : `(${conversionCode(code, scalar)})`, kind };
  }
  if (kind === 'string') return term;
  if (kind === 'bool') return constant(Boolean(value));
  if (kind !== 'integer') return constant(kind === 'float' ? Math.fround(Number(value)) : Number(value));
  if (!Number.isFinite(Number(value))) throw new Untranslatable(`${value} cannot be stored as an integer.`);
  const whole = BigInt(typeof value === 'number' ? Math.trunc(value) : value);
  if (isSigned) return constant(BigInt.asIntN(bits, whole));
  return constant(BigInt.asUintN(bits, whole), bits >= 32 ? bits : undefined);
}

/** The same at run time, for an operand. */
export function conversionCode(code: string, { kind, bits = 0, isSigned }: Scalar): string {
  if (kind === 'time') return `$sim.SimTime.of(${code})`;
  if (kind === 'float') return `Math.fround(${code})`;
  if (kind !== 'integer') return code;
  if (bits === 64) return isSigned ? `Math.trunc(${code}) + 0` : `$msg.toUint64(${code})`;
  if (bits === 32) return isSigned ? `${code} | 0` : `${code} >>> 0`;
  return isSigned ? `(${code} << ${32 - bits}) >> ${32 - bits}` : `${code} & ${2 ** bits - 1}`;
}
