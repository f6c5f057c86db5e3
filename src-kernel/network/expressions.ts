import { errorAt, InputError } from '../lang/diagnostic.ts';
import type { Expression } from '../lang/expression/ast.ts';
import { CompiledExpression, type Origin } from '../lang/expression/compile.ts';
import type { Library } from '../lang/expression/library.ts';
import { parseSignature, type Signature } from '../lang/expression/signature.ts';
import type { TaggedValue, Target, Value } from '../lang/expression/values.ts';
import { parseExpression } from '../lang/ned/parse.ts';
import type { Location } from '../lang/source.ts';
import type { Rng } from '../random/rng.ts';
import type { ComponentNode } from './componentNode.ts';
import { ComponentScope, type LoopVariables, type NameScope } from './componentScope.ts';
import type { Network } from './network.ts';
import { builtInImplementations } from './networkFunctions.ts';
import { XmlDocuments } from './xmlDocuments.ts';

/** Gets a `Quantity` for each number declared `quantity` or `any`, and bare values otherwise. */
export type CustomFunction = (component: ComponentNode, ...args: never[]) => TaggedValue | number;

const MAX_REMEMBERED_TEXTS = 1000;

const TARGETS = { bool: { type: 'bool' }, int: { type: 'int' }, string: { type: 'string' } } as const;

interface Results {
  bool: boolean;
  int: number;
  string: string;
}

function isSameTarget(a: Target, b: Target): boolean {
  return a === b || (a.type === b.type && a.unit === b.unit && a.choices?.join('\n') === b.choices?.join('\n'));
}

/** Compiles and evaluates the expressions of one network, and holds its NED functions and XML documents. */
export class Expressions {
  readonly xml = new XmlDocuments();
  /** The other files that expressions have read. */
  readonly dataFiles = new Set<string>();
  private readonly implementations = builtInImplementations();
  private readonly custom = new Map<string, Signature>();
  private readonly compiled = new WeakMap<Expression, CompiledExpression[]>();
  private readonly parsed = new Map<Location | undefined, Map<string, Expression>>();
  private library: Library | undefined = undefined;
  private building: ComponentNode | undefined = undefined;

  constructor(private readonly network: Network) {}

  /**
   * The component being built, or else the one whose code is running. As in OMNeT++, it decides which generators an
   * expression draws from, even if the expression belongs to another component's parameter.
   */
  get activeComponent(): ComponentNode | undefined {
    return this.building ?? this.network.host.activeComponent?.();
  }

  /** Adds a NED function, given a signature such as `quantity delay(double load)`. Call it before building. */
  define(signatureText: string, implementation: CustomFunction): void {
    const signature = parseSignature(signatureText);
    this.custom.set(signature.name, signature);
    const call = (scope: ComponentScope, ...args: never[]): unknown => implementation(scope.component, ...args);
    this.implementations.set(signature.name, call);
  }

  /** Cached, so it is cheap to call for each module. A `NedParam` serves as the target. Faults show on evaluation. */
  compile(expression: Expression, origin: Origin, target: Target): CompiledExpression {
    let known = this.compiled.get(expression);
    if (!known) this.compiled.set(expression, (known = []));
    for (const each of known) if (isSameTarget(each.target, target)) return each;
    const compiled = new CompiledExpression(expression, origin, target, (this.library ??= this.createLibrary()));
    known.push(compiled);
    return compiled;
  }

  /** The same for text, such as an ini file's value. Every fault points at `location`. Throws `InputError`. */
  compileText(text: string, location: Location | undefined, target: Target): CompiledExpression {
    let byText = this.parsed.get(location);
    if (!byText) this.parsed.set(location, (byText = new Map()));
    let expression = byText.get(text);
    if (!expression) {
      const result = parseExpression(text);
      const fault = result.diagnostics.find(({ severity }) => severity === 'error');
      if (fault) throw new InputError(errorAt(location, `The value ${text} cannot be read. ${fault.message}`));
      // A model that parses ever new texts must not fill the memory.
      if (byText.size >= MAX_REMEMBERED_TEXTS) byText.clear();
      byText.set(text, (expression = result.expression));
    }
    return this.compile(expression, location, target);
  }

  /** For vector sizes, indices, loop bounds, conditions and type names. Throws `InputError`. */
  evaluate<Type extends keyof Results>(
    expression: Expression,
    origin: Origin,
    type: Type,
    component: ComponentNode,
    names: NameScope,
    loop?: LoopVariables,
  ): Results[Type] {
    const compiled = this.compile(expression, origin, TARGETS[type]);
    if (compiled.constant !== undefined) return compiled.constant as Results[Type];
    const builder = names === 'own' || this.network.types.dialect === 6 ? component : (component.parent ?? component);
    try {
      return this.evaluateFor(builder, compiled, new ComponentScope(component, names, loop, origin)) as Results[Type];
    } catch (error) {
      throw compiled.explain(error, `In ${component.fullPath}`);
    }
  }

  /** Evaluates with `builder` as the active component. */
  evaluateFor(builder: ComponentNode, compiled: CompiledExpression, scope: ComponentScope): Value {
    return this.runFor(builder, () => compiled.evaluate(scope));
  }

  /** The same for generated code. */
  runFor(builder: ComponentNode, run: () => Value): Value {
    const outer = this.building;
    this.building = builder;
    try {
      return run();
    } finally {
      this.building = outer;
    }
  }

  private createLibrary(): Library {
    const { rngs, config, types } = this.network;
    const isMapped = config.objectOptionNames('rng-*').length > 0;
    // OMNeT++ 4.6 ignores a channel's mapping here, and the draws of a run depend on that.
    const rng = isMapped
      ? (k: number): Rng => (this.activeComponent?.isModule() ? this.activeComponent.rng(k) : rngs.get(k))
      : (k: number): Rng => rngs.get(k);
    return { dialect: types.dialect, implementations: this.implementations, custom: this.custom, rng };
  }
}
