import { InputError } from '../../src-kernel/lang/diagnostic.ts';
import type { Expression } from '../../src-kernel/lang/expression/ast.ts';
import { evaluateConstant } from '../../src-kernel/lang/expression/compile.ts';
import {
  ExpressionError,
  type Reference,
  type TaggedValue,
  type Variable,
} from '../../src-kernel/lang/expression/values.ts';
import type { NedSubmodule, NedType } from '../../src-kernel/lang/ned/nedType.ts';
import { conversionBetween, convertUnit, truncateConverted } from '../../src-kernel/lang/units/units.ts';

/** Loop variables, and `index`. One that is `undefined` exists, but has no known value. */
export type Bindings = ReadonlyMap<string, number | undefined>;

export interface StaticValue {
  readonly value: number | string | boolean;
  readonly unit?: string;
}

const maxReferenceDepth = 100;

function plain(tagged: TaggedValue): StaticValue | undefined {
  if (typeof tagged !== 'object') return { value: tagged };
  return 'unit' in tagged ? tagged : undefined;
}

function variableOf({ value, unit }: StaticValue): Variable {
  const numberType = Number.isInteger(value) && !unit ? 'int' : 'double';
  const type = typeof value === 'number' ? numberType : typeof value === 'string' ? 'string' : 'bool';
  return { getType: () => type, getUnit: () => unit || undefined, read: () => value };
}

/** What a module's expressions come to with NED's own defaults. `undefined` is what only a configuration or a run knows. */
export class StaticValues {
  private readonly known = new Map<string, StaticValue | undefined>();
  private depth = 0;

  /** `placement` is given for a submodule, whose parameters its parent's text may assign. */
  constructor(
    private readonly type: NedType | undefined,
    private readonly placement?: { parent: StaticValues; submodule: NedSubmodule; bindings: Bindings },
  ) {}

  evaluate(expression: Expression, bindings: Bindings = new Map(), self: StaticValues = this): StaticValue | undefined {
    const variable = (reference: Reference): Variable => {
      const found = this.lookUp(reference, bindings, self);
      if (!found) throw new ExpressionError('The value is not known.');
      return variableOf(found);
    };
    try {
      return plain(evaluateConstant(expression, undefined, { dialect: this.type?.types.dialect, scope: { variable } }));
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  integer(expression: Expression | undefined, bindings?: Bindings): number | undefined {
    const value = expression && this.evaluate(expression, bindings)?.value;
    return typeof value === 'number' && Number.isFinite(value) ? Math.trunc(value) : undefined;
  }

  /** In its declared unit. A name that the module lacks is looked for in its parent, as display strings do. */
  param(name: string): StaticValue | undefined {
    const param = this.type?.param(name);
    if (!param) return this.placement?.parent.param(name);
    return this.once(name, () => {
      const assigned = this.placement?.submodule.decl.params.findLast((decl) => decl.name.text === name)?.value
        ?.expression;
      const own = param.assignments.findLast(({ decl }) => decl.value?.expression)?.decl.value?.expression;
      const found = assigned
        ? this.placement!.parent.evaluate(assigned, this.placement!.bindings, this)
        : own && this.evaluate(own);
      if (typeof found?.value !== 'number') return found;
      const [from, to] = [found.unit || param.unit || '', param.unit ?? ''];
      if (conversionBetween(from, to) === undefined) return undefined;
      const value = convertUnit(found.value, from, to);
      return { value: param.type === 'int' ? truncateConverted(value) : value, unit: param.unit };
    });
  }

  sizeOf({ name, decl }: NedSubmodule): number | undefined {
    return this.once(`sizeof(${name})`, () => {
      const value = decl.size ? this.integer(decl.size) : 1;
      return value === undefined ? undefined : { value };
    })?.value as number | undefined;
  }

  private lookUp(reference: Reference, bindings: Bindings, self: StaticValues): StaticValue | undefined {
    const known = (value: number | undefined): StaticValue | undefined => (value === undefined ? undefined : { value });
    if (reference.kind === 'keyword') return known(bindings.get(reference.name));
    const [{ name }, second] = reference.steps;
    const submodule = this.type?.submodule(name);
    if (reference.kind === 'sizeof') return submodule && !second ? known(this.sizeOf(submodule)) : undefined;
    if (reference.kind === 'exists') return undefined;
    if (!second) return bindings.has(name) ? known(bindings.get(name)) : this.param(name);
    return name === 'this' ? self.param(second.name) : name === 'parent' ? this.param(second.name) : undefined;
  }

  /** A value that depends on itself stays unknown. */
  private once(key: string, compute: () => StaticValue | undefined): StaticValue | undefined {
    if (!this.known.has(key) && this.depth < maxReferenceDepth) {
      this.known.set(key, undefined);
      this.depth++;
      this.known.set(key, compute());
      this.depth--;
    }
    return this.known.get(key);
  }
}
