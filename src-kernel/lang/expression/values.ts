import type { Span } from '../source.ts';
import type { Quantity } from '../units/units.ts';
import type { XmlElement } from '../xml/element.ts';
import type { Expression } from './ast.ts';
import type { ObjectValue } from './objectValue.ts';

export type ValueType = 'bool' | 'int' | 'double' | 'string' | 'xml' | 'object';

/** A value whose unit, if it is a number, is known from elsewhere. */
export type Value = boolean | number | string | XmlElement | ObjectValue;

/** A value that carries its own unit. */
export type TaggedValue = boolean | Quantity | string | XmlElement;

/** What an expression's result is converted to. */
export interface Target {
  readonly type: ValueType;
  readonly unit?: string;
  /** The only strings that it takes. */
  readonly choices?: readonly string[];
}

/** An expression that reads something from its scope. */
export type Reference = Extract<Expression, { kind: 'name' | 'sizeof' | 'exists' | 'keyword' }>;

/** Something that a reference stands for. Its type and unit stay the same, though its value may change. */
export interface Variable {
  getType(): ValueType;
  getUnit(): string | undefined;
  read(): Value;
}

/** Gives names their meaning. */
export interface Scope {
  /** `indices` holds the values of the steps' indices, if any step has one. Throws `ExpressionError`. */
  variable(reference: Reference, indices?: readonly (number | undefined)[]): Variable;
}

/** A fault in an expression. Without a span it is blamed on the innermost part that was being worked on. */
export class ExpressionError extends Error {
  constructor(
    message: string,
    public span?: Span,
    readonly suggestion?: string,
  ) {
    super(message);
  }
}

export class ConstantVariable implements Variable {
  constructor(
    private readonly value: Value,
    private readonly type: ValueType,
    private readonly unit?: string,
  ) {}

  getType(): ValueType {
    return this.type;
  }

  getUnit(): string | undefined {
    return this.unit;
  }

  read(): Value {
    return this.value;
  }
}

/** Drops the fraction, as a cast in C does. */
export function toInteger(value: number): number {
  if (!Number.isFinite(value)) throw new ExpressionError(`${value} cannot be used as an integer.`);
  return Math.trunc(value) + 0;
}
