// What code generated from .msg files calls. Users keep such code, so a change of meaning needs a new version.
import { activeEngine } from '../active.ts';
import { classNameOf } from '../className.ts';
import { ModelError } from '../errors.ts';
import { copyValue } from './copy.ts';
import { DISPOSED, type Keeper, mayUse, misuse } from './holder.ts';
import { Message } from './message.ts';

export { copyValue as copy } from './copy.ts';
export { describe, describeLater } from './classDescriptions.ts';

const IN_FIELD: Keeper = { refusal: "it is in a field of another object. Use the field's remove method, or a dup()." };

/** The base of generated classes and structs. */
export class Value {
  dup(): this {
    const copy = Object.create(Object.getPrototypeOf(this) as object) as this;
    for (const key of Object.keys(this) as (keyof this & string)[]) {
      const value = this[key];
      copy[key] = !this.isPointer(key)
        ? copyValue(value)
        : Array.isArray(value)
          ? (value.slice() as typeof value)
          : value;
    }
    return copy;
  }

  getClassName(): string {
    return classNameOf(this);
  }

  /** Whether copies share what this property refers to. */
  protected isPointer(_key: string): boolean {
    return false;
  }
}

export class NamedValue extends Value {
  /** @internal */ _name: string;

  constructor(name = '') {
    super();
    this._name = name;
  }

  getName(): string {
    return this._name;
  }

  setName(name: string): void {
    this._name = name;
  }

  getFullName(): string {
    return this._name;
  }
}

/** `dup()` does not look inside it, so copies share the target, as they share a C++ pointer's. */
export class Shared<T> {
  constructor(readonly target: T) {}
}

export function share<T>(target: T): Shared<T> | undefined {
  return target === undefined ? undefined : new Shared(target);
}

/** If it is a message, no module may use it until it is released. */
export function keep<T>(value: T): T {
  if (value instanceof Message) {
    const { context } = activeEngine();
    if (!mayUse(value._envelope, context)) throw misuse('store', value._envelope, context);
    value._envelope.holder = IN_FIELD;
  }
  return value;
}

export function release<T>(value: T): T {
  if (value instanceof Message && value._envelope.holder !== DISPOSED) value._envelope.holder = activeEngine().context;
  return value;
}

export function discard(value: unknown): void {
  if (value instanceof Message && value._envelope.holder !== DISPOSED) release(value).dispose();
}

export function replace<T>(old: T, value: T): T {
  discard(old);
  return value;
}

export function checkEmpty(old: unknown, object: object, remover: string): void {
  if (old !== undefined)
    throw new ModelError(`This field of ${classNameOf(object)} owns an object already. Call ${remover}() first.`);
}

export function checkIndex(index: number, size: number, object: object, field: string): void {
  if (index >>> 0 !== index || index >= size) throw outOfRange(index, size, object, field);
}

function outOfRange(index: number, size: number, object: object, field: string): ModelError {
  const hint = size === 0 ? ' Set its size first.' : '';
  return new ModelError(`${classNameOf(object)}.${field} has no element ${index}: its size is ${size}.${hint}`);
}

const LONGEST_ARRAY = 2 ** 26;

export function checkSize(size: number, object: object, field: string): void {
  if (size >>> 0 !== size || size > LONGEST_ARRAY) {
    const allowed = `a whole number from 0 to ${LONGEST_ARRAY}`;
    throw new ModelError(`The size of ${classNameOf(object)}.${field} must be ${allowed}, not ${size}.`);
  }
}

export function filled<T>(size: number, make: () => T): T[] {
  const array: T[] = [];
  while (array.length < size) array.push(make());
  return array;
}

export function toUint64(value: number): number {
  const whole = Math.trunc(value) + 0;
  return whole < 0 ? whole + 2 ** 64 : whole;
}

/** For operands from TypeScript, which has no integer type: two whole numbers divide as C++'s integers do. */
export function divide(a: number, b: number): number {
  return Number.isInteger(a) && Number.isInteger(b) ? Math.trunc(a / b) + 0 : a / b;
}
