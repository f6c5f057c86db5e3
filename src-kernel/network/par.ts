import { type CompiledExpression, MissingFunctionError } from '../lang/expression/compile.ts';
import { numberResult, type Evaluation } from '../lang/expression/generate.ts';
import type { ObjectData, ObjectValue } from '../lang/expression/objectValue.ts';
import { printValue } from '../lang/expression/print.ts';
import { ExpressionError, type Value, type ValueType } from '../lang/expression/values.ts';
import type { NedParam } from '../lang/ned/nedType.ts';
import type { Properties } from '../lang/ned/properties.ts';
import { XmlElement } from '../lang/xml/element.ts';
import type { ComponentNode } from './componentNode.ts';
import { ComponentScope, type LoopVariables, type NameScope } from './componentScope.ts';
import { StructureError } from './structureError.ts';

/** An expression that a parameter holds until it is finalized, or for good if it is volatile. */
class Formula {
  /** Finds circular references. */
  isBeingRead = false;
  /** The generated code of a volatile parameter that is not a number. */
  evaluation: Evaluation | undefined = undefined;
  /** Once sizes have changed under its code, they are no longer built into that. */
  followsSizes = false;

  constructor(
    readonly compiled: CompiledExpression,
    readonly scope: ComponentScope,
    public isDefault: boolean,
  ) {}
}

/** A parameter of a module or a channel. Numbers are in the unit that NED declares for it. */
export class Par {
  private value: Value | Formula | undefined;
  /** The generated code of a volatile number, from its first use on. */
  private draw: Evaluation | undefined = undefined;

  /** @internal */
  readonly declaration: NedParam;
  /** @internal */
  readonly owner: ComponentNode;

  /** @internal */
  constructor(declaration: NedParam, owner: ComponentNode, value?: Value) {
    this.value = value;
    this.declaration = declaration;
    this.owner = owner;
  }

  /** @internal */
  get name(): string {
    return this.declaration.name;
  }

  getName(): string {
    return this.declaration.name;
  }

  getFullName(): string {
    return this.declaration.name;
  }

  getFullPath(): string {
    return `${this.owner.fullPath}.${this.declaration.name}`;
  }

  getType(): ValueType {
    return this.declaration.type;
  }

  getUnit(): string | undefined {
    return this.declaration.unit;
  }

  getProperties(): Properties {
    return this.declaration.properties;
  }

  isNumeric(): boolean {
    return this.declaration.type === 'double' || this.declaration.type === 'int';
  }

  isVolatile(): boolean {
    return this.declaration.isVolatile;
  }

  /** False while it has no value, or only a default that has not been accepted. */
  isSet(): boolean {
    return this.value instanceof Formula ? !this.value.isDefault : this.value !== undefined;
  }

  /** True if it is set or has a default. */
  containsValue(): boolean {
    return this.value !== undefined;
  }

  /** True if reading it evaluates an expression that holds a name or a call. */
  isExpression(): boolean {
    return this.value instanceof Formula && !this.value.compiled.isLiteral;
  }

  /** For `double` and `int` parameters. A volatile one is evaluated anew on each call. */
  doubleValue(): number {
    const { draw } = this;
    // The sign tells V8 that both ways give a number, or it would box each draw.
    if (draw === undefined) return +(typeof this.value === 'number' ? this.value : (this.valueAs('double') as number));
    try {
      draw();
    } catch (error) {
      throw this.explain(error);
    }
    return numberResult[0];
  }

  /** For `int` and `double` parameters; a fraction is dropped. */
  intValue(): number {
    const value = this.doubleValue();
    // Code that is not optimised yet would otherwise box a small integer, and slow down every field that it reaches.
    return (value | 0) === value ? value | 0 : Math.trunc(value) + 0;
  }

  /** The same as `intValue`. */
  longValue(): number {
    return this.intValue();
  }

  boolValue(): boolean {
    return typeof this.value === 'boolean' ? this.value : (this.valueAs('bool') as boolean);
  }

  stringValue(): string {
    return typeof this.value === 'string' ? this.value : (this.valueAs('string') as string);
  }

  xmlValue(): XmlElement {
    return this.valueAs('xml') as XmlElement;
  }

  /** For `object` parameters: arrays and plain objects, as from JSON. Each call gives a copy of its own. */
  objectValue(): ObjectData {
    return (this.valueAs('object') as ObjectValue).toData();
  }

  /** An `int` parameter drops the fraction. */
  setDoubleValue(value: number): this {
    const isInt = this.declaration.type === 'int';
    this.requireType('double', typeof value === 'number' && (!isInt || Number.isFinite(value)), value);
    return this.change(isInt ? Math.trunc(value) + 0 : value);
  }

  setIntValue(value: number): this {
    return this.setDoubleValue(typeof value === 'number' ? Math.trunc(value) + 0 : value);
  }

  /** The same as `setIntValue`. */
  setLongValue(value: number): this {
    return this.setIntValue(value);
  }

  setBoolValue(value: boolean): this {
    this.requireType('bool', typeof value === 'boolean', value);
    return this.change(value);
  }

  setStringValue(value: string): this {
    this.requireType('string', typeof value === 'string' && (this.declaration.choices?.includes(value) ?? true), value);
    return this.change(value);
  }

  setXMLValue(value: XmlElement): this {
    this.requireType('xml', value instanceof XmlElement, value);
    return this.change(value);
  }

  /** Sets it from an expression, written as in an ini file. If that is at fault, the old value stays. */
  parse(text: string): this {
    const { owner } = this;
    const compiled = owner.network.expressions.compileText(text, undefined, this.declaration);
    const formula = new Formula(
      compiled,
      new ComponentScope(owner, 'parent', undefined, undefined, this.isVolatile()),
      false,
    );
    return this.change(owner.parametersFinalized || compiled.isLiteral ? this.settled(formula) : formula);
  }

  /** The value without its unit, a string in quotes, or the expression if it has not been evaluated for good. */
  str(): string {
    const { value } = this;
    if (value instanceof Formula && !value.compiled.isLiteral) return value.compiled.toString();
    const known = value instanceof Formula ? this.evaluate(value) : value;
    if (known === undefined) return '';
    if (known instanceof XmlElement) return `<${known.getTagName()}> from ${known.getSourceLocation()}`;
    return this.declaration.type === 'int' ? String(BigInt(known as number)) : printValue(known);
  }

  toString(): string {
    return this.str();
  }

  /**
   * Replaces the value or the default, which is no change to listeners. `context` is the component that the expression was
   * written for, which differs from the owner for a pattern assignment.
   * @internal
   */
  assign(
    compiled: CompiledExpression,
    names: NameScope,
    isDefault: boolean,
    context: ComponentNode = this.owner,
    loop?: LoopVariables,
  ): void {
    this.owner.network.host.parameterAssigned?.(this, compiled, isDefault);
    this.draw = undefined;
    this.value = isDefault ? undefined : compiled.constant;
    if (this.value !== undefined) return;
    // The loop goes on changing its variables, while a volatile parameter reads them for the rest of the run.
    const variables = loop && !compiled.isLiteral ? new Map(loop) : undefined;
    this.value = new Formula(
      compiled,
      new ComponentScope(context, names, variables, compiled.origin, this.isVolatile()),
      isDefault,
    );
  }

  /**
   * Missing while it has no value, or an expression.
   * @internal
   */
  get plainValue(): Value | undefined {
    return this.value instanceof Formula ? undefined : this.value;
  }

  /** @internal */
  sizesChanged(): void {
    this.draw = undefined;
    if (this.value instanceof Formula) this.value.followsSizes = true;
  }

  /** @internal */
  acceptDefault(): void {
    if (this.value instanceof Formula) this.value.isDefault = false;
  }

  /**
   * Evaluates the expression for good, unless it must be evaluated on each use. Throws `InputError`.
   * @internal
   */
  finalize(): void {
    const { value } = this;
    if (!(value instanceof Formula)) return;
    try {
      this.value = this.settled(value);
    } catch (error) {
      const { host } = this.owner.network;
      if (!(error instanceof MissingFunctionError && host.functionMissing)) throw error;
      host.functionMissing(this, error.diagnostics[0]);
    }
  }

  /**
   * The value, of whatever type. Expressions that refer to this parameter call it.
   * @internal
   */
  read(): Value {
    const { value } = this;
    if (typeof value === 'number') return value;
    if (value === undefined || (value instanceof Formula && value.isDefault)) {
      throw new ExpressionError(`${this.getFullPath()} has no value yet.`);
    }
    if (!(value instanceof Formula)) return value;
    if (value.isBeingRead) throw new ExpressionError(`The reference to ${this.getFullPath()} is circular.`);
    value.isBeingRead = true;
    try {
      return this.draw ? this.doubleValue() : this.evaluate(value);
    } finally {
      value.isBeingRead = false;
    }
  }

  private settled(formula: Formula): Value | Formula {
    const { compiled, scope } = formula;
    if (compiled.constant !== undefined) return compiled.constant;
    if (this.declaration.isVolatile && !compiled.isLiteral) return formula;
    try {
      return this.owner.network.expressions.evaluateFor(this.owner, compiled, scope);
    } catch (error) {
      throw this.explain(error, formula);
    }
  }

  private evaluate(formula: Formula): Value {
    const { compiled, scope } = formula;
    try {
      if (!this.declaration.isVolatile || compiled.isLiteral) return compiled.evaluate(scope);
      if (!this.isNumeric()) return (formula.evaluation ??= compiled.bind(scope))() as Value;
      const { sizes } = this.owner.network;
      (this.draw = compiled.bind(scope, formula.followsSizes ? undefined : (each) => sizes.fixed(each, this)))();
      return numberResult[0];
    } catch (error) {
      throw this.explain(error, formula);
    }
  }

  private explain(error: unknown, formula = this.value): unknown {
    return formula instanceof Formula ? formula.compiled.explain(error, `Parameter ${this.getFullPath()}`) : error;
  }

  private valueAs(type: ValueType): Value {
    this.requireType(type);
    if (!this.isSet()) throw new StructureError(`Parameter ${this.getFullPath()} has no value yet.`);
    return this.read();
  }

  private requireType(type: ValueType, fits = true, value?: unknown): void {
    const declared = this.declaration.type;
    if (type === 'double' ? !this.isNumeric() : type !== declared) {
      const wanted = type === 'double' ? 'a number' : type;
      throw new StructureError(
        `Parameter ${this.getFullPath()} is declared ${declared}, and cannot be used as ${wanted}.`,
      );
    }
    if (!fits)
      throw new StructureError(`The ${declared} parameter ${this.getFullPath()} cannot be set to ${String(value)}.`);
  }

  private change(value: Value | Formula): this {
    const { host } = this.owner.network;
    host.parameterWillChange?.(this);
    this.value = value;
    this.draw = undefined;
    host.parameterChanged?.(this);
    return this;
  }
}
