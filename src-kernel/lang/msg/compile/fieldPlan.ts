import type { FieldDecl } from '../ast.ts';
import { kernelFieldsOf } from '../kernelClasses.ts';
import type { MsgType } from '../msgType.ts';
import { INT, type Scalar, scalarNamed } from '../scalars.ts';
import { Untranslatable } from './cppExpression.ts';
import type { ModuleWriter } from './moduleWriter.ts';
import { type Accessors, accessorsOf, classOf, propertiesOf, type Shape, shapeOf } from './shapes.ts';
import { constant, converted } from './term.ts';
import type { Scope, Translator } from './translator.ts';

/**
 * How a value is kept. A `copy` is C++'s member by value. An `owned` pointer is duplicated with its holder, and a
 * `shared` one is not.
 */
export type Keeping = 'scalar' | 'copy' | 'owned' | 'shared';

export interface FieldPlan extends Accessors {
  readonly decl: FieldDecl;
  readonly shape: Shape;
  readonly keeping: Keeping;
  /** The property that holds the value. An abstract field has none. */
  readonly storage: string | undefined;
  /** TypeScript types of one value, as it is given out and as it is taken. */
  readonly outType: string;
  readonly inType: string;
  /** Whether the value can be a message, which then belongs to the field's object. */
  readonly mayHoldMessage: boolean;
  readonly isDynamic: boolean;
}

const MAX_FIXED_SIZE = 2 ** 24;

/** Members of the base classes whose names a field may well have. */
const INHERITED_MEMBERS =
  /^(?:_envelope|__proto__|constructor|dup|dispose|par|encapsulate|decapsulate|arrivedOn|toString|valueOf|(?:get|set|has|is|add|remove)[A-Z].*)$/;

/** Getters of `Message` and `Packet`, beside those of the fields that can be assigned. */
const KERNEL_GETTERS = new Map(
  Object.entries({
    getId: 'long',
    getTreeId: 'long',
    getCreationTime: 'simtime_t',
    getSendingTime: 'simtime_t',
    getArrivalTime: 'simtime_t',
  }),
);

export function scopeOf(owner: MsgType): Scope {
  return { unit: owner.unit, namespace: owner.decl.namespace, owner };
}

export function planField(decl: FieldDecl, owner: MsgType, writer: ModuleWriter): FieldPlan {
  const properties = propertiesOf(decl);
  const shape = shapeOf(decl.type!.text + (decl.isPointer ? '*' : ''), owner.unit, owner.decl.namespace);
  const accessors = accessorsOf(decl, owner);
  const keeping = shape.scalar ? 'scalar' : !shape.isPointer ? 'copy' : properties.isOn('owned') ? 'owned' : 'shared';
  const isAbstract = decl.isAbstract || properties.isOn('abstract') || properties.isOn('custom') || !owner.isGenerated;
  const outType = hidesKernelGetter(decl, accessors.getter, shape, owner) ? 'any' : typeText(shape, writer);
  const root = typeof shape.type === 'object' ? shape.type.root : shape.type;
  const isPlainData =
    typeof shape.type === 'object' &&
    shape.type.lineage.every((type) => type.isGenerated) &&
    root !== 'cMessage' &&
    root !== 'cPacket';
  return {
    ...accessors,
    decl,
    shape,
    keeping,
    storage: isAbstract ? undefined : storageOf(decl, owner),
    outType,
    inType: outType === '$sim.SimTime' ? '$sim.Time' : outType,
    mayHoldMessage:
      keeping === 'owned' ? !isPlainData : keeping === 'copy' && (root === 'cMessage' || root === 'cPacket'),
    isDynamic: decl.isArray && !decl.size,
  };
}

/** As in C++, a field's getter may hide one of `Message` that has another type. The class must still be a message. */
function hidesKernelGetter(decl: FieldDecl, getter: string, { scalar }: Shape, { root }: MsgType): boolean {
  const name = getter.replace(/^get(.)/, (_, letter: string) => letter.toLowerCase());
  const hidden = kernelFieldsOf(root)?.get(name) ?? (root === 'cObject' ? undefined : KERNEL_GETTERS.get(getter));
  return hidden !== undefined && (decl.isArray || !scalar || scalarText(scalar) !== scalarText(scalarNamed(hidden)!));
}

/** The field's own name, unless a method or an inherited field has it. */
function storageOf(decl: FieldDecl, owner: MsgType): string {
  const name = decl.name.text;
  if (owner.isStruct) return name;
  const isMethod =
    INHERITED_MEMBERS.test(name) ||
    owner.lineage.some(
      (type) =>
        type.properties.isOn('omitGetVerb') ||
        type.fields.some(({ properties }) => properties.some(({ keys }) => keys[0]?.values[0]?.text === name)),
    );
  const hidden = owner.lineage.slice(1).filter((type) => type.fields.some((field) => field.name.text === name));
  return `${name}${isMethod || hidden.length > 0 ? '_var' : ''}${hidden.length > 0 ? hidden.length + 1 : ''}`;
}

function scalarText({ kind }: Scalar): string {
  return kind === 'time' ? '$sim.SimTime' : kind === 'bool' ? 'boolean' : kind === 'string' ? 'string' : 'number';
}

function typeText({ scalar, type, element, isPointer }: Shape, writer: ModuleWriter): string {
  if (element) return arrayOf(typeText(element, writer));
  const named = type && classOf(type, writer, 'type');
  if (!named) return scalar ? scalarText(scalar) : 'unknown';
  return isPointer ? `${named} | undefined` : named;
}

export function arrayOf(type: string): string {
  return type.includes('|') ? `(${type})[]` : `${type}[]`;
}

/** The code that makes one value of a field, or of one of its elements. Throws `Untranslatable`. */
export function initialValue(plan: FieldPlan, owner: MsgType, writer: ModuleWriter, translator: Translator): string {
  const { scalar, type, element, isPointer } = plan.shape;
  const given = plan.decl.value && translator.translate(plan.decl.value.text, scopeOf(owner));
  if (scalar) return converted(given ?? constant(scalar.kind === 'string' ? '' : 0n), scalar).code;
  if (isPointer) return given && given.value !== 0n ? given.code : 'undefined';
  if (given && given.kind === undefined) return `$msg.copy(${given.code})`;
  if (element) return '[]';
  if (typeof type === 'object' && type.isCustomized && type.unit === owner.unit) throw customizedTooNear(type);
  const made = type && classOf(type, writer, 'value');
  // C++ passes a plain value to the type's constructor.
  if (made) return `new ${made}(${given?.code ?? ''})`;
  if (typeof type === 'object' && type.isGenerated) throw missingClass(type);
  return given?.code ?? 'undefined';
}

/** Throws `Untranslatable`. */
export function fixedSize(text: string, owner: MsgType, translator: Translator): string {
  const size = translator.translate(text, { ...scopeOf(owner), owner: undefined });
  if (size.value === undefined) return converted(size, INT).code;
  if (typeof size.value === 'bigint' && size.value >= 0 && size.value <= MAX_FIXED_SIZE) return size.code;
  throw new Untranslatable(`The size of an array must be a whole number from 0 to ${MAX_FIXED_SIZE}.`);
}

export function missingClass({ name, isGenerated }: MsgType): Untranslatable {
  const what = isGenerated ? `a class ${name} that extends ${name}_Base` : `a class ${name}`;
  return new Untranslatable(`This needs ${what}. Export it from ${name}.ts.`);
}

export function customizedTooNear({ name }: MsgType): Untranslatable {
  return new Untranslatable(
    `${name} is customized by code that imports this file. Define ${name} in a file of its own.`,
  );
}
