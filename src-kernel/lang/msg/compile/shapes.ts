// What the types and properties of a definition mean for the generated code.
import { Properties } from '../../ned/properties.ts';
import type { FieldDecl } from '../ast.ts';
import { EXPORTED_CLASSES } from '../kernelClasses.ts';
import type { KernelClass, MsgType } from '../msgType.ts';
import type { MsgUnit } from '../msgUnit.ts';
import { INT, type Scalar, scalarNamed } from '../scalars.ts';
import type { ModuleWriter, Use } from './moduleWriter.ts';

/** A type name with its typedefs followed. With none of the parts, nothing is known about it. */
export interface Shape {
  readonly scalar?: Scalar;
  readonly type?: MsgType | KernelClass;
  readonly isPointer?: boolean;
  /** Of a C++ sequence, which becomes an array. */
  readonly element?: Shape;
}

const MAX_TYPEDEFS = 20;
const SEQUENCE = /^(?:std::)?(?:vector|list|deque)\s*<(.*)>$/s;

export function shapeOf(written: string, unit: MsgUnit, namespace: string, depth = 0): Shape {
  const name = written
    .replace(/\bconst\b/g, '')
    .trim()
    .replace(/\s+/g, ' ');
  const inner = (text: string): Shape => (depth < MAX_TYPEDEFS ? shapeOf(text, unit, namespace, depth + 1) : {});
  if (name === 'char *' || name === 'char*') return { scalar: scalarNamed('string') };
  if (name.endsWith('*')) return { type: inner(name.slice(0, -1)).type, isPointer: true };
  const scalar = scalarNamed(name);
  if (scalar) return { scalar };
  const element = SEQUENCE.exec(name)?.[1];
  if (element) return { element: inner(element) };
  const type = unit.lookUp(name, namespace).at(0);
  if (typeof type === 'object' && type.isEnum) return { scalar: INT, type };
  if (typeof type === 'object' && type.isGenerated) return { type };
  const simpleName = typeof type === 'object' ? type.name : name;
  const alias = unit.visible.map(({ cpp }) => cpp.typedefs.get(simpleName)).find(Boolean);
  const aliased = alias === undefined ? {} : inner(alias);
  return Object.values(aliased).some(Boolean) ? aliased : { type };
}

/** The class that stands for a type, if there is one. For a customized type that is the user's subclass. */
export function classOf(type: MsgType | KernelClass, writer: ModuleWriter, use: Use): string | undefined {
  if (typeof type === 'string') return EXPORTED_CLASSES.includes(type) ? `$sim.${type.slice(1)}` : undefined;
  if (type.isGenerated && (type.isEnum || !type.isCustomized)) return writer.generated(type, use);
  return (
    writer.supplied(type.name, use) ?? (type.isGenerated && use === 'type' ? writer.generated(type, use) : undefined)
  );
}

export function propertiesOf(field: FieldDecl): Properties {
  return Properties.none.mergedWith(field.properties);
}

export type Accessors = Record<
  | 'getter'
  | 'setter'
  | 'sizeGetter'
  | 'sizeSetter'
  | 'getterForUpdate'
  | 'inserter'
  | 'appender'
  | 'eraser'
  | 'remover',
  string
>;

export function capitalized(name: string): string {
  return name.replace(/^./, (letter) => letter.toUpperCase());
}

export function accessorsOf(field: FieldDecl, owner: MsgType): Accessors {
  const [name, properties] = [capitalized(field.name.text), propertiesOf(field)];
  const getter = owner.properties.isOn('omitGetVerb') ? field.name.text : `get${name}`;
  const defaults: Accessors = {
    getter,
    setter: `set${name}`,
    sizeGetter: `${getter}ArraySize`,
    sizeSetter: `set${name}ArraySize`,
    getterForUpdate: `${getter}ForUpdate`,
    inserter: `insert${name}`,
    appender: `append${name}`,
    eraser: `erase${name}`,
    remover: `remove${name}`,
  };
  // For an existing class, OMNeT++ 6 also takes C++ code in place of a name.
  const named = (role: string): string | undefined => /^[A-Za-z_]\w*$/.exec(properties.get(role)?.value() ?? '')?.[0];
  return Object.fromEntries(Object.entries(defaults).map(([role, usual]) => [role, named(role) ?? usual])) as Accessors;
}
