import type { NameStep } from '../lang/expression/ast.ts';
import type { Origin } from '../lang/expression/compile.ts';
import {
  ConstantVariable,
  ExpressionError,
  type Reference,
  type Scope,
  type Variable,
} from '../lang/expression/values.ts';
import { nearest } from '../lang/nearest.ts';
import type { Span } from '../lang/source.ts';
import type { ComponentNode } from './componentNode.ts';
import type { ModuleNode } from './moduleNode.ts';
import { SizeVariable } from './sizes.ts';

/**
 * Whose parameters, gates and submodules a bare name means: the component's `own` in the body of its type, and its
 * `parent`'s in the body of a submodule or channel and in ini files. In OMNeT++ 6 it is always the component's own.
 */
export type NameScope = 'own' | 'parent';

/** The variables of the `for` loops around a connection, or `typename` in the condition of a submodule. */
export type LoopVariables = ReadonlyMap<string, number | string>;

/** The names that an expression sees from one component. */
export class ComponentScope implements Scope {
  constructor(
    readonly component: ComponentNode,
    private readonly names: NameScope,
    private readonly loop: LoopVariables | undefined,
    readonly origin: Origin,
    /** Whether its variables are kept, and must follow later changes. */
    private readonly isLasting = false,
  ) {}

  variable(reference: Reference, indices?: readonly (number | undefined)[]): Variable {
    if (reference.kind === 'keyword') {
      const chosen = this.loop?.get(reference.name);
      return chosen === undefined ? fact(this.component, reference) : new ConstantVariable(chosen, 'string');
    }
    const { steps } = reference;
    const last = steps[steps.length - 1];
    if (reference.kind === 'name' && steps.length === 1) return this.bareName(last);

    let holder = steps[0].name === 'this' || steps[0].name === 'parent' ? this.component : this.home(steps[0]);
    for (let i = 0; i < steps.length - 1; i++) holder = follow(holder, steps[i], indices?.[i]);
    if (reference.kind === 'name')
      return last.name === 'index' || last.name === 'typename' ? fact(holder, last) : this.parameter(holder, last);
    const isRelative = holder.network.types.dialect > 4 && (last.name === 'this' || last.name === 'parent');
    if (reference.kind === 'exists')
      return new ConstantVariable(isRelative || has(holder, last.name, indices?.at(-1)), 'bool');
    if (!isRelative) return new SizeVariable(asModule(holder, last), last.name);
    const member = asModule(follow(holder, last, undefined), last);
    if (member.isVector) return new ConstantVariable(member.vectorSize, 'int');
    throw new ExpressionError(`${member.fullPath} is not in a vector, so it has no size.`, reference);
  }

  private home(step: NameStep): ComponentNode {
    const { component } = this;
    const { dialect } = component.network.types;
    if (this.names === 'own' || dialect === 6) return component;
    // Files that show no more than the syntax of 5 may have been written for 6.
    if (dialect === 5 && has(component, step.name) && !(component.parent && has(component.parent, step.name)))
      return component;
    return parentOf(component, step);
  }

  private bareName(step: NameStep): Variable {
    const count = this.loop?.get(step.name);
    if (count !== undefined) return new ConstantVariable(count, 'int');
    const { component } = this;
    if (component.network.types.dialect === 6) {
      const isParents = !component.type.param(step.name) && component.parent?.type.param(step.name);
      return this.parameter(component, step, isParents ? `parent.${step.name}` : undefined);
    }
    // In an inner type, a parameter of the enclosing module hides the type's own.
    if (this.names === 'own' && component.type.enclosing && component.parent?.type.param(step.name))
      return this.parameter(component.parent, step);
    const home = this.home(step);
    const isOwn = home !== component && !home.type.param(step.name) && component.type.param(step.name);
    return this.parameter(home, step, isOwn ? `this.${step.name}` : undefined);
  }

  private parameter(holder: ComponentNode, step: NameStep, suggestion?: string): Variable {
    if (step.index) throw new ExpressionError(`The parameter "${step.name}" cannot be indexed.`, step);
    const declared = holder.type.param(step.name);
    if (declared) return this.isLasting ? holder.parAt(declared.position) : holder.peekPar(declared.position);
    const names = holder.type.params.map(({ name }) => name);
    const message = `${holder.fullPath} has no parameter "${step.name}".`;
    throw new ExpressionError(message, step, suggestion ?? nearest(step.name, names));
  }
}

/** `index` or `typename`. */
function fact(component: ComponentNode, word: Span & { readonly name: string }): Variable {
  if (word.name === 'typename') return new ConstantVariable(component.type.qualifiedName, 'string');
  if (component.isModule()) return new ConstantVariable(component.index, 'int');
  throw new ExpressionError('A channel has no index.', word);
}

function has(holder: ComponentNode, name: string, index?: number): boolean {
  if (index === undefined && holder.type.param(name)) return true;
  if (!holder.isModule()) return false;
  if (holder.gateLayout.spec(name)) return index === undefined || (index >= 0 && index < holder.gateSize(name));
  if (index === undefined && holder.network.sparseVectors.get(holder)?.has(name)) return true;
  return holder.submodule(name, index ?? 0) !== undefined;
}

function parentOf(component: ComponentNode, step: NameStep): ModuleNode {
  if (component.parent) return component.parent;
  const message = `"${step.name}" is looked up in the parent module, and ${component.fullPath} has none.`;
  throw new ExpressionError(message, step, component.type.param(step.name) && `this.${step.name}`);
}

function asModule(component: ComponentNode, step: NameStep): ModuleNode {
  if (component.isModule()) return component;
  throw new ExpressionError(`${component.fullPath} is a channel, so it has no gate or submodule "${step.name}".`, step);
}

function follow(holder: ComponentNode, step: NameStep, index: number | undefined): ComponentNode {
  if (step.name === 'this') return holder;
  if (step.name === 'parent') return parentOf(holder, step);
  const submodule = asModule(holder, step).submodule(step.name, index);
  if (submodule) return submodule;
  const name = index === undefined ? step.name : `${step.name}[${index}]`;
  const hint = holder.type.submodule(step.name) ? ' Submodules are created in the order of their declaration.' : '';
  throw new ExpressionError(`${holder.fullPath} has no submodule ${name}.${hint}`, step);
}
