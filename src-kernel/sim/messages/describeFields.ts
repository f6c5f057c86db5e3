import { classNameOf } from '../className.ts';
import { SimTime, type Time } from '../time/simTime.ts';
import { type ClassDescription, descriptionsOf, type GeneratedField } from './classDescriptions.ts';
import { Message } from './message.ts';
import { discard, NamedValue } from './msgRuntime.ts';
import { Packet } from './packet.ts';

/** One field of one object. */
export interface FieldDescriptor {
  readonly name: string;
  /** Of the value, or of each element: as the .msg file has it, or else told from the value. */
  readonly type: string;
  readonly declaredOn: string;
  readonly isArray: boolean;
  /** What stands in the parentheses of each of the field's properties. */
  readonly properties: Readonly<Record<string, string>>;
  readonly enum?: EnumDescriptor;
  /** An array field gives all its elements. */
  get(): unknown;
  /** Missing for a field that is read-only. */
  readonly set?: (value: unknown) => void;
}

export interface EnumDescriptor {
  readonly name: string;
  /** The first name of each value. */
  readonly names: ReadonlyMap<number, string>;
}

type Members = Record<string, unknown>;

const KERNEL_KEYS = ['_envelope', '_name'];

/**
 * The fields of any object: those of `Message` and `Packet`, those from .msg files, base types first, and then all
 * other properties. Looking changes nothing in the simulation.
 */
export function describeFields(object: object): FieldDescriptor[] {
  const classes = descriptionsOf(object);
  const generated = classes.flatMap(({ fields }) => fields);
  const covered = new Set([...KERNEL_KEYS, ...generated.map(({ storage, name }) => storage ?? name)]);
  return [
    ...kernelFields(object),
    ...classes
      .filter(({ properties }) => properties.descriptor !== 'false')
      .flatMap((owner) => owner.fields.map((field) => generatedField(object as Members, field, owner))),
    ...Object.keys(object)
      .filter((key) => !covered.has(key))
      .map((key) => plainField(object as Members, key)),
  ];
}

/** The kernel's own message classes go by OMNeT++'s names in files. */
export function loggedClassName(object: object): string {
  const { constructor } = object;
  return constructor === Packet ? 'cPacket' : constructor === Message ? 'cMessage' : classNameOf(object);
}

function kernelFields(object: object): FieldDescriptor[] {
  const on =
    (declaredOn: string) =>
    <T>(name: string, type: string, get: () => T, set?: (value: T) => void): FieldDescriptor => ({
      ...{ name, type, declaredOn, isArray: false, properties: {}, get },
      set: set as FieldDescriptor['set'],
    });
  const [named, message, packet] = ['cNamedObject', 'cMessage', 'cPacket'].map(on);
  if (object instanceof NamedValue)
    return [
      named(
        'name',
        'string',
        () => object._name,
        (name) => object.setName(name),
      ),
    ];
  if (!(object instanceof Message)) return [];
  // A subclass may have fields of its own under these names, so its methods are not asked.
  const { prototype } = Packet;
  const { _envelope: envelope } = object;
  const { payload } = envelope;
  const fields = [
    named('name', 'string', () => envelope.name, prototype.setName.bind(object)),
    message('kind', 'short', () => envelope.kind, prototype.setKind.bind(object)),
    message('schedulingPriority', 'short', () => envelope.priority, prototype.setSchedulingPriority.bind(object)),
    message('creationTime', 'simtime_t', prototype.getCreationTime.bind(object)),
    message<Time>('timestamp', 'simtime_t', prototype.getTimestamp.bind(object), prototype.setTimestamp.bind(object)),
    message('controlInfo', 'cObject *', () => envelope.extras?.controlInfo),
  ];
  if (!payload) return fields;
  return [
    ...fields,
    packet('bitLength', 'int64', () => payload.bits, prototype.setBitLength.bind(object)),
    packet('bitError', 'bool', () => payload.hasBitError, prototype.setBitError.bind(object)),
    // Asking the packet for a shared inner one would copy it, and so change later ids.
    packet('encapsulatedPacket', 'cPacket *', () => payload.inner?.message),
  ];
}

const enums = new WeakMap<GeneratedField, EnumDescriptor>();

function enumOf(field: GeneratedField): EnumDescriptor | undefined {
  const { enumName, enumMembers = [] } = field;
  if (enumName !== undefined && !enums.has(field)) {
    const names = new Map<number, string>();
    for (const [name, value] of enumMembers) if (!names.has(value)) names.set(value, name);
    enums.set(field, { name: enumName, names });
  }
  return enums.get(field);
}

function generatedField(object: Members, field: GeneratedField, owner: ClassDescription): FieldDescriptor {
  const { name, type, getter, setter, sizeGetter, sizeSetter, remover, properties = {} } = field;
  const isWritable = owner.properties.descriptor !== 'readonly';
  const declared = { name, type, declaredOn: owner.name, properties, enum: enumOf(field) };
  const has = (method: string | undefined): method is string => typeof object[method ?? ''] === 'function';
  if (!has(getter)) {
    const { isArray, get, set } = plainField(object, name);
    return { ...declared, isArray, get, set: isWritable ? set : undefined };
  }
  const call = (method: string, ...args: unknown[]): unknown =>
    (object[method] as (...args: unknown[]) => unknown)(...args);
  const write = (value: unknown, ...index: number[]): void => {
    const old = remover && call(remover, ...index);
    call(setter!, ...index, value);
    if (old !== value) discard(old);
  };
  const writeAll = (values: unknown): void => {
    if (sizeSetter) call(sizeSetter, (values as unknown[]).length);
    (values as unknown[]).forEach((value, k) => write(value, k));
  };
  return {
    ...declared,
    isArray: sizeGetter !== undefined,
    get: () =>
      sizeGetter ? Array.from({ length: call(sizeGetter) as number }, (_, k) => call(getter, k)) : call(getter),
    set: !isWritable || !has(setter) ? undefined : sizeGetter ? writeAll : (value) => write(value),
  };
}

function plainField(object: Members, name: string): FieldDescriptor {
  const value = object[name];
  const isArray = Array.isArray(value) || (ArrayBuffer.isView(value) && !(value instanceof DataView));
  return {
    name,
    type: isArray ? elementTypeOf(value as unknown[]) : typeNameOf(value),
    declaredOn: classNameOf(object),
    isArray,
    properties: {},
    get: () => object[name],
    set: (changed) => void (object[name] = changed),
  };
}

function elementTypeOf(elements: readonly unknown[]): string {
  const first = typeNameOf(elements[0]);
  return first === 'long' && !elements.every(Number.isInteger) ? 'double' : first;
}

function typeNameOf(value: unknown): string {
  if (typeof value === 'number') return Number.isInteger(value) ? 'long' : 'double';
  if (typeof value === 'boolean') return 'bool';
  if (value instanceof SimTime) return 'simtime_t';
  return typeof value === 'object' && value ? loggedClassName(value) : typeof value;
}
