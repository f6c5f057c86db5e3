import { errorAt, InputError, type Diagnostic } from '../diagnostic.ts';
import type { Dialect } from '../dialect.ts';
import { SourceFile, type Location, type Span } from '../source.ts';
import { analyze, outlineOf } from './analyze.ts';
import type { Expression } from './ast.ts';
import { UnknownFunctionError } from './calls.ts';
import { generate, numberResult, type Evaluation, type EvaluationFactory } from './generate.ts';
import { pureLibrary, type Library } from './library.ts';
import { printExpression } from './print.ts';
import { toTarget } from './target.ts';
import { blame, constant, runTerm, termType, toTagged, unknown, variable, withKind, type Term } from './term.ts';
import {
  ExpressionError,
  type Reference,
  type Scope,
  type TaggedValue,
  type Target,
  type Value,
  type ValueType,
  type Variable,
} from './values.ts';

/** The file that an expression's spans refer to or, for one parsed from text that was put together, where it stands. */
export type Origin = SourceFile | Location | undefined;

export function locate(origin: Origin, { from, to }: Span): Location | undefined {
  return origin instanceof SourceFile ? { source: origin, from, to } : origin;
}

/** The expression as it is when its references have these types and units. */
interface Variant {
  readonly types: readonly ValueType[];
  readonly units: readonly (string | undefined)[];
  readonly term: Term;
  factory: EvaluationFactory | undefined;
}

const INTERPRETED: Variant = { types: [], units: [], term: unknown(), factory: undefined };

/** An expression calls a function that is not built in, and that no loaded code defines. */
export class MissingFunctionError extends InputError {}

/** An expression made ready for one target. It holds nothing of any scope, so all modules that use it share it. */
export class CompiledExpression {
  /** Only literals and operators, so it has the same value everywhere. */
  readonly isLiteral: boolean;
  /** The value of a literal expression, once it has been evaluated. */
  constant: Value | undefined = undefined;
  private readonly references: readonly Reference[];
  private readonly variants: Variant[] = [];
  /** The whole expression is a call of an unknown function. Libraries have such defaults in nearly every module. */
  private missing: UnknownFunctionError | undefined = undefined;

  constructor(
    readonly expression: Expression,
    readonly origin: Origin,
    readonly target: Target,
    private readonly library: Library,
  ) {
    ({ isLiteral: this.isLiteral, references: this.references } = outlineOf(expression));
  }

  /** For a single evaluation; generates no code. Pass what it throws to `explain`. */
  evaluate(scope: Scope): Value {
    if (this.constant !== undefined) return this.constant;
    if (this.missing) throw this.missing;
    const variables: Variable[] = [];
    const { term } = this.prepare(scope, variables);
    const value = term.kind === 'unknown' ? this.interpret(scope) : (runTerm(term, variables, scope) as Value);
    if (this.isLiteral) this.constant = value;
    return value;
  }

  /** For many evaluations: looks names up now, and returns generated code. Pass what either throws to `explain`. */
  bind(scope: Scope, replace = (variable: Variable): Variable => variable): Evaluation {
    const variables: Variable[] = [];
    const variant = this.prepare(scope, variables);
    if (variant.term.kind !== 'unknown')
      return (variant.factory ??= generate(variant.term))(variables.map(replace), scope);
    if (termType(this.target.type) !== 'number') return () => this.interpret(scope);
    return () => void (numberResult[0] = this.interpret(scope) as number);
  }

  /** An `InputError` with the place, if the input is at fault. `subject` says what was being evaluated. */
  explain(error: unknown, subject?: string): unknown {
    return explain(error, this.expression, this.origin, subject);
  }

  toString(): string {
    return printExpression(this.expression);
  }

  private interpret(scope: Scope): Value {
    return toTarget(interpret(this.expression, this.library, scope), this.target, this.library.dialect).value as Value;
  }

  /** Fills `variables` with what the references mean. */
  private prepare(scope: Scope, variables: Variable[]): Variant {
    try {
      for (const reference of this.references) variables.push(scope.variable(reference));
      return this.variantFor(variables);
    } catch (error) {
      if (error instanceof UnknownFunctionError && error.span === this.expression) this.missing = error;
      // After 4.6, a fault counts only in a branch that is taken, and interpreting shows whether it is.
      if (this.library.dialect > 4 && error instanceof ExpressionError) return INTERPRETED;
      throw error;
    }
  }

  private variantFor(variables: readonly Variable[]): Variant {
    for (const variant of this.variants) if (fits(variant, variables)) return variant;
    const types = variables.map((each) => each.getType());
    const units = variables.map((each) => each.getUnit());
    const term = analyze(this.expression, {
      library: this.library,
      isCheck: false,
      reference: (reference) => {
        const slot = this.references.indexOf(reference);
        return slot < 0 ? unknown() : withKind(variable(slot, termType(types[slot]), units[slot] ?? ''), types[slot]);
      },
    });
    const variant = { types, units, term: toTarget(term, this.target, this.library.dialect), factory: undefined };
    this.variants.push(variant);
    return variant;
  }
}

function fits({ types, units }: Variant, variables: readonly Variable[]): boolean {
  for (let i = 0; i < variables.length; i++) {
    if (variables[i].getType() !== types[i] || variables[i].getUnit() !== units[i]) return false;
  }
  return true;
}

/** Works with actual values, for types and units that nothing else reveals. The result is a constant. */
function interpret(expression: Expression, library: Library, scope: Scope): Term {
  return analyze(expression, {
    library,
    scope,
    isCheck: false,
    reference: (reference, indices) => {
      const positions = indices?.map((index) => index?.value as number | undefined);
      const found = scope.variable(reference, positions);
      return withKind(constant(found.read(), termType(found.getType()), found.getUnit()), found.getType());
    },
  });
}

export function diagnose({ span, message, suggestion }: ExpressionError, whole: Span, origin: Origin): Diagnostic {
  return errorAt(locate(origin, span ?? whole), message, suggestion);
}

function explain(thrown: unknown, expression: Expression, origin: Origin, subject?: string): unknown {
  const error = blame(thrown, expression);
  if (!(error instanceof ExpressionError)) return error;
  const diagnostic = diagnose(error, expression, origin);
  const Fault = error instanceof UnknownFunctionError ? MissingFunctionError : InputError;
  return new Fault(subject ? { ...diagnostic, message: `${subject}: ${diagnostic.message}` } : diagnostic);
}

const NO_NAMES: Scope = {
  variable(reference) {
    throw new ExpressionError(`Expected a constant, but "${printExpression(reference)}" is a name.`, reference);
  },
};

export interface ConstantOptions {
  readonly dialect?: Dialect;
  /** Without it, any name is an error. */
  readonly scope?: Scope;
}

/** Evaluates an expression that needs no network. A number comes with its unit. Throws `InputError`. */
export function evaluateConstant(expression: Expression, origin: Origin, options: ConstantOptions = {}): TaggedValue {
  try {
    const term = interpret(expression, pureLibrary(options.dialect ?? 4), options.scope ?? NO_NAMES);
    return toTagged(term.value, term.unit!);
  } catch (error) {
    throw explain(error, expression, origin);
  }
}

/** The same, converted to a type and unit. */
export function evaluateConstantAs(
  expression: Expression,
  origin: Origin,
  target: Target,
  options: ConstantOptions = {},
): Value {
  const compiled = new CompiledExpression(expression, origin, target, pureLibrary(options.dialect ?? 4));
  try {
    return compiled.evaluate(options.scope ?? NO_NAMES);
  } catch (error) {
    throw compiled.explain(error);
  }
}
