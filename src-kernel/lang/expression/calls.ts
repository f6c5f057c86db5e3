import { nearest } from '../nearest.ts';
import { conversionBetween, parseNumber } from '../units/units.ts';
import { builtInFunctions, type BuiltInFunction } from './catalogue.ts';
import { expectInteger } from './integers.ts';
import { LATER_RULES } from './laterFunctions.ts';
import type { Library } from './library.ts';
import { ObjectValue } from './objectValue.ts';
import { printValue } from './print.ts';
import type { Signature, SignatureType } from './signature.ts';
import {
  apply,
  choose,
  commonKind,
  constant,
  convert,
  expectPlainNumber,
  expectType,
  fromTagged,
  SCOPE,
  surelyConverts,
  toTagged,
  truncate,
  unknown,
  withKind,
  type Operation,
  type Term,
  type TermType,
} from './term.ts';
import { ExpressionError, toInteger, type Scope, type TaggedValue, type Value } from './values.ts';

export interface CallSite {
  readonly library: Library;
  /** Present while working on actual values, when a call may be made at once. */
  readonly scope?: Scope;
  /** The call will never be made, so it needs no implementation. */
  readonly isCheck: boolean;
}

export class UnknownFunctionError extends ExpressionError {}

export function callTerm(name: string, given: readonly Term[], site: CallSite): Term {
  const { library } = site;
  const custom = library.custom.get(name);
  const isLater = library.dialect > 4;
  if (custom) return withKind(customCall(custom, checkArguments(custom, given, isLater), site), custom.returns);
  const builtIn = builtInFunctions(library.dialect).get(name);
  if (!builtIn) {
    const suggestion = nearest(name, [...builtInFunctions(library.dialect).keys(), ...library.custom.keys()]);
    throw new UnknownFunctionError(`There is no function ${name}().`, undefined, suggestion);
  }
  const args = checkArguments(builtIn, given, isLater);
  const later = isLater ? LATER_RULES.get(name)?.(args) : undefined;
  if (later) return later;
  const term = SPECIAL_RULES.get(name)?.(args) ?? builtInCall(builtIn, args, site);
  return isLater && builtIn.returns !== 'any' ? withKind(term, resultKind(builtIn, args)) : term;
}

function resultKind({ name, returns, category }: BuiltInFunction, args: readonly Term[]): string | undefined {
  if (name === 'min' || name === 'max') return commonKind(args);
  if (category === 'units' && returns !== 'string') return args[0].numberKind;
  return returns === 'intquantity' ? 'int' : returns === 'quantity' ? 'double' : returns;
}

const isQuantity = (type: SignatureType | undefined): boolean => type === 'quantity' || type === 'intquantity';

function resultType(type: SignatureType): TermType {
  return type === 'int' || type === 'double' || type === 'quantity' || type === 'intquantity' ? 'number' : type;
}

function checkArguments(
  { name, text, parameters, isVariadic }: Signature,
  args: readonly Term[],
  isStrict: boolean,
): Term[] {
  const required = parameters.filter((parameter) => !parameter.isOptional).length;
  if (args.length < required || (args.length > parameters.length && !isVariadic)) {
    throw new ExpressionError(
      `${name}() does not take ${args.length} argument${args.length === 1 ? '' : 's'}: ${text}.`,
    );
  }
  return args.map((arg, i) => {
    if (i >= parameters.length) return arg;
    const { type, name: parameter } = parameters[i];
    const user = `The argument "${parameter}" of ${name}()`;
    if (isStrict && (type === 'int' || type === 'intquantity')) expectInteger(arg, user);
    if (type === 'int') return truncate(expectPlainNumber(arg, user));
    return type === 'double' ? expectPlainNumber(arg, user) : expectType(arg, resultType(type), user);
  });
}

/** The first quantity sets the unit of the others and of the result. */
function builtInCall(builtIn: BuiltInFunction, given: readonly Term[], { library, scope, isCheck }: CallSite): Term {
  const { name, parameters, returns, category } = builtIn;
  const lead = parameters.findIndex((parameter) => isQuantity(parameter.type));
  const args = given.map((arg, i) =>
    i > lead && isQuantity(parameters[i]?.type) ? convert(arg, given[lead].unit) : arg,
  );
  const type = resultType(returns);
  const unit = name === 'simTime' ? 's' : isQuantity(returns) ? given[lead].unit : returns === 'any' ? undefined : '';
  const run = library.implementations.get(name);
  if (!run) {
    if (isCheck) return unknown(type, unit);
    throw new ExpressionError(`${name}() can only be used in a network, for instance in a parameter's value.`);
  }
  // Such a function gives a term, since nothing else would tell its type and unit.
  if (returns === 'any') return scope ? (run(scope as never, args[0].value as never) as Term) : unknown();
  if (category === 'network') return apply({ run, isImpure: true }, [SCOPE, ...args], type, unit);
  if (category !== 'random') return apply({ run }, args, type, unit);

  const rng = library.rng!;
  const stream = args.length === parameters.length ? args.pop()! : constant(0, 'number');
  if (stream.kind === 'constant') {
    const generator = apply({ run: rng, isImpure: true }, [stream], 'any', '');
    return apply({ run, isImpure: true }, [generator, ...args], type, unit);
  }
  // The generator's number may itself be random, and then it must be drawn last.
  const draw = (...values: never[]): unknown => run(rng(values.pop()!) as never, ...values);
  return apply({ run: draw, isImpure: true }, [...args, stream], type, unit);
}

function customCall(signature: Signature, args: readonly Term[], { library, scope, isCheck }: CallSite): Term {
  const { name, parameters, returns } = signature;
  const type = resultType(returns);
  const isTagged = (kind: SignatureType = 'any'): boolean => isQuantity(kind) || kind === 'any';
  if (isCheck) return unknown(type, isTagged(returns) ? undefined : '');
  const implementation = library.implementations.get(name) as (...args: unknown[]) => TaggedValue;
  const call = (context: Scope, ...values: unknown[]): Term => {
    const actual = values.map((value, i) => {
      if (value instanceof ObjectValue) return value.toData();
      return isTagged(parameters[i]?.type) ? toTagged(value, args[i].unit!) : value;
    });
    const result = fromTagged(implementation(context, ...actual));
    const user = `The result of ${name}()`;
    if (returns === 'int') return truncate(expectPlainNumber(result, user));
    return returns === 'double' ? expectPlainNumber(result, user) : expectType(result, type, user);
  };
  if (scope) return call(scope, ...args.map((arg) => arg.value));
  if (isTagged(returns)) return unknown(type);
  const run = (context: Scope, ...values: unknown[]): unknown => call(context, ...values).value;
  return apply({ run, isImpure: true }, [SCOPE, ...args], type, '');
}

const SAME: Operation = { run: (value: Value) => value };
const FLOOR: Operation = { run: (value: number) => toInteger(Math.floor(value)) };
const SMALLER: Operation = { run: (a: number, b: number) => (a < b ? a : b) };
const LARGER: Operation = { run: (a: number, b: number) => (a < b ? b : a) };
const TO_NUMBER: Operation = {
  run: (value: Value) => {
    const number = typeof value !== 'string' ? Number(value) : value === '' ? 0 : parseNumber(value.trim());
    if (number === undefined) throw new ExpressionError(`${printValue(value)} is not a number.`);
    return number;
  },
};

function toNumber(term: Term, name: string): Term {
  if (term.type === 'xml') throw new ExpressionError(`${name}() cannot make a number of XML.`);
  return apply(term.type === 'number' ? SAME : TO_NUMBER, [term], 'number', '');
}

function unitNamedBy(term: Term): string | undefined {
  return term.kind === 'constant' ? (term.value as string) : undefined;
}

/** Only a bare 0 comes here without a conversion. */
function converter(from: string, to: string): (value: number) => number {
  const conversion = conversionBetween(from, to) ?? 1;
  return typeof conversion === 'number' ? (value) => conversion * value : conversion;
}

/** The winner keeps its own unit, so that it is converted only once on its way to the parameter. */
function extreme(a: Term, b: Term, wantsSmaller: boolean): Term {
  const comparable = convert(b, a.unit);
  if (a.unit === b.unit) return apply(wantsSmaller ? SMALLER : LARGER, [a, b], 'number', a.unit);
  if (a.kind === 'constant' && comparable.kind === 'constant') {
    return (a.value as number) < (comparable.value as number) === wantsSmaller ? a : b;
  }
  const term = unknown('number');
  term.inUnit = (unit) => {
    if (!surelyConverts(a, unit) || !surelyConverts(b, unit)) return unknown('number', unit);
    if (a.unit === undefined || b.unit === undefined) return unknown('number', unit);
    const [bInA, fromA, fromB] = [converter(b.unit, a.unit), converter(a.unit, unit), converter(b.unit, unit)];
    const run = (x: number, y: number): number => (x < bInA(y) === wantsSmaller ? fromA(x) : fromB(y));
    const result = apply({ run }, [a, b], 'number', unit);
    result.isConverted = true;
    return result;
  };
  return term;
}

function select([index, ...options]: readonly Term[]): Term {
  const run = (at: number): number => {
    if (at >= 0 && at < options.length) return at;
    throw new ExpressionError(`select() has no item ${at} among ${options.length}.`);
  };
  if (options.length === 0) throw new ExpressionError('select() needs items to select from.');
  return choose(apply({ run }, [index], 'number', ''), options);
}

/** Functions whose meaning depends on the types or units of their arguments. */
const SPECIAL_RULES = new Map<string, (args: readonly Term[]) => Term>(
  Object.entries({
    min: ([a, b]) => extreme(a, b, true),
    max: ([a, b]) => extreme(a, b, false),
    dropUnit: ([x]) => apply(SAME, [x], 'number', ''),
    replaceUnit: ([x, unit]) => apply(SAME, [x], 'number', unitNamedBy(unit)),
    convertUnit: ([x, unit]) => convert(x, unitNamedBy(unit)),
    unitOf: ([x]) => apply({ run: () => x.unit }, [x], 'string', ''),
    int: ([x]) => apply(FLOOR, [toNumber(x, 'int')], 'number', ''),
    double: ([x]) => toNumber(x, 'double'),
    string: ([x]) => apply({ run: (value: Value) => printValue(value, x.unit) }, [x], 'string', ''),
    select,
  } satisfies Record<string, (args: readonly Term[]) => Term>),
);
