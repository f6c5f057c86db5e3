// Terms are what remains of an expression once types and units are settled: plain operations on bare values.
import type { Span } from '../source.ts';
import { conversionBetween, truncateConverted, unitMismatch, UnitError } from '../units/units.ts';
import { XmlElement } from '../xml/element.ts';
import {
  ExpressionError,
  toInteger,
  type Scope,
  type TaggedValue,
  type Value,
  type ValueType,
  type Variable,
} from './values.ts';

export type TermType = 'bool' | 'number' | 'string' | 'xml' | 'object' | 'undefined' | 'any';

/** Both are doubles here. From OMNeT++ 5 on, the difference decides what may be done with a number. */
export type NumberKind = 'int' | 'double';

export type Implementation = (...args: never[]) => unknown;

export interface Operation {
  readonly run: Implementation;
  /** The JavaScript operator that does the same as `run`. */
  readonly infix?: string;
  /** Its result depends on more than its arguments, so it is never folded. */
  readonly isImpure?: boolean;
  /** It is `?:`, and evaluates only the branch that it takes. */
  readonly isBranch?: boolean;
}

export class Term {
  value: unknown = undefined;
  operation: Operation | undefined = undefined;
  args: readonly Term[] = [];
  span: Span | undefined = undefined;
  /** A unit conversion may have rounded it. */
  isConverted = false;
  /** Missing where it depends on a value, and then the number passes for either. */
  numberKind: NumberKind | undefined = undefined;
  /** For a choice between different units: the same choice with every alternative converted. */
  inUnit: ((unit: string) => Term) | undefined = undefined;

  constructor(
    /** A `variable` holds its slot in `value`. An `unknown` term can only be worked out from actual values. */
    readonly kind: 'constant' | 'variable' | 'scope' | 'apply' | 'unknown',
    readonly type: TermType,
    /** Empty for no unit; undefined if it is not known. */
    readonly unit: string | undefined,
  ) {}
}

export const SCOPE = new Term('scope', 'any', '');

export function termType(type: ValueType): TermType {
  return type === 'int' || type === 'double' ? 'number' : type;
}

export function copyOf(term: Term): Term {
  return Object.assign(new Term(term.kind, term.type, term.unit), term);
}

/** The same term, marked as an integer or a double if `type` says either. */
export function withKind(term: Term, type: string | undefined): Term {
  const numberKind = type === 'int' || type === 'double' ? type : undefined;
  if (term.numberKind === numberKind) return term;
  const marked = copyOf(term);
  marked.numberKind = numberKind;
  return marked;
}

export function commonKind(terms: readonly Term[]): NumberKind | undefined {
  return terms.every(({ numberKind }) => numberKind === terms[0].numberKind) ? terms[0].numberKind : undefined;
}

/** What `term` came to, as a constant. */
export function settled(term: Term, value: unknown): Term {
  const { type, unit, isConverted, numberKind } = term;
  return Object.assign(constant(value, type, unit), { isConverted, numberKind });
}

export function constant(value: unknown, type: TermType, unit = ''): Term {
  const term = new Term('constant', type, unit);
  term.value = value;
  return term;
}

export function variable(slot: number, type: TermType, unit: string): Term {
  const term = new Term('variable', type, unit);
  term.value = slot;
  return term;
}

export function unknown(type: TermType = 'any', unit?: string): Term {
  return new Term('unknown', type, unit);
}

export function fromTagged(value: TaggedValue | number): Term {
  if (typeof value === 'boolean') return constant(value, 'bool');
  if (typeof value === 'string') return constant(value, 'string');
  if (typeof value === 'number') return constant(value, 'number');
  if (value instanceof XmlElement) return constant(value, 'xml');
  if (typeof value?.value !== 'number') throw new ExpressionError(`${String(value)} is not a value that NED knows.`);
  return constant(value.value, 'number', value.unit ?? '');
}

export function toTagged(value: unknown, unit: string): TaggedValue {
  return typeof value === 'number' ? { value, unit } : (value as TaggedValue);
}

/** Folds constants, and is unknown if an argument or the unit is. */
export function apply(operation: Operation, args: readonly Term[], type: TermType, unit: string | undefined): Term {
  if (unit === undefined || args.some((arg) => arg.kind === 'unknown')) return unknown(type, unit);
  let term: Term;
  if (!operation.isImpure && args.every((arg) => arg.kind === 'constant')) {
    term = constant(operation.run(...args.map((arg) => arg.value as never)), type, unit);
  } else {
    term = new Term('apply', type, unit);
    term.operation = operation;
    term.args = args;
  }
  term.isConverted = args.some((arg) => arg.isConverted);
  return term;
}

/** Arguments are evaluated from left to right. */
export function runTerm(term: Term, variables: readonly Variable[], scope: Scope): unknown {
  if (term.kind === 'constant') return term.value;
  if (term.kind === 'variable') return variables[term.value as number].read();
  if (term.kind === 'scope') return scope;
  const { args } = term;
  const run = term.operation!.run as (...args: unknown[]) => unknown;
  try {
    if (term.operation!.isBranch) return runTerm(args[runTerm(args[0], variables, scope) ? 1 : 2], variables, scope);
    if (args.length === 1) return run(runTerm(args[0], variables, scope));
    if (args.length === 2) return run(runTerm(args[0], variables, scope), runTerm(args[1], variables, scope));
    return run(...args.map((arg) => runTerm(arg, variables, scope)));
  } catch (error) {
    throw blame(error, term.span);
  }
}

/** Turns a fault of the input into an `ExpressionError` with a span, and leaves anything else as it is. */
export function blame(error: unknown, span: Span | undefined): unknown {
  if (error instanceof UnitError || error instanceof RangeError) return new ExpressionError(error.message, span);
  if (error instanceof ExpressionError) error.span ??= span;
  return error;
}

const TYPE_NAMES = {
  bool: 'a bool',
  number: 'a number',
  string: 'a string',
  xml: 'XML',
  object: 'an object',
  undefined: 'undefined',
  any: 'a value',
};

export function describeType(type: TermType): string {
  return TYPE_NAMES[type];
}

/** `user` names what takes the term, such as `The operator "-"`. */
export function expectType(term: Term, type: TermType, user: string): Term {
  if (term.type === type || type === 'any') return term;
  if (term.type === 'any') return unknown(type, type === 'number' ? undefined : '');
  throw new ExpressionError(`${user} needs ${describeType(type)}, but got ${describeType(term.type)}.`, term.span);
}

export function expectPlainNumber(term: Term, user: string): Term {
  const number = expectType(term, 'number', user);
  if (!number.unit) return number;
  throw new ExpressionError(`${user} needs a number without a unit, but got one in ${number.unit}.`, term.span);
}

export const ADD: Operation = { run: (a: number, b: number) => a + b, infix: '+' };
export const MULTIPLY: Operation = { run: (a: number, b: number) => a * b, infix: '*' };

/** True if `convert` gives a term that cannot fail. */
export function surelyConverts(term: Term, unit: string): boolean {
  if (term.unit === undefined) return term.inUnit !== undefined;
  return fitsAnyUnit(term) || conversionBetween(term.unit, unit) !== undefined;
}

/** A bare 0 or NaN. */
function fitsAnyUnit(term: Term): boolean {
  return term.kind === 'constant' && !term.value && term.unit === '';
}

export function convert(term: Term, unit: string | undefined): Term {
  if (unit === undefined) return unknown('number');
  if (term.unit === unit) return term;
  if (term.unit === undefined) return term.inUnit?.(unit) ?? unknown('number', unit);
  if (fitsAnyUnit(term)) return constant((term.value as number) + 0, 'number', unit);
  if (term.unit === '' && term.kind !== 'constant') return apply(zeroOnly(unit), [term], 'number', unit);
  const conversion = conversionBetween(term.unit, unit);
  if (conversion === undefined) throw new ExpressionError(unitMismatch(term.unit, unit).message, term.span);
  const converted =
    typeof conversion === 'number'
      ? apply(MULTIPLY, [constant(conversion, 'number'), term], 'number', unit)
      : apply({ run: conversion }, [term], 'number', unit);
  converted.isConverted = true;
  return converted;
}

/** A number without a unit stands for a quantity only while it is 0 or NaN. */
function zeroOnly(unit: string): Operation {
  return {
    run: (value: number) => {
      if (value) throw unitMismatch('', unit);
      return value + 0;
    },
  };
}

const TRUNCATE: Operation = { run: toInteger };
const TRUNCATE_CONVERTED: Operation = { run: (value: number) => toInteger(truncateConverted(value)) };

export function truncate(term: Term): Term {
  return apply(term.isConverted && term.unit ? TRUNCATE_CONVERTED : TRUNCATE, [term], 'number', term.unit);
}

const PICK: Operation = { run: (index: number, ...options: Value[]) => options[index] };
const PICK_OF_TWO: Operation = { run: (test: boolean, then: Value, otherwise: Value) => (test ? then : otherwise) };

const BRANCH: Operation = { ...PICK_OF_TWO, isBranch: true };

/** One of `options`, which are all evaluated unless `isLazy`. A bool `selector` picks the first of two when it is true. */
export function choose(selector: Term, options: readonly Term[], isLazy = false): Term {
  if (selector.kind === 'constant') {
    const chosen = options[selector.type === 'bool' ? Number(!selector.value) : (selector.value as number)];
    if (options.every((option) => option === chosen || option.kind === 'constant')) return chosen;
  }
  const [{ type, unit }] = options;
  if (options.some((option) => option.type !== type)) return unknown();
  if (unit !== undefined && options.every((option) => option.unit === unit)) {
    const operation = isLazy ? BRANCH : selector.type === 'bool' ? PICK_OF_TWO : PICK;
    return withKind(apply(operation, [selector, ...options], type, unit), commonKind(options));
  }
  const term = withKind(unknown(type), commonKind(options));
  // An option that does not convert is a fault only when it is chosen.
  term.inUnit = (wanted) => {
    if (!options.every((option) => surelyConverts(option, wanted))) return unknown(type, wanted);
    const converted = options.map((option) => convert(option, wanted));
    return choose(selector, converted, isLazy);
  };
  return term;
}
