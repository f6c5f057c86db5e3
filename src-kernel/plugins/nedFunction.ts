import { errorAt, InputError } from '../lang/diagnostic.ts';
import { parseSignature, type Signature } from '../lang/expression/signature.ts';
import type { Quantity } from '../lang/units/units.ts';
import type { XmlElement } from '../lang/xml/element.ts';
import type { ComponentNode } from '../network/componentNode.ts';
import type { Par } from '../network/par.ts';
import type { ComponentCore } from '../sim/components/componentCore.ts';
import type { Engine } from '../sim/engine.ts';
import { ModelError } from '../sim/errors.ts';
import type { ModelCode } from '../sim/modelCode.ts';

export type NedValue = boolean | Quantity | string | XmlElement;

interface Arguments {
  bool: boolean;
  int: number;
  long: number;
  double: number;
  quantity: Quantity;
  string: string;
  xml: XmlElement;
  any: NedValue;
}

type Trim<Text> = Text extends ` ${infer Rest}` ? Trim<Rest> : Text extends `${infer Rest} ` ? Trim<Rest> : Text;
type TypeOf<Text> = Trim<Text> extends `${infer Type extends keyof Arguments} ${string}` ? Arguments[Type] : never;
type Parameter<Text> = Text extends ''
  ? []
  : Text extends '...'
    ? NedValue[]
    : Text extends `${string}?`
      ? [TypeOf<Text>?]
      : [TypeOf<Text>];
type List<Text> = Text extends `${infer First},${infer Rest}`
  ? [...Parameter<Trim<First>>, ...List<Rest>]
  : Parameter<Trim<Text>>;
type Result<Value> = Quantity extends Value ? Value | number : Value;

/** The function that a signature asks for. */
export type NedImplementation<Text extends string> = Text extends `${infer Head}(${infer Parameters})`
  ? (this: NedContext, ...args: List<Parameters>) => Result<TypeOf<Head>>
  : (this: NedContext, ...args: never[]) => NedValue | number;

/** The module or channel that an expression belongs to. It may be half built, so this is not its class. */
export class NedContext {
  /** @internal */
  constructor(/** @internal */ private readonly node: ComponentNode) {}

  getName(): string {
    return this.node.name;
  }

  getFullPath(): string {
    return this.node.fullPath;
  }

  /** 0 outside a module vector. */
  getIndex(): number {
    return this.node.isModule() ? this.node.index : 0;
  }

  getParentModule(): NedContext | undefined {
    return this.node.parent && new NedContext(this.node.parent);
  }

  par(name: string): Par {
    const par = this.node.findPar(name);
    if (!par) throw new ModelError(`${this.node.fullPath} has no parameter "${name}".`);
    return par;
  }
}

/** A function for NED and ini files, from `defineNedFunction()`. */
export class NedFunction {
  /** @internal */
  constructor(
    /** @internal */ readonly signature: Signature,
    /** @internal */ readonly implementation: (this: NedContext, ...args: never[]) => NedValue | number,
    /** @internal */ readonly description: string,
  ) {}

  getName(): string {
    return this.signature.name;
  }
}

/** Export the result. The signature is as in the manual: `quantity delay(double load, int hops?)`. */
export function defineNedFunction<Text extends string>(
  signature: Text,
  implementation: NedImplementation<Text>,
  description = '',
): NedFunction {
  if (typeof implementation !== 'function') throw new ModelError('Give the signature first, and then the function.');
  return new NedFunction(parseSignature(signature), implementation as NedFunction['implementation'], description);
}

/** @internal */
export function declaredFunctions({ exports }: ModelCode): NedFunction[] {
  const byName = new Map<string, NedFunction>();
  for (const { value } of exports) {
    if (!(value instanceof NedFunction)) continue;
    if ((byName.get(value.getName()) ?? value) !== value) {
      throw new InputError(errorAt(undefined, `The model defines the NED function ${value.getName()}() twice.`));
    }
    byName.set(value.getName(), value);
  }
  return [...byName.values()];
}

/** @internal They run as the component at work, so that they draw from the generators that built-in ones would. */
export function installNedFunctions(engine: Engine): void {
  const { expressions } = engine.network;
  for (const { signature, implementation } of declaredFunctions(engine.setup.code)) {
    expressions.define(signature.text, (node, ...args) => {
      const core = (expressions.activeComponent ?? node).runtime as ComponentCore;
      return engine.enter(() => engine.as(core, () => implementation.apply(new NedContext(node), args)));
    });
  }
}
