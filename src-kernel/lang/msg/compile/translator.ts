import { type MsgType, simpleNameOf } from '../msgType.ts';
import type { MsgUnit } from '../msgUnit.ts';
import { INT, scalarNamed } from '../scalars.ts';
import { type CppExpression, parseCpp, Untranslatable } from './cppExpression.ts';
import type { ModuleWriter } from './moduleWriter.ts';
import { accessorsOf, classOf, shapeOf } from './shapes.ts';
import { binary, constant, converted, numberLiteral, type Term, unary } from './term.ts';

/** Where a value is written. Only inside a class can it call that class's methods. */
export interface Scope {
  readonly unit: MsgUnit;
  readonly namespace: string;
  readonly owner?: MsgType;
}

const MAX_DEPTH = 600;
const MAX_CODE_LENGTH = 100_000;

const NOTHING: Term = { code: 'undefined' };
const LATEST_TIME: Term = { code: '$sim.SimTime.getMaxTime()', kind: 'time' };

const STANDARD_NAMES = new Map<string, Term>(
  Object.entries({
    true: constant(true),
    false: constant(false),
    NULL: NOTHING,
    nullptr: NOTHING,
    NaN: constant(NaN),
    NAN: constant(NaN),
    INFINITY: constant(Infinity),
    M_PI: constant(Math.PI),
    DBL_MAX: constant(Number.MAX_VALUE),
    SHRT_MAX: constant(2n ** 15n - 1n),
    USHRT_MAX: constant(2n ** 16n - 1n),
    INT_MIN: constant(-(2n ** 31n)),
    INT_MAX: constant(2n ** 31n - 1n),
    UINT_MAX: constant(-1n, 32),
    LONG_MAX: constant(2n ** 63n - 1n),
    SIMTIME_ZERO: { code: '$sim.SimTime.ZERO', kind: 'time' },
    MAXTIME: LATEST_TIME,
    SIMTIME_MAX: LATEST_TIME,
  } satisfies Record<string, Term>),
);

const MATH_FUNCTIONS = ['abs', 'fabs', 'ceil', 'floor', 'sqrt', 'min', 'max'];

/** Turns the C++ values of one generated file into TypeScript. Its methods throw `Untranslatable`. */
export class Translator {
  private readonly constants = new Map<object, Term | 'pending'>();
  private depth = 0;

  constructor(private readonly writer: ModuleWriter) {}

  translate(text: string, scope: Scope): Term {
    return this.term(parseCpp(text), scope);
  }

  /** A member without a value is one more than the one before it. */
  enumMember(owner: MsgType, position: number): Term {
    const { members, namespace } = owner.decl;
    let start = position;
    while (start >= 0 && !members[start].value) start--;
    if (start < 0) return constant(BigInt(position));
    const { value, name } = members[start];
    const first = this.once(members[start], name.text, () =>
      this.translate(value!.text, { unit: owner.unit, namespace }),
    );
    if (first.kind !== undefined && first.kind !== 'integer')
      throw new Untranslatable(`${name.text} is not an integer.`);
    return start === position ? first : binary('+', first, constant(BigInt(position - start)));
  }

  private term(expression: CppExpression, scope: Scope): Term {
    if (this.depth >= MAX_DEPTH) throw new Untranslatable(`This value is nested more than ${MAX_DEPTH} levels deep.`);
    this.depth++;
    try {
      const term = this.termByKind(expression, scope);
      if (term.code.length > MAX_CODE_LENGTH) throw new Untranslatable('This value is too long.');
      return term;
    } finally {
      this.depth--;
    }
  }

  private termByKind(expression: CppExpression, scope: Scope): Term {
    const of = (part: CppExpression): Term => this.term(part, scope);
    switch (expression.kind) {
      case 'number':
        return numberLiteral(expression.text);
      case 'string':
        return constant(expression.text);
      case 'character':
        return constant(BigInt(expression.text.charCodeAt(0) || 0));
      case 'name':
        return this.name(expression.text, scope);
      case 'unary':
        return unary(expression.operator, of(expression.operand));
      case 'binary':
        return binary(expression.operator, of(expression.left), of(expression.right));
      case 'choice': {
        const [test, yes, no] = [expression.test, expression.yes, expression.no].map(of);
        if (test.value !== undefined) return test.value ? yes : no;
        return { code: `(${test.code} ? ${yes.code} : ${no.code})`, kind: yes.kind === no.kind ? yes.kind : undefined };
      }
      case 'cast':
        return this.cast(expression.type, of(expression.operand), scope) ?? of(expression.operand);
      case 'call':
        return this.call(expression.callee, expression.args.map(of), scope);
      case 'member':
        return { code: `${of(expression.object).code}.${expression.name}` };
      case 'element':
        return { code: `${of(expression.object).code}[${of(expression.index).code}]` };
    }
  }

  private name(name: string, scope: Scope): Term {
    const { unit, namespace, owner } = scope;
    const member = unit.enumMember(name, namespace);
    if (member) return this.enumMember(member.owner, member.position);
    const simpleName = simpleNameOf(name);
    const definer = unit.visible.find(({ cpp }) => cpp.constants.has(simpleName));
    if (definer) {
      const { value, type = '' } = definer.cpp.constants.get(simpleName)!;
      const term = this.once(value, name, () => this.translate(value.text, { unit: definer, namespace }));
      return this.cast(type, term, scope) ?? term;
    }
    const field = owner?.field(name);
    if (field)
      return { code: owner!.isStruct ? `this.${name}` : `this.${accessorsOf(field.decl, field.owner).getter}()` };
    const standard = STANDARD_NAMES.get(name);
    if (standard) return standard;
    if (name === 'this' && owner) return { code: 'this' };
    const code = this.supplied(name);
    if (code) return { code };
    throw new Untranslatable(
      `"${name}" has no value here. Put it in an enum, give it a #define, or export it from TypeScript.`,
    );
  }

  private call(callee: CppExpression, args: readonly Term[], scope: Scope): Term {
    const list = `(${args.map(({ code }) => code).join(', ')})`;
    if (callee.kind !== 'name') return { code: this.term(callee, scope).code + list };
    const name = callee.text.replace(/^std::/, '');
    const cast = args.length <= 1 ? this.cast(name, args[0] ?? constant(0n), scope) : undefined;
    if (cast) return cast;
    if (name === 'simTime') return { code: '$sim.simTime()', kind: 'time' };
    const [type] = scope.unit.lookUp(name, scope.namespace);
    const made = type && classOf(type, this.writer, 'value');
    if (made) return { code: `new ${made}${list}` };
    const supplied = this.supplied(name);
    if (supplied) return { code: supplied + list };
    if (MATH_FUNCTIONS.includes(name))
      return {
        code: `Math.${name.replace('fabs', 'abs')}${list}`,
        kind: /^(?:abs|min|max)$/.test(name) ? undefined : 'double',
      };
    const { owner } = scope;
    if (owner && !owner.isStruct && this.mayHaveMethod(owner, name)) return { code: `this.${name}${list}` };
    throw new Untranslatable(`"${name}" cannot be called here. Export it from TypeScript.`);
  }

  private mayHaveMethod({ lineage }: MsgType, name: string): boolean {
    const isGetter = (type: MsgType): boolean => type.fields.some((field) => accessorsOf(field, type).getter === name);
    return /^(?:get|has|is)[A-Z]/.test(name) || lineage.some((type) => type.isCustomized || isGetter(type));
  }

  /** Nothing unless the type is a scalar or an enum. */
  private cast(typeName: string, operand: Term, { unit, namespace }: Scope): Term | undefined {
    const shape = scalarNamed(typeName) ? { scalar: scalarNamed(typeName) } : shapeOf(typeName, unit, namespace);
    if (shape.scalar === INT && operand.value !== undefined) return operand;
    return shape.scalar && converted(operand, shape.scalar);
  }

  /** `a::B::C` is the export `C` in namespaces, or a static member of the export `B`. */
  private supplied(name: string): string | undefined {
    const steps = name.split('::').filter(Boolean);
    for (const [i, step] of steps.entries()) {
      const code = this.writer.supplied(step, 'value');
      if (code) return [code, ...steps.slice(i + 1)].join('.');
    }
    return undefined;
  }

  private once(key: object, name: string, work: () => Term): Term {
    const known = this.constants.get(key);
    if (known === 'pending') throw new Untranslatable(`The value of ${name} depends on itself.`);
    if (known) return known;
    this.constants.set(key, 'pending');
    try {
      const term = work();
      this.constants.set(key, term);
      return term;
    } catch (error) {
      this.constants.delete(key);
      throw error;
    }
  }
}
